// The objects that the members of `P` are at run time: a node, and the methods that build on it.
import { COMPILER_PROTOCOL } from "../codegen/protocol.ts";
import { isBuiltIn } from "../support/brands.ts";
import { complaint } from "../support/checks.ts";
import { type Form, formOfPattern } from "./forms.ts";
import { LiteralNode } from "./nodes/literal.ts";
import { MessageNode } from "./nodes/message.ts";
import type { PatternNode } from "./nodes/node.ts";
import { MESSAGE, RefinedNode, type Rule } from "./nodes/refined.ts";
import { SelectNode } from "./nodes/select.ts";
import { LengthNode, type LengthRule, SizedArrayNode } from "./nodes/sized_array.ts";
import type { TypeOfNode } from "./nodes/type_of.ts";
import { UnionNode } from "./nodes/union.ts";
import * as rules from "./rules.ts";
import { ANONYMOUS } from "./selections.ts";

/** What spreading `P.array(item)` puts into a tuple pattern. */
export class RestMarker {
  readonly item: PatternNode;

  constructor(item: PatternNode) {
    this.item = item;
  }
}

function refusal(method: string, wanted: string, argument: unknown): TypeError {
  return new TypeError(complaint(`make the pattern ${method}`, `expected ${wanted}`, argument));
}

export class NodeHolder<Node extends PatternNode = PatternNode> {
  // Only declared: a pattern in place makes one of these on each call, so it is written once.
  declare readonly node: Node;

  constructor(node: Node) {
    this.node = node;
  }

  optional(): NodeHolder {
    return new NodeHolder(new UnionNode([new LiteralNode(undefined), this.node]));
  }

  nullable(): NodeHolder {
    return new NodeHolder(new UnionNode([new LiteralNode(null), this.node]));
  }

  select(name?: string): NodeHolder {
    if (name !== undefined && typeof name !== "string") throw refusal("select", "a name", name);
    return new NodeHolder(new SelectNode(name ?? ANONYMOUS, this.node));
  }

  message(text: string): NodeHolder {
    return new NodeHolder(new MessageNode(this.node, checkString(text, "message")));
  }

  /** For compiled code, which reaches this through `P.any`. Without a form, it makes the plain call. */
  "~formOf"(protocol: number, pattern: object): Form | undefined {
    return protocol === COMPILER_PROTOCOL ? formOfPattern(pattern) : undefined;
  }

  /** Also keeps Vue from putting it behind a Proxy, where private members would throw. */
  get [Symbol.toStringTag](): string {
    return "Pattern";
  }
}

export class ArrayHolder extends NodeHolder {
  #and(rule: LengthRule, bound: number): ArrayHolder {
    const length = new LengthNode(rule, checkNumber(bound, rule));
    return new ArrayHolder(new SizedArrayNode(this.node, length));
  }
  length(length: number): ArrayHolder {
    return this.#and("length", length);
  }
  minLength(min: number): ArrayHolder {
    return this.#and("minLength", min);
  }
  maxLength(max: number): ArrayHolder {
    return this.#and("maxLength", max);
  }
  override message(text: string): ArrayHolder {
    return new ArrayHolder(super.message(text).node);
  }

  *[Symbol.iterator](): Generator<RestMarker> {
    let { node } = this;
    while (node instanceof MessageNode) node = node.child;
    if (node.kind !== "items") {
      throw new TypeError(
        "Cannot spread the pattern: the rest of a tuple can have no length rule: " +
          "spread a bare P.array, and put the rule beside the tuple in P.intersection",
      );
    }
    yield new RestMarker(node.children[0]!);
  }
}

function checkString(argument: string, method: string): string {
  if (typeof argument === "string") return argument;
  throw refusal(method, "a string", argument);
}

function checkNumber(argument: number, method: string): number {
  if (typeof argument === "number" && argument === argument) return argument;
  throw refusal(method, "a number", argument);
}

