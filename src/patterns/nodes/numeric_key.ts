// An object's keys are strings at run time, also where its type says that they are numbers.
import type { Descent } from "../descent.ts";
import type { Selected } from "../selections.ts";
import { MessageNode } from "./message.ts";
import type { PatternNode } from "./node.ts";
import { NotNode } from "./not.ts";
import { ParentNode } from "./parent.ts";
import { SelectNode } from "./select.ts";
import { UnionNode } from "./union.ts";

/** A key that spells a number, which the child matches. */
export class NumericKeyNode extends ParentNode {
  readonly child: PatternNode;

  constructor(child: PatternNode) {
    super([child]);
    this.child = child;
  }

  get kind(): "numeric key" {
    return "numeric key";
  }

  test(key: unknown, selected?: Selected, descent?: Descent): boolean {
    return String(Number(key)) === key && this.child.test(Number(key), selected, descent);
  }

  wanted(): string {
    return this.child.wanted();
  }

  describe(depth: number): string {
    return this.child.describe(depth);
  }

  override isCoveredBy(wide: PatternNode): boolean {
    return (wide.kind === "typeof" && wide.type === "string") || wide.coversWhole(this);
  }

  override coversWhole(other: PatternNode): boolean {
    return other.kind === "numeric key" && this.child.covers(other.child);
  }
}

function matchesOnlyNumbers(node: PatternNode): boolean {
  if (node.kind === "literal") return typeof node.value === "number";
  if (node.kind === "typeof" || node.kind === "refined") return node.type === "number";
  return node.kind === "intersection" && node.children.some(matchesOnlyNumbers);
}

/** `node` as a pattern for a record's keys. */
export function forKeys(node: PatternNode): PatternNode {
  if (matchesOnlyNumbers(node)) return new NumericKeyNode(node);
  if (node instanceof MessageNode) return new MessageNode(forKeys(node.child), node.text);
  if (node.kind === "union") return new UnionNode(node.children.map(forKeys));
  if (node.kind === "select") return new SelectNode(node.name, forKeys(node.child));
  return node.kind === "not" ? new NotNode(forKeys(node.child)) : node;
}
