import { checkFunction, checkOptionalFunction, complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { toError } from "../tasks/errors.ts";
import { ListLayout } from "./list_layout.ts";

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
  /** What separates items, besides line breaks; a comma by default, or `";"` with decimal commas. */
  separator?: string | RegExp;
  /**
   * A character that may enclose an item, as `"` does in CSV. Within the item, it is doubled. By
   * default there is none.
   */
  quote?: string;
  /** What marks decimals, which is `"."` by default. With `","`, the parser gets `1,5` as `1.5`. */
  decimal?: "." | ",";
  /** Hears of each item that did not parse. It may throw to end the parsing. */
  onReject?: (item: RejectedItem) => void;
}

const ACTION = "parse text";

type Parsed<T> = { value: NonNullable<T> } | { cause: () => Error };

function attemptToParse<T>(parser: (item: string) => T, text: string): Parsed<T> {
  let value: T;
  try {
    value = parser(text);
  } catch (thrown) {
    return { cause: () => toError(thrown) };
  }
  if (value !== null && value !== undefined && value === value) return { value };
  return { cause: () => new TypeError(`Cannot parse ${show(text)}: the parser gave ${value}`) };
}

/**
 * Splits `text` into trimmed items, at commas and line breaks by default, and gives the values of
 * those that parse. Empty items and items that do not parse are skipped.
 *
 * @param parser Gets one item alone, and fails by throwing or by giving NaN, null or undefined.
 * @throws {SyntaxError} If a quote is not closed on its line, or a number has a point though
 * `decimal` is `","`. Without `onReject`, also if an item would parse with another separator, quote
 * or decimal mark; the message names the option to pass.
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
  const { onReject } = options;
  if (typeof text !== "string") {
    throw new TypeError(complaint(ACTION, "text must be a string", text));
  }
  checkFunction(parser, ACTION, "parser");
  checkOptionalFunction(onReject, ACTION, "onReject");
  const layout = new ListLayout(options);
  const parses = (item: string): boolean => "value" in attemptToParse(parser, item);
  const values: NonNullable<T>[] = [];
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u0085\u2028\u2029]/);
  let index = 0;
  for (const [at, lineText] of lines.entries()) {
    const line = at + 1;
    for (const item of layout.itemsOf(lineText, line)) {
      const outcome = attemptToParse(parser, layout.forParser(item.text));
      layout.checkNumber(item.text, line, "value" in outcome && typeof outcome.value === "number");
      if ("value" in outcome) {
        values.push(outcome.value);
      } else if (onReject) {
        onReject({ ...item, index, line, cause: outcome.cause() });
      } else {
        const why = layout.misreading(item.text, lineText, parses);
        if (why) throw misread(item.text, line, why);
      }
      index++;
    }
  }
  return values;
}

function misread(item: string, line: number, why: string): SyntaxError {
  return new SyntaxError(
    `Cannot ${ACTION}: ${show(item)} on line ${line} ${why}. To skip such items, pass onReject`,
  );
}
