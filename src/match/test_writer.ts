// What nodes write their code form with: each becomes a list of small steps that cases can share.
import { type Code, code, join, textOf } from "../codegen/code.ts";
import { Scope } from "../codegen/scope.ts";
import { checkAtOnce } from "../support/checks.ts";
import type { PatternNode } from "./nodes/node.ts";
import { Selected, type SelectionName } from "./selections.ts";
import type { Primitive } from "./types/pattern.ts";

/** Binds `name` to `value` if there is a name; otherwise `value` is a condition that must hold. */
export interface Step {
  readonly value: Code;
  readonly name?: Code;
  /** Set on a condition `subject === literal`, which a switch can test. */
  readonly equals?: { subject: Code; literal: Code };
  /** Then each case must ask for itself, since the answer may change. */
  readonly runsUserCode?: boolean;
}

/** Where each selection is found. */
export type SelectedCode = Map<SelectionName, Code>;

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

  /** A constant that holds `value`, named after its `role`. */
  ref(value: unknown, role: string): Code {
    let name = this.#refNames.get(value);
    if (!name) {
      name = this.scope.constant(code`refs[${this.refs.length}]`, role);
      this.refs.push(value);
      this.#refNames.set(value, name);
      if (typeof value === "function") this.callbacks.push(value);
    }
    return name;
  }

  literal(value: Primitive): Code {
    return typeof value === "symbol" ? this.ref(value, "symbol") : code`${value}`;
  }

  /** The answer of `call`, a user's test, which must not be a promise. */
  atOnce(call: Code, role: string): Code {
    return code`${this.ref(checkAtOnce, "checkAtOnce")}(${call}, "match a value", ${role})`;
  }

  /** Equal expressions get equal names, which is what lets cases share steps. */
  bind(value: Code, role: string): Step & { name: Code } {
    const text = textOf(value);
    if (!this.#boundNames.has(text)) this.#boundNames.set(text, this.scope.name(role));
    return { value, name: this.#boundNames.get(text)! };
  }

  /** The test of a node that selects nothing, as one expression. */
  expression(node: PatternNode, subject: Code): Code {
    const parts = node.steps(this, subject, new Map()).map(({ name, value }) => {
      if (!name) return code`(${value})`;
      this.temporaries.add(name);
      return code`(${name} = ${value}, true)`;
    });
    return code`(${join([...parts, code`true`], code` && `)})`;
  }

  /** Leaves a node to its closure form, as suits loops, and alternatives that select. */
  interpreted(node: PatternNode, subject: Code, selected: SelectedCode): Step[] {
    const pattern = this.ref(node, "pattern");
    const runsUserCode = !node.isPure;
    if (node.selections.length === 0) {
      return [{ value: code`${pattern}.test(${subject})`, runsUserCode }];
    }
    const found = this.scope.name("selected");
    for (const name of node.selections) {
      selected.set(name, code`${found}.get(${this.literal(name)})`);
    }
    return [
      { name: found, value: code`new ${this.ref(Selected, "Selected")}(${pattern}.selections)` },
      { value: code`${pattern}.test(${subject}, ${found})`, runsUserCode },
    ];
  }
}
