import type { Code } from "../../codegen/code.ts";
import type { Descent } from "../descent.ts";
import type { Selected, SelectionName } from "../selections.ts";
import type { Clause, ClauseWriter, SelectedCode } from "../clause_writer.ts";
import type { PatternNode } from "./node.ts";
import { ParentNode } from "./parent.ts";

/** Matches as its child does, and hands the value to the handler. */
export class SelectNode extends ParentNode {
  readonly name: SelectionName;
  readonly child: PatternNode;

  constructor(name: SelectionName, child: PatternNode) {
    super([child], [name]);
    this.name = name;
    this.child = child;
  }

  get kind(): "select" {
    return "select";
  }

  override get allowsMissing(): boolean {
    return this.child.allowsMissing;
  }

  test(value: unknown, selected?: Selected, descent?: Descent): boolean {
    selected?.set(this.name, value);
    return this.child.test(value, selected, descent);
  }

  override clauses(writer: ClauseWriter, subject: Code, selected: SelectedCode): Clause[] {
    selected.set(this.name, subject);
    return this.child.clauses(writer, subject, selected);
  }

  override mayMatch(value: unknown): boolean {
    return this.child.mayMatch(value);
  }

  wanted(): string {
    return this.child.wanted();
  }

  describe(depth: number): string {
    return this.listed(depth, "P.select(", ")");
  }

  override isCoveredBy(wide: PatternNode): boolean {
    return wide.covers(this.child);
  }

  override coversWhole(other: PatternNode): boolean {
    return this.child.covers(other);
  }
}
