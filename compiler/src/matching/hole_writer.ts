// The core's writer of tests, for patterns that have holes.
import {
  type Code,
  code,
  type HoleNode,
  join,
  type PatternNode,
  type SelectedCode,
  type Step,
  TestWriter,
  textOf,
} from "@cortado/core/compiler-support";

export function isPrimitive(value: unknown): value is string | number | bigint | boolean | null {
  return Object(value) !== value && typeof value !== "symbol";
}

function holeNodesIn(node: PatternNode): HoleNode[] {
  return node.kind === "hole" ? [node] : node.children.flatMap(holeNodesIn);
}

export class HoleWriter extends TestWriter {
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

export function probe(node: PatternNode, standIns: readonly unknown[]): Probe {
  const known = new Set(standIns);
  for (const hole of holeNodesIn(node)) known.add(hole.form).add(hole.primitive);
  const others: unknown[] = [];
  const interpreted: PatternNode[] = [];
  const writer = new class extends HoleWriter {
    override ref(value: unknown, role: string): Code {
      if (known.has(value)) return super.ref(value, role);
      if (isPrimitive(value)) return code`${value}`;
      others.push(value);
      return super.ref(value, role);
    }
    override atOnce(call: Code): Code {
      return call;
    }
    override interpreted(node: PatternNode, subject: Code, _selected: SelectedCode): Step[] {
      interpreted.push(node);
      return [{ value: subject }];
    }
  }();
  const selected: SelectedCode = new Map();
  const test = writer.expression(node, code`value`, selected);
  const text = textOf(code`${test} ${writer.input(node, code`value`, selected)}`);
  return { text, others, interpreted };
}
