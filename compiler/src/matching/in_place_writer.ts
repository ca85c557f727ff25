// Writes a pattern's test for a site where no nodes exist at run time.
import {
  type Clause,
  type Code,
  code,
  type PatternNode,
  type SelectedCode,
  textOf,
} from "@cortado/core/compiler-support";
import { atOnce, once, plainCase } from "./helpers.ts";
import { HoleWriter, isPrimitive } from "./hole_writer.ts";
import type { Subpattern } from "./subpatterns.ts";
import type { SiteCode } from "./site_code.ts";

export class InPlaceWriter extends HoleWriter {
  readonly #site: SiteCode;
  readonly #parts: ReadonlyMap<PatternNode, Subpattern>;
  readonly #variables: ReadonlyMap<unknown, string>;
  /** The file's text for each name in this writer's code. */
  readonly #texts = new Map<string, string>();

  /** `variables` has the variable that holds the real value for each stand-in. */
  constructor(
    site: SiteCode,
    parts: ReadonlyMap<PatternNode, Subpattern>,
    variables: ReadonlyMap<unknown, string>,
  ) {
    super();
    this.#site = site;
    this.#parts = parts;
    this.#variables = variables;
  }

  /** A name for text of the file's. */
  outside(text: string): Code {
    const name = this.scope.name(`outside${this.#texts.size}`);
    this.#texts.set(textOf(name), text);
    return name;
  }

  /** The text of `fragment`, on one line and with names that hide none of the user's. */
  adopt(fragment: Code): string {
    for (const temporary of this.temporaries) {
      const name = textOf(temporary);
      if (!this.#texts.has(name)) this.#texts.set(name, this.#site.name(name.replace(/\d+$/, "")));
    }
    return this.#site.adopt(textOf(fragment), (name) => this.#texts.get(name));
  }

  override ref(value: unknown, role: string): Code {
    const variable = this.#variables.get(value);
    if (variable !== undefined) return this.outside(variable);
    if (isPrimitive(value)) return code`${value}`;
    throw new TypeError(`Cannot write the pattern: nothing holds its ${role} at run time`);
  }

  override atOnce(call: Code, role: string): Code {
    return code`${this.outside(atOnce(this.#site, role))}(${call})`;
  }

  override interpreted(node: PatternNode, subject: Code, selected: SelectedCode): Clause[] {
    const site = this.#site;
    const P = `${site.core}.P`;
    // A combinator holds its nodes, where a bare tuple would make them on each call.
    const made = once(site, "pattern", `${P}.intersection(${this.#parts.get(node)!.text(P)})`);
    const pattern = code`${this.outside(made)}()`;
    if (node.selections.length === 0) {
      return [{ value: code`${this.outside(`${site.core}.matches`)}(${subject}, ${pattern})` }];
    }
    const found = this.scope.name("found");
    for (const name of node.selections) {
      selected.set(
        name,
        typeof name === "string" ? code`${found}.input[${name}]` : code`${found}.input`,
      );
    }
    return [
      { name: found, value: code`${this.outside(plainCase(site))}(${subject}, ${pattern})` },
      { value: code`${found} !== null` },
    ];
  }
}
