// How a list is laid out: what separates its items, quotes them and marks their decimals.
import { isBuiltIn } from "../support/brands.ts";
import { complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";

const ACTION = "parse text";

const GROUPED = /^[+-]?\d{1,3}(?:[ \u00A0\u2009\u202F'\u2019]\d{3})+(?:[.,]\d+)?$/;

export interface Item {
  readonly text: string;
  readonly column: number;
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function separatorPattern(separator: unknown): RegExp {
  if (isBuiltIn(separator, "RegExp")) {
    return new RegExp(separator, `${separator.flags.replace(/[gy]/g, "")}g`);
  }
  if (typeof separator === "string" && separator !== "") return new RegExp(escaped(separator), "g");
  throw new TypeError(
    complaint(ACTION, "separator must be a RegExp or a string that is not empty", separator),
  );
}

export class ListLayout {
  readonly #separator: RegExp;
  readonly #quote: string | undefined;
  readonly #hasDecimalComma: boolean;

  constructor(options: { separator?: unknown; quote?: unknown; decimal?: unknown }) {
    const { quote, decimal = ".", separator = decimal === "," ? ";" : "," } = options;
    if (decimal !== "." && decimal !== ",") {
      throw new RangeError(complaint(ACTION, 'decimal must be "." or ","', decimal));
    }
    if (quote !== undefined && (typeof quote !== "string" || !/^\S$/.test(quote))) {
      throw new TypeError(complaint(ACTION, "quote must be one character", quote));
    }
    this.#separator = separatorPattern(separator);
    this.#quote = quote;
    this.#hasDecimalComma = decimal === ",";
    if (this.#hasDecimalComma && quote === undefined && "1,5".search(this.#separator) >= 0) {
      throw new RangeError(
        `Cannot ${ACTION}: a comma cannot both separate items and mark decimals: ` +
          "pass another separator, or a quote",
      );
    }
  }

  /** The items of a line that are not empty: trimmed, and without their quotes. */
  *itemsOf(line: string, lineNumber: number): Generator<Item> {
    const quote = this.#quote;
    let start = 0;
    let scanned = 0;
    let isQuoted = false;
    for (const found of [...line.matchAll(this.#separator), undefined]) {
      const end = found?.index ?? line.length;
      if (quote !== undefined) {
        for (; scanned < end; scanned++) if (line[scanned] === quote) isQuoted = !isQuoted;
      }
      if (isQuoted && found) continue;
      if (isQuoted) {
        throw new SyntaxError(
          `Cannot ${ACTION}: line ${lineNumber} has a quote that is not closed: ` +
            "close it on that line, and double any quote within an item",
        );
      }
      const raw = line.slice(start, end);
      const text = this.#unquoted(raw.trim());
      if (text !== "") yield { text, column: start + raw.length - raw.trimStart().length + 1 };
      if (found) start = end + found[0].length;
    }
  }

  /** An item as the parser is to get it. Only a number's comma is touched, so words stay whole. */
  forParser(text: string): string {
    return this.#hasDecimalComma ? text.replace(/^([+\u2212-]?\d*),(?=\d+(?![\d,]))/, "$1.") : text;
  }

  /** Throws if a number is written in a way that a decimal comma leaves open. */
  checkNumber(text: string, lineNumber: number, isReadAsNumber: boolean): void {
    if (!this.#hasDecimalComma) return;
    const isBare = /^[+\u2212-]?\d+(?:[.\s'\u2019]\d{3})*(?:[.,]\d+)?$/.test(text);
    if (!isBare && !isReadAsNumber) return;
    if (!/^[+\u2212-]?\d+\.\d/.test(text)) return;
    throw new SyntaxError(
      `Cannot ${ACTION}: ${show(text)} on line ${lineNumber} has a point, though decimal is ",": ` +
        "remove the points that group digits, and write the others as commas",
    );
  }

  /** Why a rejected item would parse with other options, and which; undefined if it is just bad. */
  misreading(text: string, line: string, parses: (text: string) => boolean): string | undefined {
    const bare = (part: string): string => part.trim().replace(/^["']|["']$/g, "");
    const parsesSomehow = (part: string): boolean => parses(part) || parses(part.replace(",", "."));
    // Alone on its line, a number with plain spaces is more likely a list.
    const isGrouped = GROUPED.test(text) && (text !== line.trim() || !text.includes(" "));
    if (isGrouped && parsesSomehow(text.replace(/[^\d.,+-]/g, ""))) {
      return "has marks that group its digits: remove them";
    }
    if (/^[\u2010-\u2015\u2212]\d/.test(text) && parsesSomehow(`-${text.slice(1)}`)) {
      return 'starts with a typographic minus or a dash: replace that with "-"';
    }
    const negated = /^\(([\d.,]+)\)$|^([\d.,]+)-$/.exec(text);
    if (negated && parsesSomehow(`-${negated[1] ?? negated[2]}`)) {
      return 'seems to be a negative number: write it with "-" in front';
    }
    if (/[\uFF10-\uFF19]/.test(text) && parsesSomehow(text.normalize("NFKC"))) {
      return 'has full-width digits: convert the text with normalize("NFKC")';
    }
    // A space is common in bad items too, so it counts only on a line with no other separator.
    const separators = text === line.trim() ? [";", "\t", "|", " "] : [";", "\t", "|"];
    for (const separator of separators.filter((one) => text.includes(one))) {
      const parts = text.split(separator).map(bare).filter((part) => part !== "");
      // A saved table has gaps such as "-" or "NA" between its numbers.
      const isList = parts.some(parsesSomehow) && (separator !== " " || parts.every(parsesSomehow));
      if (!isList) continue;
      const name = JSON.stringify(separator);
      const decimal = /\d,\d/.test(line) ? ', and decimal: "," if the commas mark decimals' : "";
      return `seems to be separated by ${name}: pass separator: ${name}${decimal}`;
    }
    if (this.#quote === undefined && bare(text) !== text && /^["']/.test(text)) {
      const quote = text.startsWith('"') ? `'"'` : `"'"`;
      const decimal = !this.#hasDecimalComma && /["']\d+,\d+["']/.test(line)
        ? ', and decimal: "," if the commas mark decimals'
        : "";
      if (bare(text) !== "" && parsesSomehow(bare(text))) {
        return `is in quotes: pass quote: ${quote}${decimal}`;
      }
    }
    if (!this.#hasDecimalComma && /^[+-]?\d+,\d+$/.test(text) && parses(text.replace(",", "."))) {
      return 'has a comma in a number: pass decimal: ",", or remove commas that group digits';
    }
    return undefined;
  }

  #unquoted(text: string): string {
    const quote = this.#quote;
    if (quote === undefined || !text.startsWith(quote) || !text.endsWith(quote)) return text;
    return text.slice(1, -1).replaceAll(quote + quote, () => quote).trim();
  }
}
