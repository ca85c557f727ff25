// The length rules of `P.array`. To a match they are an array and a test of its `length` field.
import { GTE, LTE } from "../rules.ts";
import { FieldsNode } from "./fields.ts";
import { IntersectionNode } from "./intersection.ts";
import type { PatternNode } from "./node.ts";
import { RefinedNode } from "./refined.ts";
import { TypeOfNode } from "./type_of.ts";

export type LengthRule = "length" | "minLength" | "maxLength";

export class LengthNode extends FieldsNode {
  readonly rule: LengthRule;
  readonly bound: number;

  constructor(rule: LengthRule, bound: number) {
    let length: TypeOfNode | RefinedNode = new TypeOfNode("number");
    if (rule !== "maxLength") length = new RefinedNode(length, GTE, bound);
    if (rule !== "minLength") length = new RefinedNode(length, LTE, bound);
    super(["length"], [length]);
    this.rule = rule;
    this.bound = bound;
  }

  get items(): string {
    const limit = { length: "", minLength: "at least ", maxLength: "at most " }[this.rule];
    return `${limit}${this.bound} ${this.bound === 1 ? "item" : "items"}`;
  }

  override wanted(): string {
    return `an array of ${this.items}`;
  }
}

export class SizedArrayNode extends IntersectionNode {
  readonly array: PatternNode;
  readonly length: LengthNode;

  constructor(array: PatternNode, length: LengthNode) {
    super([array, length]);
    this.array = array;
    this.length = length;
  }

  override wanted(): string {
    const wanted = this.array.wanted();
    return `${wanted} ${wanted === "an array" ? "of" : "and"} ${this.length.items}`;
  }

  override describe(depth: number): string {
    return `${this.array.describe(depth)}.${this.length.rule}(${this.length.bound})`;
  }
}
