import { type Code, code } from "./code.ts";

/** Hands out the names of one generated function and collects its opening declarations. */
export class Scope {
  readonly declarations: Code[] = [];
  #names = 0;

  /** An unused identifier. */
  name(): Code {
    return code`v${this.#names++}`;
  }

  /** Declares a constant once, ahead of the body. Users' values enter generated code this way. */
  constant(value: Code): Code {
    const name = this.name();
    this.declarations.push(code`const ${name} = ${value};`);
    return name;
  }
}
