import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { attempt, parseDouble, parseInteger, parseText, type RejectedItem } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";

Deno.test("parseText() finds every number, however the list is laid out", () => {
  const gap = fc.constantFrom(",", " ,\u00a0", ",,", "\n", "\r\n", "\r", ",\t\n");
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.integer(), gap)), (items) => {
      for (const parser of [Number, parseInt, parseInteger, parseDouble]) {
        assertEquals(parseText(`\uFEFF${items.flat().join("")}`, parser), items.map(([n]) => n));
      }
    }),
    { seed: SEED },
  );
});

Deno.test("parseText() reports rejected items with position and cause", () => {
  const rejected: RejectedItem[] = [];
  const parser = (
    item: string,
  ) => ({ n: null, u: undefined, z: 0, f: false }[item] ?? (item === "t" ? JSON.parse("{") : NaN));
  assertEquals(
    parseText("z.|  n\r\nf.|t", parser, {
      separator: ".|",
      onReject: (item) => rejected.push(item),
    }),
    [0, false],
  );
  assertEquals(rejected.map(({ cause, ...rest }) => ({ ...rest, cause: cause.name })), [
    { text: "n", index: 1, line: 1, column: 6, cause: "TypeError" },
    { text: "t", index: 3, line: 2, column: 4, cause: "SyntaxError" },
  ]);
  assertEquals(parseText("1;2 3", (item) => item === "2" ? null : item, { separator: /([; ])/y }), [
    "1",
    "3",
  ]);
  assertThrows(() => parseText("1", Number, { separator: "" }), TypeError, "separator");
  assertThrows(() => parseText(bad(null), Number), TypeError, "received null");
});

Deno.test("parseInteger() and parseDouble() are strict about the whole item", () => {
  assertEquals(["+7", "-0", "007", "9007199254740991"].map(parseInteger), [7, 0, 7, 2 ** 53 - 1]);
  assertThrows(() => parseInteger("9007199254740993"), RangeError, "exact");
  assertEquals(["1.", "1.e2D", "-Infinity", "NaN", "0.1f"].map(parseDouble), [
    1,
    100,
    -Infinity,
    NaN,
    0.1,
  ]);
  for (const text of ["", ".", "1e", "0x5", "1_000", "1 2", "1dd", "Infinityf", "--1"]) {
    assertThrows(() => parseDouble(text), SyntaxError);
    assertThrows(() => parseInteger(text), SyntaxError);
  }
});

Deno.test("parseText() reads a saved list, or gives advice that leads to its numbers", () => {
  const layouts = fc.record({
    separator: fc.constantFrom(",", ";", "\t", "|"),
    quote: fc.constantFrom("", '"', "'"),
    decimal: fc.constantFrom(".", ","),
  }).filter(({ separator, quote, decimal }) =>
    separator !== "," || decimal === "." || quote !== ""
  );
  const numbers = fc.array(fc.integer({ min: -999, max: 999 }).map((n) => n / 4), { minLength: 2 });
  fc.assert(
    fc.property(numbers, layouts, (expected, { separator, quote, decimal }) => {
      const text = expected.map((n) => quote + String(n).replace(".", decimal) + quote).join(
        separator,
      );
      const stated = { separator, decimal, quote: quote || undefined };
      assertEquals(parseText(text, parseDouble, stated), expected);
      const options: Record<string, string> = {};
      for (let tries = 0; tries < 4; tries++) {
        const outcome = attempt(() => parseText(text, parseDouble, options));
        if (outcome.kind === "Ok") return assertEquals(outcome.value, expected);
        const [, name, value] = outcome.error.message.match(/pass (\w+): (".+?"|'.')/)!;
        options[name!] = value!.startsWith("'") ? value![1]! : JSON.parse(value!);
        options.separator ??= ",";
      }
      throw new Error("the advice led nowhere");
    }),
    { seed: SEED, numRuns: 500 },
  );
});

Deno.test("parseText() still skips items that are just bad, and refuses unclear layouts", () => {
  assertEquals(parseText('1, a;b, "x", 2 3, 4', parseDouble), [1, 4]);
  assertEquals(parseText("1, 2;3", parseDouble, { onReject() {} }), [1]);
  assertEquals(parseText('"a,""b""", c', String, { quote: '"' }), ['a,"b"', "c"]);
  assertEquals(parseText("1,5;2,25", parseDouble, { decimal: "," }), [1.5, 2.25]);
  assertThrows(() => parseText("1,5;2,25", parseDouble), SyntaxError, 'decimal: ","');
  assertThrows(() => parseText("1 2", parseDouble), SyntaxError, 'separator: " "');
  assertThrows(() => parseText("1.234", parseDouble, { decimal: "," }), SyntaxError, "has a point");
  assertThrows(() => parseText('"1', Number, { quote: '"' }), SyntaxError, "not closed");
  assertThrows(() => parseText("", Number, { decimal: ",", separator: "," }), RangeError, "both");
});

Deno.test("parseText() names the cause where a saved list would be misread", () => {
  for (
    const [text, options, cause] of [
      ["7,25;-;8,5", {}, 'separator: ";", and decimal'],
      ["7\tNA\t8", {}, 'separator: "\\t"'],
      ["\u22127, 8", {}, "typographic minus"],
      ["(8.5), 3", {}, "negative number"],
      ["8.5-, 3", {}, "negative number"],
      ["\uFF17.25", {}, "full-width"],
      ["12 500,5;3", { decimal: "," }, "group its digits"],
      ["12\u00A0500", {}, "group its digits"],
      ['"7,25";"8,5"', { decimal: "," }, "pass quote"],
      ['"7,25","8,5"', {}, "pass quote: '\"', and decimal"],
    ] as const
  ) assertThrows(() => parseText(text, Number, options), SyntaxError, cause);
  assertEquals(parseText("7,25;-;8,5", Number, { decimal: "," }), [7.25, 8.5]);
  const words = ["2nd, left", "1.5 dozen", "1,2,3 go"];
  assertEquals(parseText(words.join(";"), String, { decimal: "," }), words);
});
