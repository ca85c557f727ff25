import { type Code, code } from "../../codegen/code.ts";
import type { AnyClass } from "../../sealed/classes.ts";
import { isObject } from "../../support/checks.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import { BaseNode, type PatternNode } from "./node.ts";

function goesByPrototype(type: AnyClass): boolean {
  return Reflect.get(type, Symbol.hasInstance) === Function.prototype[Symbol.hasInstance];
}

export class InstanceNode extends BaseNode {
  readonly type: AnyClass;

  constructor(type: AnyClass) {
    super();
    this.type = type;
  }

  get kind(): "instance" {
    return "instance";
  }

  override get isPure(): boolean {
    return goesByPrototype(this.type);
  }

  test(value: unknown): boolean {
    return value instanceof (this.type as typeof Object);
  }

  override clauses(writer: ClauseWriter, subject: Code): Clause[] {
    const value = code`${subject} instanceof ${writer.ref(this.type, "type")}`;
    return [{ value, runsUserCode: !this.isPure }];
  }

  override mayMatch(value: unknown): boolean {
    return !this.isPure || (isObject(value) && this.test(value));
  }

  wanted(): string {
    return `an instance of ${this.describe()}`;
  }

  describe(): string {
    return this.type.name || "an anonymous class";
  }

  override coversWhole(other: PatternNode): boolean {
    return other.kind === "instance" && this.coversClass(other.type);
  }

  coversClass(type: AnyClass): boolean {
    return type === this.type ||
      (this.isPure && goesByPrototype(type) && this.test(type.prototype));
  }
}
