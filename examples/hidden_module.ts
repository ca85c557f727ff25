// A module defined from source text and used through an interface.
import { defineHidden } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "defineHidden makes a module of source text while the program runs.");

interface Sums {
  sum(numbers: number[]): number;
}

const source = `
  export function sum(numbers: number[]): number {
    return numbers.reduce((total, n) => total + n, import.meta.data.start);
  }`;

say(`math = await defineHidden<Sums>(source, { lang: "ts", … }) loads a sum function from a string.
  The module has no name that other code could import, Sums types its exports, and "using" unloads
  it.`);
using math = await defineHidden<Sums>(source, { name: "math", lang: "ts", data: { start: 0 } });
show("math.exports.sum([4, 1, 6, 7])", math.exports.sum([4, 1, 6, 7]));
