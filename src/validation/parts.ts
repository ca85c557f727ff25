// What a spec is built from: nodes, each with the options that hold where it stands.
import { MessageNode } from "../patterns/nodes/message.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { SealedNode } from "../patterns/nodes/sealed.ts";
import { LengthNode } from "../patterns/nodes/sized_array.ts";
import type { Callback } from "../support/checks.ts";
import { type Defaults, layered } from "./defaults.ts";
import type { ObjectSpec, UnknownKeys, VariantSpec } from "./specs.ts";

/** The options that hold at every depth. Equal modes are one object. */
export interface Mode {
  readonly unknownKeys: UnknownKeys;
  readonly fromText: boolean;
}

export interface Part {
  readonly node: PatternNode;
  readonly mode: Mode;
  readonly defaults?: Defaults | undefined;
  /** The key of a tag beside these fields, which their schema's `check` must not see. */
  readonly tagKey?: string | undefined;
  /** Set on the part that tests a variant's tag. */
  readonly variant?: ObjectSpec["variant"];
  /** Set if the part is a whole variant, whose rule cannot be merged with other parts. */
  readonly whole?: VariantSpec;
}

/** What `schemaOf` was given. An option that is undefined is inherited from a schema further out. */
export interface SchemaRules {
  readonly node: PatternNode;
  readonly unknownKeys: UnknownKeys | undefined;
  readonly fromText: boolean | undefined;
  readonly defaults: Defaults | undefined;
  readonly check: Callback | undefined;
  /** Whether its JSON Schema leaves open what it cannot say. */
  readonly leavesOpen: boolean;
}

/** By the schema's `~standard` part, which a copy of the schema has too. */
export const rulesOfSchemas: WeakMap<object, SchemaRules> = new WeakMap();

const modes: Record<string, Mode> = {};

export function modeOf(unknownKeys: UnknownKeys, fromText: boolean): Mode {
  const name = fromText ? `${unknownKeys}, from text` : unknownKeys;
  modes[name] ??= { unknownKeys, fromText };
  return modes[name];
}

export const PLAIN: Mode = /* @__PURE__ */ modeOf("keep", false);

export function ownRulesOf(node: PatternNode): SchemaRules | undefined {
  return node.kind === "schema" ? rulesOfSchemas.get(node.schema["~standard"]) : undefined;
}

/** The pattern of a schema that stands at `part`. */
export function insideSchema({ mode, defaults, tagKey }: Part, rules: SchemaRules): Part {
  return {
    node: rules.node,
    mode: modeOf(rules.unknownKeys ?? mode.unknownKeys, rules.fromText ?? mode.fromText),
    defaults: layered(defaults, rules.defaults),
    tagKey,
  };
}

export function hasOptions({ mode, defaults }: Part): boolean {
  return mode !== PLAIN || defaults !== undefined;
}

/** Whether a node may give another value than it gets, even without options. */
export function mayConvert(node: PatternNode): boolean {
  return node instanceof SealedNode || node.kind === "lazy" || ownRulesOf(node) !== undefined ||
    node.children.some(mayConvert);
}

/** Whether a node describes a value's insides, as opposed to only judging the whole. */
export function isStructure(node: PatternNode): boolean {
  if (node.kind === "union" || node.kind === "intersection" || node.kind === "select") {
    return node.children.some(isStructure);
  }
  if (node.kind === "schema") return ownRulesOf(node) !== undefined;
  return ["fields", "items", "entries", "lazy"].includes(node.kind) &&
    !(node instanceof LengthNode);
}

/** Whether a node settles what sort of object a value is, so that other parts only add fields. */
export function settlesSort({ kind, children }: PatternNode): boolean {
  if (kind === "intersection" || kind === "select") return children.some(settlesSort);
  if (kind !== "union") return kind === "items" || kind === "entries" || kind === "instance";
  return children.some(settlesSort) &&
    children.every((option) => settlesSort(option) || option.kind === "literal");
}

/** Whether a node names fields and no more, none of them `key`: a tag beside them changes nothing. */
export function isOnlyFields(node: PatternNode, key: string): boolean {
  if (node.kind === "fields") return !node.keys.includes(key);
  const isGroup = node instanceof MessageNode || node.kind === "union" ||
    node.kind === "intersection";
  return isGroup && node.children.length > 0 &&
    node.children.every((child) => isOnlyFields(child, key));
}

/** `parts`, with intersections and selections taken apart. */
export function flattened(parts: readonly Part[]): Part[] {
  return parts.flatMap((part) =>
    part.node.kind === "intersection" || part.node.kind === "select"
      ? flattened(part.node.children.map((node) => ({ ...part, node })))
      : [part]
  );
}
