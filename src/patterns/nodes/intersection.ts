import type { Code } from "../../codegen/code.ts";
import type { Descent } from "../descent.ts";
import type { Selected } from "../selections.ts";
import type { Clause, ClauseWriter, SelectedCode } from "../clause_writer.ts";
import type { PatternNode } from "./node.ts";
import { ParentNode } from "./parent.ts";

export class IntersectionNode extends ParentNode {
  get kind(): "intersection" {
    return "intersection";
  }

  test(value: unknown, selected?: Selected, descent?: Descent): boolean {
    for (const part of this.children) if (!part.test(value, selected, descent)) return false;
    return true;
  }

  override clauses(writer: ClauseWriter, subject: Code, selected: SelectedCode): Clause[] {
    return this.children.flatMap((part) => part.clauses(writer, subject, selected));
  }

  override mayMatch(value: unknown): boolean {
    return this.children[0]?.mayMatch(value) ?? true;
  }

  wanted(): string {
    return this.children.map((part) => part.wanted()).join(" and ") || "a value";
  }

  describe(depth: number): string {
    return this.listed(depth, "P.intersection(", ")");
  }

  override isCoveredBy(wide: PatternNode): boolean {
    const takesItselfApart = ["any", "select", "union", "intersection"].includes(wide.kind);
    return takesItselfApart
      ? wide.coversWhole(this)
      : this.children.some((part) => wide.covers(part));
  }

  override coversWhole(other: PatternNode): boolean {
    return this.children.every((part) => part.covers(other));
  }
}
