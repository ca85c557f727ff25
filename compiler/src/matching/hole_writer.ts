// The core's writer of tests, for patterns that have holes.
import {
  type Clause,
  ClauseWriter,
  type Code,
  code,
  type HoleNode,
  join,
  type PatternNode,
  type SelectedCode,
  textOf,
} from "@cortado/core/compiler-support";

export function isPrimitive(value: unknown): value is string | number | bigint | boolean | null {
  return Object(value) !== value && typeof value !== "symbol";
}

function holeNodesIn(node: PatternNode): HoleNode[] {
  return node.kind === "hole" ? [node] : node.children.flatMap(holeNodesIn);
}

export class HoleWriter extends ClauseWriter {
  override orExcused(isPresent: Code, node: PatternNode): Code {
    const excuses = holeNodesIn(node).filter((hole) => hole.canExcuse(node));
    return join([isPresent, ...excuses.map((hole) => hole.allowsMissingCode(this))], code` || `);
  }
}

/** What the test of a node is, and what it needs at run time. */
export interface Probe {
  /** Has a name for each stand-in, so it is the same for any that the node only hands on. */
  readonly text: string;
  /** Values that it refers to, other than stand-ins and primitives. */
  readonly others: readonly unknown[];
  /** Nodes that have no code form. */
  readonly interpreted: readonly PatternNode[];
}

class ProbeWriter extends HoleWriter {
  readonly others: unknown[] = [];
  readonly withoutCode: PatternNode[] = [];
  readonly #standIns: ReadonlySet<unknown>;

  constructor(standIns: Iterable<unknown>) {
    super();
    this.#standIns = new Set(standIns);
  }

  override ref(value: unknown, role: string): Code {
    if (this.#standIns.has(value)) return super.ref(value, role);
    if (isPrimitive(value)) return code`${value}`;
    this.others.push(value);
    return super.ref(value, role);
  }

  override atOnce(call: Code): Code {
    return call;
  }

  override interpreted(node: PatternNode, subject: Code): Clause[] {
    this.withoutCode.push(node);
    return [{ value: subject }];
  }
}

export function probe(node: PatternNode, standIns: readonly unknown[]): Probe {
  const keys = holeNodesIn(node).flatMap(({ form, primitive }) => [form, primitive]);
  const writer = new ProbeWriter([...standIns, ...keys]);
  const selected: SelectedCode = new Map();
  const test = writer.expression(node, code`value`, selected);
  const text = textOf(code`${test} ${writer.input(node, code`value`, selected)}`);
  return { text, others: writer.others, interpreted: writer.withoutCode };
}
