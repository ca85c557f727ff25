import { type Code, code } from "../../codegen/code.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import { BaseNode, type PatternNode } from "./node.ts";

export type TypeName = "string" | "number" | "bigint" | "boolean" | "symbol";

/** V8 makes a string for `typeof` unless it is compared with a literal. */
export function hasType(value: unknown, type: TypeName): boolean {
  switch (type) {
    case "string":
      return typeof value === "string";
    case "number":
      return typeof value === "number";
    case "boolean":
      return typeof value === "boolean";
    case "bigint":
      return typeof value === "bigint";
    case "symbol":
      return typeof value === "symbol";
  }
}

export class TypeOfNode extends BaseNode {
  readonly type: TypeName;

  constructor(type: TypeName) {
    super();
    this.type = type;
  }

  get kind(): "typeof" {
    return "typeof";
  }

  test(value: unknown): boolean {
    return hasType(value, this.type);
  }

  override clauses(_writer: ClauseWriter, subject: Code): Clause[] {
    return [{ value: code`typeof ${subject} === ${this.type}` }];
  }

  override mayMatch(value: unknown): boolean {
    return this.test(value);
  }

  wanted(): string {
    return `a ${this.type}`;
  }

  describe(): string {
    return `P.${this.type}`;
  }

  override coversWhole(other: PatternNode): boolean {
    if (other.kind === "literal") return this.test(other.value);
    return (other.kind === "typeof" || other.kind === "refined") && other.type === this.type;
  }
}
