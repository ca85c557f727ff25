import { type Code, code } from "../../codegen/code.ts";
import type { Descent } from "../descent.ts";
import type { Selected } from "../selections.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import { isTag } from "./fields.ts";
import type { PatternNode } from "./node.ts";
import { ParentNode } from "./parent.ts";

export class NotNode extends ParentNode {
  readonly child: PatternNode;

  constructor(child: PatternNode) {
    if (child.selections.length > 0) {
      throw new TypeError("Cannot use the pattern: nothing can be selected inside P.not");
    }
    super([child]);
    this.child = child;
  }

  get kind(): "not" {
    return "not";
  }

  test(value: unknown, _selected?: Selected, descent?: Descent): boolean {
    return !this.child.test(value, undefined, descent);
  }

  override clauses(writer: ClauseWriter, subject: Code): Clause[] {
    const value = code`!${writer.expression(this.child, subject)}`;
    return [{ value, runsUserCode: !this.isPure }];
  }

  override mayMatch(value: unknown): boolean {
    return !isTag(this.child) || this.test(value);
  }

  wanted(): string {
    return `anything but ${this.child.wanted()}`;
  }

  describe(depth: number): string {
    return this.listed(depth, "P.not(", ")");
  }

  override coversWhole(other: PatternNode): boolean {
    if (other.kind === "not") return other.child.covers(this.child);
    const refused = this.child.kind === "union" ? this.child.children : [this.child];
    return refused.every((node) => node.kind === "literal" && !other.mayMatch(node.value));
  }
}
