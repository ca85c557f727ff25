import { type Code, code } from "../../codegen/code.ts";
import { show } from "../../support/show.ts";
import type { Clause, ClauseWriter } from "../clause_writer.ts";
import { BaseNode, type PatternNode } from "./node.ts";
import type { TypeName, TypeOfNode } from "./type_of.ts";

/** A test that a method such as `gt` adds, in a closure form and a code form. */
export interface Rule<Value = never, Argument = never> {
  readonly name: string;
  /** Comes between "a number that" and the argument. */
  readonly words: string;
  test(value: Value, argument: Argument): boolean;
  code(value: Code, argument: Code): Code;
}

/** Tests nothing. Its argument is what `validate` says when a rule before it fails. */
export const MESSAGE: Rule<unknown, string> = {
  name: "message",
  words: "",
  test: () => true,
  code: () => code`true`,
};

function showArgument(argument: unknown): string {
  if (argument === undefined) return "";
  if (typeof argument !== "object") return show(argument);
  const text = String(argument);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** A primitive type with one more rule than `base`. */
export class RefinedNode extends BaseNode {
  // Only declared: a pattern in place makes one of these on each call, so each is written once.
  declare readonly base: TypeOfNode | RefinedNode;
  declare readonly rule: Rule;
  declare readonly argument: unknown;

  constructor(base: TypeOfNode | RefinedNode, rule: Rule, argument: unknown) {
    super();
    this.base = base;
    this.rule = rule;
    this.argument = argument;
  }

  get kind(): "refined" {
    return "refined";
  }

  get type(): TypeName {
    return this.base.type;
  }

  override get size(): number {
    return this.base.size + 1;
  }

  test(value: unknown): boolean {
    return this.base.test(value) && this.rule.test(value as never, this.argument as never);
  }

  override clauses(writer: ClauseWriter, subject: Code): Clause[] {
    const passes = this.rule.code(subject, writer.ref(this.argument, "argument"));
    return [...this.base.clauses(writer, subject), { value: passes }];
  }

  override mayMatch(value: unknown): boolean {
    return this.test(value);
  }

  wanted(): string {
    const { base, rule, argument } = this;
    if (rule === MESSAGE) return base.wanted();
    const wanted = base.wanted();
    const link = wanted === `a ${this.type}` ? "that" : "and";
    return `${wanted} ${link} ${rule.words} ${showArgument(argument)}`.trimEnd();
  }

  describe(): string {
    return `${this.base.describe()}.${this.rule.name}(${showArgument(this.argument)})`;
  }

  override coversWhole(other: PatternNode): boolean {
    return (this.rule === MESSAGE || hasRuleOf(other, this)) && this.base.coversWhole(other);
  }
}

function hasRuleOf(node: PatternNode, source: RefinedNode): boolean {
  if (node.kind !== "refined") return false;
  const isSame = node.rule === source.rule && String(node.argument) === String(source.argument);
  return isSame || hasRuleOf(node.base, source);
}
