import { type Code, code } from "../../codegen/code.ts";
import { type Callback, checkAtOnce } from "../../support/checks.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import { BaseNode } from "./node.ts";

/** `P.when`. It covers nothing, since it may answer differently the second time. */
export class PredicateNode extends BaseNode {
  readonly accepts: Callback;

  constructor(accepts: Callback) {
    super();
    this.accepts = accepts;
  }

  get kind(): "predicate" {
    return "predicate";
  }

  override get isPure(): boolean {
    return false;
  }

  test(value: unknown): boolean {
    // Called on its own, so that the user's function gets no `this`.
    const { accepts } = this;
    return Boolean(checkAtOnce(accepts(value), "match a value", "predicate"));
  }

  override clauses(writer: ClauseWriter, subject: Code): Clause[] {
    const call = code`${writer.ref(this.accepts, "predicate")}(${subject})`;
    return [{ value: writer.atOnce(call, "predicate"), runsUserCode: true }];
  }

  wanted(): string {
    return `a value that ${this.accepts.name || "the predicate"} accepts`;
  }

  describe(): string {
    return "P.when(…)";
  }
}
