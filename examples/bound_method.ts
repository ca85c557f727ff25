// A bound method evaluates its receiver once; a lambda, on every call.
import { repeat } from "../mod.ts";

let constructions = 0;

class Printer {
  constructor() {
    constructions++;
  }
  print(): string {
    return "printed";
  }
  static printStatic(): string {
    return "printed";
  }
}

const ways: Record<string, () => () => string> = {
  "bound method"() {
    const printer = new Printer();
    return printer.print.bind(printer);
  },
  lambda: () => () => new Printer().print(),
  "static method": () => Printer.printStatic,
};

for (const [name, make] of Object.entries(ways)) {
  constructions = 0;
  repeat(3, make());
  console.log(`${name}: ${constructions} constructed after three calls`);
}
