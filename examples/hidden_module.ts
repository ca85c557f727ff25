// A module defined from source text and used through an interface.
import { defineHidden } from "../mod.ts";

interface Sums {
  sum(numbers: number[]): number;
}

const source = `
  export function sum(numbers: number[]): number {
    return numbers.reduce((total, n) => total + n, import.meta.data.start);
  }`;

// The module has no name that other code could import, and `using` unloads it at the end.
using math = await defineHidden<Sums>(source, { name: "math", lang: "ts", data: { start: 0 } });
console.log("Sum of 4, 1, 6 and 7:", math.exports.sum([4, 1, 6, 7]));
