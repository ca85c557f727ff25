import { type Code, code, join } from "../../codegen/code.ts";
import type { Descent } from "../descent.ts";
import { NO_NAMES, type Selected } from "../selections.ts";
import type { Clause, ClauseWriter, SelectedCode } from "../clause_writer.ts";
import type { Primitive } from "../types/pattern.ts";
import { LiteralNode } from "./literal.ts";
import type { PatternNode } from "./node.ts";
import { oneOf, ParentNode } from "./parent.ts";

/** Alternatives, of which the first that matches makes the selections. */
export class UnionNode extends ParentNode {
  constructor(options: readonly PatternNode[]) {
    super(options, NO_NAMES, true);
  }

  get kind(): "union" {
    return "union";
  }

  override get allowsMissing(): boolean {
    return this.children.some((option) => option.allowsMissing);
  }

  test(value: unknown, selected?: Selected, descent?: Descent): boolean {
    for (const option of this.children) {
      if (option.test(value, selected, descent)) return true;
      selected?.forget(option.selections);
    }
    return false;
  }

  override clauses(writer: ClauseWriter, subject: Code, selected: SelectedCode): Clause[] {
    for (const name of this.selections) selected.set(name, writer.temporary("selection"));
    const options = this.children.map((option) => {
      const ofOption: SelectedCode = new Map();
      const test = writer.expression(option, subject, ofOption);
      const kept = this.selections.map((name) =>
        code`(${selected.get(name)} = ${ofOption.get(name)}, true)`
      );
      return join([test, ...kept], code` && `);
    });
    return [{ value: join([...options, code`false`], code` || `), runsUserCode: !this.isPure }];
  }

  override mayMatch(value: unknown): boolean {
    return this.children.some((option) => option.mayMatch(value));
  }

  wanted(): string {
    return oneOf([...new Set(this.children.map((option) => option.wanted()))]);
  }

  describe(depth: number): string {
    return this.listed(depth, "P.union(", ")");
  }

  override isCoveredBy(wide: PatternNode): boolean {
    return this.children.every((option) => wide.covers(option));
  }

  override coversWhole(other: PatternNode): boolean {
    return this.children.some((option) => option.covers(other));
  }
}

/** Any one of `values`. */
export function literals(values: readonly Primitive[]): PatternNode {
  const options = values.map((value) => new LiteralNode(value));
  return options.length === 1 ? options[0]! : new UnionNode(options);
}
