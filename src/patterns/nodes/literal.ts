import { type Code, code } from "../../codegen/code.ts";
import { show } from "../../support/show.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import type { Primitive } from "../types/pattern.ts";
import { BaseNode, type PatternNode } from "./node.ts";

export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

export class LiteralNode extends BaseNode {
  readonly value: Primitive;

  constructor(value: Primitive) {
    super();
    this.value = value;
  }

  get kind(): "literal" {
    return "literal";
  }

  override get allowsMissing(): boolean {
    return this.value === undefined;
  }

  test(value: unknown): boolean {
    return sameValueZero(value, this.value);
  }

  override clauses(writer: ClauseWriter, subject: Code): Clause[] {
    if (Number.isNaN(this.value)) return [{ value: code`${subject} !== ${subject}` }];
    const literal = writer.literal(this.value);
    return [{ value: code`${subject} === ${literal}`, equals: { subject, literal } }];
  }

  override mayMatch(value: unknown): boolean {
    return this.test(value);
  }

  wanted(): string {
    return show(this.value);
  }

  describe(): string {
    return show(this.value);
  }

  override coversWhole(other: PatternNode): boolean {
    return other.kind === "literal" && this.test(other.value);
  }
}
