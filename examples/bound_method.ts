// A bound method evaluates its receiver once; a lambda, on every call.
import { repeat } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "A bound method evaluates its receiver once; a lambda, on every call.");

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
  "printer.print.bind(printer)"() {
    const printer = new Printer();
    return printer.print.bind(printer);
  },
  "() => new Printer().print()": () => () => new Printer().print(),
  "Printer.printStatic": () => Printer.printStatic,
};

say(`repeat(3, f) calls each f below three times. The bound method reuses one Printer, the lambda
  makes a new one each time, and the static method needs none. That matters if one is costly.`);
for (const [name, make] of Object.entries(ways)) {
  constructions = 0;
  repeat(3, make());
  show(name, `${constructions} constructed`);
}