function checkBigInt(argument: bigint, method: string): bigint {
  if (typeof argument === "bigint") return argument;
  throw refusal(method, "a bigint", argument);
}

export class StringHolder extends NodeHolder<TypeOfNode | RefinedNode> {
  #and<Argument>(rule: Rule<string, Argument>, argument: Argument): StringHolder {
    return new StringHolder(new RefinedNode(this.node, rule, argument));
  }
  override message(text: string): StringHolder {
    return this.#and(MESSAGE, checkString(text, "message"));
  }
  startsWith(prefix: string): StringHolder {
    return this.#and(rules.STARTS_WITH, checkString(prefix, "startsWith"));
  }
  endsWith(suffix: string): StringHolder {
    return this.#and(rules.ENDS_WITH, checkString(suffix, "endsWith"));
  }
  includes(part: string): StringHolder {
    return this.#and(rules.INCLUDES, checkString(part, "includes"));
  }
  regex(regex: RegExp): StringHolder {
    if (!isBuiltIn(regex, "RegExp")) throw refusal("regex", "a RegExp", regex);
    return this.#and(rules.REGEX, regex);
  }
  length(length: number): StringHolder {
    return this.#and(rules.LENGTH, checkNumber(length, "length"));
  }
  minLength(min: number): StringHolder {
    return this.#and(rules.MIN_LENGTH, checkNumber(min, "minLength"));
  }
  maxLength(max: number): StringHolder {
    return this.#and(rules.MAX_LENGTH, checkNumber(max, "maxLength"));
  }
}

export class NumberHolder extends NodeHolder<TypeOfNode | RefinedNode> {
  #and(rule: Rule, bound?: number): NumberHolder {
    return new NumberHolder(new RefinedNode(this.node, rule, bound));
  }
  override message(text: string): NumberHolder {
    return new NumberHolder(new RefinedNode(this.node, MESSAGE, checkString(text, "message")));
  }
  gt(bound: number): NumberHolder {
    return this.#and(rules.GT, checkNumber(bound, "gt"));
  }
  gte(bound: number): NumberHolder {
    return this.#and(rules.GTE, checkNumber(bound, "gte"));
  }
  lt(bound: number): NumberHolder {
    return this.#and(rules.LT, checkNumber(bound, "lt"));
  }
  lte(bound: number): NumberHolder {
    return this.#and(rules.LTE, checkNumber(bound, "lte"));
  }
  between(min: number, max: number): NumberHolder {
    return this.gte(min).lte(max);
  }
  positive(): NumberHolder {
    return this.gt(0);
  }
  negative(): NumberHolder {
    return this.lt(0);
  }
  int(): NumberHolder {
    return this.#and(rules.INT);
  }
  finite(): NumberHolder {
    return this.#and(rules.FINITE);
  }
}

export class BigIntHolder extends NodeHolder<TypeOfNode | RefinedNode> {
  #and(rule: Rule, bound: bigint): BigIntHolder {
    return new BigIntHolder(new RefinedNode(this.node, rule, checkBigInt(bound, rule.name)));
  }
  override message(text: string): BigIntHolder {
    return new BigIntHolder(new RefinedNode(this.node, MESSAGE, checkString(text, "message")));
  }
  gt(bound: bigint): BigIntHolder {
    return this.#and(rules.GT, bound);
  }
  gte(bound: bigint): BigIntHolder {
    return this.#and(rules.GTE, bound);
  }
  lt(bound: bigint): BigIntHolder {
    return this.#and(rules.LT, bound);
  }
  lte(bound: bigint): BigIntHolder {
    return this.#and(rules.LTE, bound);
  }
  between(min: bigint, max: bigint): BigIntHolder {
    return this.gte(min).lte(max);
  }
  positive(): BigIntHolder {
    return this.gt(0n);
  }
  negative(): BigIntHolder {
    return this.lt(0n);
  }
}
