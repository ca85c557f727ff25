import { type Code, code, identifier } from "./code.ts";

/** For code that stands among the user's own. */
export interface ScopeOptions {
  /** Starts every name. */
  readonly prefix?: string;
  /** If given, declarations only assign, and their names are added to it. */
  readonly declaredElsewhere?: Code[];
}

/** Hands out the names of one generated function and collects its opening declarations. */
export class Scope {
  readonly declarations: Code[] = [];
  /** The names that `constant` and `variable` have declared. */
  readonly constants: Code[] = [];
  readonly variables: Code[] = [];
  readonly #taken: Set<string>;
  readonly #options: ScopeOptions;

  /** `taken` holds the names that are in use, and is added to. */
  constructor(taken: Set<string> = new Set(), options: ScopeOptions = {}) {
    this.#taken = taken;
    this.#options = options;
  }

  /** An unused identifier: `wanted` itself if that is free, or else with a number. */
  name(wanted = `v${this.#taken.size}`): Code {
    let name = wanted;
    for (let number = 2; this.#taken.has(name); number++) name = `${wanted}${number}`;
    this.#taken.add(name);
    return identifier((this.#options.prefix ?? "") + name);
  }

  /** Declares a constant once, ahead of the body. Users' values enter generated code this way. */
  constant(value: Code, wanted?: string): Code {
    const name = this.#declare(code`const`, value, wanted);
    this.constants.push(name);
    return name;
  }

  /** Declares a variable ahead of the body. */
  variable(initial: Code, wanted: string): Code {
    const name = this.#declare(code`let`, initial, wanted);
    this.variables.push(name);
    return name;
  }

  /** The scope of an inner block, with declarations of its own and names that hide none of these. */
  block(): Scope {
    return new Scope(this.#taken, this.#options);
  }

  #declare(keyword: Code, value: Code, wanted: string | undefined): Code {
    const name = this.name(wanted);
    const { declaredElsewhere } = this.#options;
    declaredElsewhere?.push(name);
    const assignment = code`${name} = ${value};`;
    this.declarations.push(declaredElsewhere ? assignment : code`${keyword} ${assignment}`);
    return name;
  }
}
