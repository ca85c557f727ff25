import { type Code, code } from "../../codegen/code.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import { BaseNode, type PatternNode } from "./node.ts";

/**
 * Stands, at compile time, for a part of a pattern that is known only at run time and selects
 * nothing. Its code reads two values, which it asks its writer for by the keys below.
 */
export class HoleNode extends BaseNode {
  /** The key of the part's `Form`, which is null if the part is a primitive. */
  readonly form: object = {};
  /** The key of that primitive. */
  readonly primitive: object = {};
  #allowsMissing = false;

  get kind(): "hole" {
    return "hole";
  }

  override get isPure(): boolean {
    return false;
  }

  override get allowsMissing(): boolean {
    return this.#allowsMissing;
  }

  test(): boolean {
    throw new TypeError("Cannot test a part of a pattern that is known only at run time");
  }

  override clauses(writer: ClauseWriter, subject: Code): Clause[] {
    const form = writer.ref(this.form, "form");
    const primitive = writer.ref(this.primitive, "primitive");
    const isObject =
      code`(typeof ${subject} === "object" ? ${subject} !== null : typeof ${subject} === "function")`;
    const value = code`${form} === null
      ? ${subject} === ${primitive} || (${subject} !== ${subject} && ${primitive} !== ${primitive})
      : ${form}.key !== null ? ${isObject} && ${subject}[${form}.key] === ${form}.tag
      : ${form}.type !== null ? ${subject} instanceof ${form}.type
      : ${form}.node.test(${subject})`;
    return [{ value, runsUserCode: true }];
  }

  /** Whether a field with the pattern `outer` may be absent if this part allows that. */
  canExcuse(outer: PatternNode): boolean {
    this.#allowsMissing = true;
    const { allowsMissing } = outer;
    this.#allowsMissing = false;
    return allowsMissing;
  }

  /** The code form of `allowsMissing`. */
  allowsMissingCode(writer: ClauseWriter): Code {
    const form = writer.ref(this.form, "form");
    const primitive = writer.ref(this.primitive, "primitive");
    return code`(${form} === null ? ${primitive} === undefined : ${form}.allowsMissing)`;
  }

  wanted(): string {
    return "what a pattern given at run time matches";
  }

  describe(): string {
    return "…";
  }
}
