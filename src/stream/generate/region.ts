import { type Code, code } from "../../codegen/code.ts";
import type { Scope } from "../../codegen/scope.ts";

/** An object that holds a loop's variables for code in another function. */
export class Carrier {
  readonly name: Code;
  readonly variables = new Set<Code>();

  constructor(name: Code) {
    this.name = name;
  }
}

/** Where statements are being written: in a loop, or in a function that items are pushed into. */
export class Region {
  /** The statement that ends the stream from here. */
  readonly stop: Code;
  readonly carrier: Carrier | undefined;

  constructor(stop: Code, carrier?: Carrier) {
    this.stop = stop;
    this.carrier = carrier;
  }

  /** An assignable expression for one of the loop's variables. */
  access(variable: Code): Code {
    if (this.carrier === undefined) return variable;
    this.carrier.variables.add(variable);
    return code`${this.carrier.name}.${variable}`;
  }

  /** The same region, where stopping first clears the variable `isWanted`. */
  clearing(isWanted: Code): Region {
    const stop = code`{
      ${this.access(isWanted)} = false;
      ${this.stop}
    }`;
    return new Region(stop, this.carrier);
  }

  /**
   * Writes statements that contain a function, and that do not leave early. V8 keeps a variable that
   * a function captures in memory, and boxes a fraction anew on each write. So the variables that
   * the function uses are copied into the fields of an object, and back afterwards.
   */
  carrying(scope: Scope, write: (carrier: Carrier) => Code): Code {
    if (this.carrier) return write(this.carrier);
    const carrier = new Carrier(scope.name("carried"));
    const statements = write(carrier);
    const { name } = carrier;
    const variables = [...carrier.variables];
    if (variables.length === 0) return statements;
    return code`const ${name} = new Carried();
      ${variables.map((variable) => code`${name}.${variable} = ${variable};`)}
      ${statements}
      ${variables.map((variable) => code`${variable} = ${name}.${variable};`)}`;
  }
}
