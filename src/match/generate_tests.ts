// The code form of patterns: each becomes a list of small steps that cases can share.
import { type Code, code, join, type Part, textOf } from "../codegen/code.ts";
import { Scope } from "../codegen/scope.ts";
import { checkAtOnce } from "../support/checks.ts";
import { test } from "./interpret.ts";
import {
  allowsMissing,
  ANONYMOUS,
  minLength,
  type PatternNode,
  type Predicate,
  type SelectionName,
} from "./node.ts";

/** Binds `name` to `value` if there is a name; otherwise `value` is a condition that must hold. */
export interface Step {
  readonly value: Code;
  readonly name?: Code;
  /** Set on a condition `subject === literal`, which a switch can test. */
  readonly equals?: { subject: Code; literal: Code };
}

const refusesUndefined = (node: PatternNode): boolean =>
  ["literal", "typeof", "fields", "items"].includes(node.type) && !allowsMissing(node);

/** The condition that `subject` can be read by a "fields" node. */
function readableCode({ value, children: [first] }: PatternNode, subject: Code): Code {
  const [key] = value as PropertyKey[];
  // A primitive then fails at the first field, which saves the slower test of its type.
  const primitivesLackKey = first && refusesUndefined(first) && typeof key === "string" &&
    !/^\d/.test(key) &&
    ["", 0, false, 0n, ANONYMOUS].every((primitive) => !(key in Object(primitive)));
  return primitivesLackKey
    ? code`${subject} !== undefined && ${subject} !== null`
    : code`typeof ${subject} === "object" ? ${subject} !== null : typeof ${subject} === "function"`;
}

export class TestWriter {
  readonly scope = new Scope();
  /** The values that the generated code refers to, which it gets as `refs`. */
  readonly refs: unknown[] = [];
  /** The users' functions among them, which tell call sites apart. */
  readonly callbacks: unknown[] = [];
  readonly #refNames = new Map<unknown, Code>();
  readonly #boundNames = new Map<string, Code>();
  /** Variables that conditions assign to. */
  readonly temporaries = new Set<Code>();

  ref(value: unknown): Code {
    let name = this.#refNames.get(value);
    if (!name) {
      name = this.scope.constant(code`refs[${this.refs.length}]`);
      this.refs.push(value);
      this.#refNames.set(value, name);
      if (typeof value === "function") this.callbacks.push(value);
    }
    return name;
  }

  /** The answer of `call`, a user's test, which must not be a promise. */
  atOnce(call: Code, role: string): Code {
    return code`${this.ref(checkAtOnce)}(${call}, "match a value", ${role})`;
  }

  /** The steps that test `subject`. Where each selection is found goes into `selected`. */
  steps(node: PatternNode, subject: Code, selected: Map<SelectionName, Code>): Step[] {
    const { type, value, children } = node;
    const condition = (value: Code): Step[] => [{ value }];
    switch (type) {
      case "any":
        return [];
      case "literal": {
        if (value !== value) return condition(code`${subject} !== ${subject}`);
        const literal = this.#constant(value);
        return [{ value: code`${subject} === ${literal}`, equals: { subject, literal } }];
      }
      case "typeof":
        return condition(code`typeof ${subject} === ${value as string}`);
      case "instance":
        return condition(code`${subject} instanceof ${this.ref(value)}`);
      case "when": {
        const { test, label } = value as Predicate;
        const call = code`${this.ref(test)}(${subject})`;
        return condition(label === undefined ? this.atOnce(call, "predicate") : call);
      }
      case "select":
        selected.set(value as SelectionName, subject);
        return this.steps(children[0]!, subject, selected);
      case "intersection":
        return children.flatMap((part) => this.steps(part, subject, selected));
      case "not":
        return condition(code`!${this.#expression(children[0]!, subject)}`);
      case "fields":
        return [
          ...condition(readableCode(node, subject)),
          ...children.flatMap((child, i) =>
            this.#field(child, subject, (value as unknown[])[i], selected)
          ),
        ];
    }
    if (type === "union" && node.selections.length === 0) {
      const options = children.map((option) => this.#expression(option, subject));
      return condition(join([...options, code`false`], code` || `));
    }
    if (type === "items" && (children[value as number]?.type ?? "any") === "any") {
      return this.#items(node, subject, selected);
    }
    return this.#interpreted(node, subject, selected);
  }

  #constant(value: unknown): Code {
    return typeof value === "symbol" ? this.ref(value) : code`${value as Part}`;
  }

  /** Equal expressions get equal names, which is what lets cases share steps. */
  #bind(value: Code): Step & { name: Code } {
    const text = textOf(value);
    if (!this.#boundNames.has(text)) this.#boundNames.set(text, this.scope.name());
    return { value, name: this.#boundNames.get(text)! };
  }

  #field(
    node: PatternNode,
    object: Code,
    key: unknown,
    selected: Map<SelectionName, Code>,
  ): Step[] {
    const read = this.#bind(code`${object}[${this.#constant(key)}]`);
    const present = refusesUndefined(node) || allowsMissing(node)
      ? []
      : [{ value: code`${read.name} !== undefined || ${this.#constant(key)} in ${object}` }];
    return [read, ...present, ...this.steps(node, read.name, selected)];
  }

  #items(node: PatternNode, array: Code, selected: Map<SelectionName, Code>): Step[] {
    const rest = node.value as number;
    const fits = code`${array}.length ${rest < 0 ? code`===` : code`>=`} ${minLength(node)}`;
    const items = node.children.flatMap((child, i) => {
      if (child.type === "any") return [];
      const index = rest >= 0 && i > rest ? code`${array}.length - ${node.children.length - i}` : i;
      const read = this.#bind(code`${array}[${index}]`);
      return [read, ...this.steps(child, read.name, selected)];
    });
    return [{ value: code`Array.isArray(${array}) && ${fits}` }, ...items];
  }

  #expression(node: PatternNode, subject: Code): Code {
    const parts = this.steps(node, subject, new Map()).map(({ name, value }) => {
      if (!name) return code`(${value})`;
      this.temporaries.add(name);
      return code`(${name} = ${value}, true)`;
    });
    return code`(${join([...parts, code`true`], code` && `)})`;
  }

  /** Loops and alternatives that select are left to the closure engine. */
  #interpreted(node: PatternNode, subject: Code, selected: Map<SelectionName, Code>): Step[] {
    const call = code`${this.ref(test)}(${this.ref(node)}, ${subject}`;
    if (node.selections.length === 0) return [{ value: code`${call})` }];
    const found = this.scope.name();
    for (const name of node.selections) {
      selected.set(name, code`${found}.get(${this.#constant(name)})`);
    }
    return [{ name: found, value: code`new Map()` }, { value: code`${call}, ${found})` }];
  }
}
