// Numbers out of a messy list, with the parser passed as a function.
import { compose, parseDouble, parseInteger, parseText } from "../mod.ts";

const text =
  "test, a, 1, 4, 5, 0xf5, 0x5, 4.5d, 6, 5.6, 50000, 345, 4.0f, 6$3, 2$1.1, 5.5, 6.7, 8, a11, 3e+1, -11199, 55";

const rejected: string[] = [];
const doubles = parseText(text, parseDouble, {
  onReject: (item) => rejected.push(`${item.text} at ${item.column}`),
});
const mend = (item: string) => item.replaceAll("$", "").replaceAll("xf", ".").replaceAll("x", ".");

console.log("integers:", parseText(text, parseInteger).join(", "));
console.log("doubles:", doubles.join(", "));
console.log("rejected:", rejected.join(", "));
console.log("mended:", parseText(text, compose(parseDouble, mend)).join(", "));
