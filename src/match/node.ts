// Patterns in the one form that the engines and the dominance check read.

export const MAX_DEPTH = 64;
const MAX_SIZE = 100_000;

/** The name under which `P.select()` without a name is kept. */
export const ANONYMOUS: unique symbol = /* @__PURE__ */ Symbol();
export type SelectionName = string | typeof ANONYMOUS;

/** What a node's `value` and `children` hold, by type. */
export type NodeType =
  | "any"
  | "literal" // value: compared by SameValueZero
  | "typeof" // value: the name of a primitive type
  | "instance" // value: a class
  | "when" // value: a Predicate
  | "fields" // value: the keys; children: their patterns
  | "items" // value: the index of the child that takes the rest, or -1; children: the items
  | "entries" // value: "set", "map" or "record"; children: the key's and the value's patterns
  | "union"
  | "intersection"
  | "not"
  | "select"; // value: a SelectionName; children: what must match

export interface Predicate {
  readonly test: (value: never) => unknown;
  /** Set on the library's own tests, which are the same whenever their labels are. */
  readonly label?: string;
}

const NONE: readonly never[] = [];

export function tooDeep(): RangeError {
  return new RangeError(
    `Cannot use the pattern: it is cyclic, or nested deeper than ${MAX_DEPTH} levels`,
  );
}

export class PatternNode {
  declare readonly type: NodeType;
  declare readonly value: unknown;
  declare readonly children: readonly PatternNode[];
  /** The names selected at or below this node. */
  declare readonly selections: readonly SelectionName[];
  declare readonly size: number;
  declare readonly depth: number;

  constructor(type: NodeType, value?: unknown, children: readonly PatternNode[] = NONE) {
    let selections: readonly SelectionName[] = type === "select" ? [value as SelectionName] : NONE;
    let size = 1;
    let depth = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!;
      size += child.size;
      if (child.depth >= depth) depth = child.depth + 1;
      if (child.selections.length > 0) {
        selections = addSelections(type, selections, child.selections);
      }
    }
    if (depth > MAX_DEPTH) throw tooDeep();
    if (size > MAX_SIZE) {
      throw new RangeError(`Cannot use the pattern: it has more than ${MAX_SIZE} parts`);
    }
    this.type = type;
    this.value = value;
    this.children = children;
    this.selections = selections;
    this.size = size;
    this.depth = depth;
  }
  /** Also keeps Vue from putting it behind a Proxy, where its private members would throw. */
  get [Symbol.toStringTag](): string {
    return "Pattern";
  }
}

function addSelections(
  type: NodeType,
  names: readonly SelectionName[],
  more: readonly SelectionName[],
): SelectionName[] {
  const refuse = (why: string): TypeError => new TypeError(`Cannot use the pattern: ${why}`);
  if (type === "not") throw refuse("nothing can be selected inside P.not");
  const all = [...new Set([...names, ...more])];
  const repeated = type === "union" ? undefined : more.find((name) => names.includes(name));
  if (typeof repeated === "string") throw refuse(`${JSON.stringify(repeated)} is selected twice`);
  if (repeated || (all.length > 1 && all.includes(ANONYMOUS))) {
    throw refuse("a selection without a name must be the only one");
  }
  return all;
}

/** Whether a field with this pattern may be absent: only if the pattern names `undefined`. */
export function allowsMissing(node: PatternNode): boolean {
  if (node.type === "literal") return node.value === undefined;
  return (node.type === "union" || node.type === "select") && node.children.some(allowsMissing);
}

/** The fewest items that an "items" node matches. */
export function minLength(node: PatternNode): number {
  return node.children.length - ((node.value as number) < 0 ? 0 : 1);
}

/** The pattern that an "items" node has for position `index` of `length` items. */
export function itemAt(node: PatternNode, index: number, length: number): PatternNode {
  const rest = node.value as number;
  if (rest < 0 || index < rest) return node.children[index]!;
  return node.children[Math.max(rest, node.children.length - (length - index))]!;
}
