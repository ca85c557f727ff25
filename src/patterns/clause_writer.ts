// What nodes write their code form with: each becomes a list of small clauses that cases can share.
import { type Code, code, join, textOf } from "../codegen/code.ts";
import { Scope } from "../codegen/scope.ts";
import { checkAtOnce } from "../support/checks.ts";
import type { PatternNode } from "./nodes/node.ts";
import { ANONYMOUS, Selected, type SelectionName } from "./selections.ts";
import type { Primitive } from "./types/pattern.ts";

/** Binds `name` to `value` if there is a name; otherwise `value` is a condition that must hold. */
export interface Clause {
  readonly value: Code;
  readonly name?: Code;
  /** Set on a condition `subject === literal`, which a switch can test. */
  readonly equals?: { subject: Code; literal: Code };
  /** Then each case must ask for itself, since the answer may change. */
  readonly runsUserCode?: boolean;
}

/** Where each selection is found. */
export type SelectedCode = Map<SelectionName, Code>;

export class ClauseWriter {
  readonly scope: Scope = new Scope();
  /** The values that the generated code refers to, which it gets as `refs`. */
  readonly refs: unknown[] = [];
  /** The users' functions among them, which tell call sites apart. */
  readonly callbacks: unknown[] = [];
  readonly #refNames = new Map<unknown, Code>();
  readonly #boundNames = new Map<string, Code>();
  /** Variables that conditions assign to. */
  temporaries: Set<Code> = new Set();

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

  /** Equal expressions get equal names, which is what lets cases share clauses. */
  bind(value: Code, role: string): Clause & { name: Code } {
    const text = textOf(value);
    if (!this.#boundNames.has(text)) this.#boundNames.set(text, this.scope.name(role));
    return { value, name: this.#boundNames.get(text)! };
  }

  /** A variable for conditions to assign to. */
  temporary(role: string): Code {
    const name = this.scope.name(role);
    this.temporaries.add(name);
    return name;
  }

  /** The test of a node as one expression. Where each selection is found goes into `selected`. */
  expression(node: PatternNode, subject: Code, selected: SelectedCode = new Map()): Code {
    const parts = node.clauses(this, subject, selected).map(({ name, value }) => {
      if (!name) return code`(${value})`;
      this.temporaries.add(name);
      return code`(${name} = ${value}, true)`;
    });
    return parts.length === 1
      ? parts[0]!
      : code`(${parts.length === 0 || join(parts, code` && `)})`;
  }

  /** Whether a node that selects nothing matches the items of `array` from `start` up to `end`. */
  everyItem(node: PatternNode, array: Code, start: number, end: Code): Clause {
    const [items, stop, index, item] = ["items", "end", "index", "item"]
      .map((role) => this.scope.name(role));
    // The loop has variables of its own: those that it shared would live on the heap.
    const outer = this.temporaries;
    this.temporaries = new Set();
    const test = this.expression(node, item!);
    const locals = join([item!, ...this.temporaries], code`, `);
    this.temporaries = outer;
    const value = code`((${items}, ${stop}) => {
      for (let ${index} = ${start}, ${locals}; ${index} < ${stop}; ${index}++) {
        ${item} = ${items}[${index}];
        if (!${test}) return false;
      }
      return true;
    })(${array}, ${end})`;
    return { value, runsUserCode: !node.isPure };
  }

  /** Lets a writer that knows only part of `node` pass a field that `node` may allow to be absent. */
  orExcused(isPresent: Code, _node: PatternNode): Code {
    return isPresent;
  }

  /** What the guard and the handler get, once `node` has matched `subject`. */
  input(node: PatternNode, subject: Code, selected: SelectedCode): Code {
    const fields = node.selections.filter((name) => name !== ANONYMOUS).map((name) =>
      // Only a computed key makes this name an ordinary property.
      name === "__proto__"
        ? code`[${name}]: ${selected.get(name)}`
        : code`${name}: ${selected.get(name)}`
    );
    return fields.length > 0
      ? code`{ ${join(fields, code`, `)} }`
      : selected.get(ANONYMOUS) ?? subject;
  }

  /** Leaves a node to its closure form, as suits most collections. */
  interpreted(node: PatternNode, subject: Code, selected: SelectedCode): Clause[] {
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
