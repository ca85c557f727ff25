import { checkInteger, complaint } from "../../support/checks.ts";
import { type AsyncPush, type Demand, type Producer, pushEach, pushInner } from "./producer.ts";

/** Options of `AsyncStream.lines`. */
export interface LineOptions {
  /** A `TextDecoder` label, such as `"windows-1252"`; UTF-8 by default. A byte-order mark outranks it. */
  encoding?: string;
  /** Whether bytes that are invalid in the encoding are an `"error"` (the default) or become U+FFFD. */
  invalid?: "error" | "replace";
  /** The longest line accepted, in UTF-16 code units; 10,000,000 by default. */
  maxLength?: number;
}

const ACTION = "read lines";

/** The encoding that the first bytes announce; undefined if they could still become a mark. */
function markedEncoding(
  [a, b, c, d]: Uint8Array,
  named: string | undefined,
  isLast: boolean,
): string | undefined {
  const mayBeMark = b === undefined || (a === 0xef && c === undefined) ||
    (d === undefined && ((a === 0xff && b === 0xfe) || (a === 0 && b === 0)));
  if (mayBeMark && !isLast) return undefined;
  if (
    (a === 0xff && b === 0xfe && c === 0 && d === 0) ||
    (a === 0 && b === 0 && c === 0xfe && d === 0xff)
  ) {
    throw new TypeError(`Cannot ${ACTION}: the input is UTF-32`);
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (named === undefined && b !== undefined && (a === 0) !== (b === 0)) {
    const likely = a === 0 ? "utf-16be" : "utf-16le";
    throw new TypeError(
      `Cannot ${ACTION}: the input looks like unmarked UTF-16: pass encoding "${likely}"`,
    );
  }
  return named ?? "utf-8";
}

class LineReader {
  readonly #options: LineOptions & { maxLength: number };
  #decoder: TextDecoder | undefined;
  #head: Uint8Array = new Uint8Array();
  #partial = "";
  #afterReturn = false;
  #count = 0;

  constructor(options: LineOptions & { maxLength: number }) {
    this.#options = options;
  }

  /** The lines that `chunk` completes. */
  read(chunk: Uint8Array | string, isLast = false): string[] {
    let text = typeof chunk === "string" ? this.#withoutMark(chunk) : this.#decode(chunk, isLast);
    if (text !== "") {
      const endsInReturn = text.endsWith("\r");
      if (this.#afterReturn && text.startsWith("\n")) text = text.slice(1);
      this.#afterReturn = endsInReturn;
    }
    const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
    lines[0] = this.#partial + lines[0];
    const { maxLength } = this.#options;
    if (this.#partial.length + text.length > maxLength) {
      const long = lines.findIndex((line) => line.length > maxLength);
      if (long >= 0) {
        throw new RangeError(
          `Cannot ${ACTION}: line ${this.#count + long + 1} is longer than maxLength, ${maxLength}`,
        );
      }
    }
    this.#partial = lines.pop()!;
    this.#count += lines.length;
    if (isLast && this.#partial !== "") lines.push(this.#partial);
    return lines;
  }

  #withoutMark(text: string): string {
    return this.#count === 0 && this.#partial === "" ? text.replace(/^\uFEFF/, "") : text;
  }

  #decode(bytes: Uint8Array, isLast: boolean): string {
    if (!(bytes instanceof Uint8Array)) {
      throw new TypeError(complaint(ACTION, "each chunk must be a Uint8Array or a string", bytes));
    }
    if (!this.#decoder) {
      const head = new Uint8Array(this.#head.length + bytes.length);
      head.set(this.#head);
      head.set(bytes, this.#head.length);
      const encoding = markedEncoding(bytes = this.#head = head, this.#options.encoding, isLast);
      if (encoding === undefined) return "";
      this.#decoder = new TextDecoder(encoding, { fatal: this.#options.invalid !== "replace" });
    }
    try {
      return this.#decoder.decode(bytes, { stream: !isLast });
    } catch (cause) {
      throw new TypeError(
        `Cannot ${ACTION}: bytes in or after line ${
          this.#count + 1
        } are not valid ${this.#decoder.encoding}: ` +
          'pass encoding, or invalid: "replace"',
        { cause },
      );
    }
  }
}

export function linesOf(chunks: Producer, options: LineOptions): Producer {
  const { encoding, invalid = "error", maxLength = 10_000_000 } = options;
  checkInteger(maxLength, 1, ACTION, "maxLength");
  if (invalid !== "error" && invalid !== "replace") {
    throw new RangeError(complaint(ACTION, 'invalid must be "error" or "replace"', invalid));
  }
  try {
    new TextDecoder(encoding);
  } catch (cause) {
    throw new RangeError(
      complaint(ACTION, "expected a known encoding", encoding),
      { cause },
    );
  }
  return async (push, cancellation) => {
    const reader = new LineReader({ encoding, invalid, maxLength });
    const pushLines = (lines: string[]): Demand => pushEach(lines, push, cancellation);
    const pushChunk: AsyncPush = (chunk) => pushLines(reader.read(chunk as Uint8Array));
    if (await pushInner(chunks, pushChunk, cancellation)) {
      await pushLines(reader.read(new Uint8Array(), true));
    }
  };
}
