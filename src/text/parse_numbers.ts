import { complaint } from "../support/checks.ts";

const INTEGER = /^[+-]?\d+$/;
const DOUBLE = /^[+-]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[fFdD]?)$/;

function trimmed(text: string, form: RegExp, action: string, wanted: string): string {
  if (typeof text !== "string") throw new TypeError(complaint(action, "expected a string", text));
  if (form.test(text.trim())) return text.trim();
  throw new SyntaxError(complaint(action, wanted, text));
}

/**
 * Parses a whole text as a decimal integer. Unlike `parseInt`, it refuses text after the digits.
 *
 * @param text ASCII digits, perhaps after a sign. White space around them is ignored.
 * @throws {SyntaxError} If the text is anything else, or is empty.
 * @throws {RangeError} If the integer is too large to be exact, beyond `Number.MAX_SAFE_INTEGER`.
 *
 * @example
 * ```ts
 * import { parseInteger } from "@cortado/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(parseInteger("-12"), -12);
 * assertThrows(() => parseInteger("12px"), SyntaxError);
 * ```
 */
export function parseInteger(text: string): number {
  const action = "parse an integer";
  const value = Number(trimmed(text, INTEGER, action, "expected only digits and a sign"));
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(value)) return value + 0;
  throw new RangeError(complaint(action, "it must be small enough to be exact", text));
}

/**
 * Parses a whole text as a number in one of Java's decimal forms.
 *
 * @param text Digits with an optional sign, point, exponent and `f` or `d` suffix, or `NaN` or
 * `Infinity`. White space around them is ignored.
 * @returns The nearest number, which is infinite if the text's is too large.
 * @throws {SyntaxError} If the text is anything else, such as hexadecimal, or is empty.
 *
 * @example
 * ```ts
 * import { parseDouble } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(["4.5d", "4.0f", "3e+1", ".5"].map(parseDouble), [4.5, 4, 30, 0.5]);
 * ```
 */
export function parseDouble(text: string): number {
  return Number(
    trimmed(text, DOUBLE, "parse a number", "expected a decimal number").replace(/[fd]$/i, ""),
  );
}
