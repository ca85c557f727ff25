import { checkFunction, checkOptionalFunction, complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { toError } from "../tasks/errors.ts";

/** An item that did not parse. */
export interface RejectedItem {
  /** The item, trimmed. */
  text: string;
  /** Its place among all the items that are not empty, from 0. */
  index: number;
  /** The line that it is on, from 1. */
  line: number;
  /** Where on the line it starts, from 1. */
  column: number;
  /** What the parser threw, or an error that says what it gave. */
  cause: Error;
}

/** Options of {@linkcode parseText}. */
export interface ParseOptions {
  /** What separates items, besides line breaks; a comma by default. */
  separator?: string | RegExp;
  /** Hears of each item that did not parse. It may throw to end the parsing. */
  onReject?: (item: RejectedItem) => void;
}

const ACTION = "parse text";

function separatorPattern(separator: string | RegExp): RegExp {
  if (separator instanceof RegExp) {
    return new RegExp(separator, `${separator.flags.replace(/[gy]/g, "")}g`);
  }
  if (typeof separator === "string" && separator !== "") {
    return new RegExp(separator.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g");
  }
  throw new TypeError(
    complaint(ACTION, "separator must be a RegExp or a string that is not empty", separator),
  );
}

function* itemsOf(line: string, separator: RegExp): Generator<{ text: string; column: number }> {
  let start = 0;
  for (const found of [...line.matchAll(separator), undefined]) {
    const raw = line.slice(start, found?.index);
    const text = raw.trim();
    if (text !== "") yield { text, column: start + raw.length - raw.trimStart().length + 1 };
    if (found) start = found.index + found[0].length;
  }
}

/**
 * Splits `text` into trimmed items, and gives the values of those that parse. A parser gets the
 * item alone, and fails by throwing or by giving NaN, null or undefined.
 *
 * @example
 * ```ts
 * import { parseText } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const rejected: string[] = [];
 * const numbers = parseText("1, two,, 3\n4", Number, { onReject: (item) => rejected.push(item.text) });
 * assertEquals([numbers, rejected], [[1, 3, 4], ["two"]]);
 * ```
 */
export function parseText<T>(
  text: string,
  parser: (item: string) => T,
  options: ParseOptions = {},
): NonNullable<T>[] {
  const { separator = ",", onReject } = options;
  if (typeof text !== "string") {
    throw new TypeError(complaint(ACTION, "text must be a string", text));
  }
  checkFunction(parser, ACTION, "parser");
  checkOptionalFunction(onReject, ACTION, "onReject");
  const pattern = separatorPattern(separator);
  const values: NonNullable<T>[] = [];
  let index = 0;
  text.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u0085\u2028\u2029]/).forEach((line, lineIndex) => {
    for (const item of itemsOf(line, pattern)) {
      let value: T | undefined;
      let thrown: Error | undefined;
      try {
        value = parser(item.text);
      } catch (error) {
        thrown = toError(error);
      }
      if (value !== null && value !== undefined && value === value) values.push(value);
      else if (onReject) {
        const cause = thrown ??
          new TypeError(`Cannot parse ${show(item.text)}: the parser gave ${value}`);
        onReject({ ...item, index, line: lineIndex + 1, cause });
      }
      index++;
    }
  });
  return values;
}
