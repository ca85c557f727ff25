// Turns chunks of a text into its lines, on the calling thread or a block at a time in a worker.
import { isBuiltIn } from "../support/brands.ts";
import { checkInteger, complaint } from "../support/checks.ts";
import { textDecoderClass } from "../support/platform.ts";
import { ChunkDecoder, type Decoded, unmarkedUtf16 } from "./decoding.ts";

/** Options of `AsyncStream.lines` and `ParallelStream.lines`. */
export interface LineOptions {
  /** A `TextDecoder` label, such as `"windows-1252"`; UTF-8 by default. A byte-order mark outranks it. */
  encoding?: string;
  /** Whether bytes that are invalid in the encoding are an `"error"` (the default) or become U+FFFD. */
  invalid?: "error" | "replace";
  /** The longest line accepted, in UTF-16 code units; 10,000,000 by default. */
  maxLength?: number;
}

const ACTION = "read lines";

/** A larger chunk is read in pieces, so that neither its text nor its lines are all held at once. */
const PIECE_SIZE = 65_536;

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

export interface LineSettings {
  readonly encoding: string | undefined;
  readonly isStrict: boolean;
  readonly maxLength: number;
}

export function lineSettings(options: LineOptions): LineSettings {
  const { encoding, invalid = "error", maxLength = 10_000_000 } = options;
  checkInteger(maxLength, 1, ACTION, "maxLength");
  if (invalid !== "error" && invalid !== "replace") {
    throw new RangeError(complaint(ACTION, 'invalid must be "error" or "replace"', invalid));
  }
  const Decoder = textDecoderClass();
  try {
    new Decoder(encoding);
  } catch (cause) {
    throw new RangeError(
      complaint(ACTION, "encoding must be one that TextDecoder knows", encoding),
      { cause },
    );
  }
  return { encoding, isStrict: invalid === "error", maxLength };
}

/** What is wrong with the line after those that a reader has given. It is plain data. */
export type LineFault =
  | { readonly kind: "long"; readonly maxLength: number }
  | { readonly kind: "invalid"; readonly encoding: string; readonly cause: unknown }
  | { readonly kind: "unmarked"; readonly encoding: string };

export function errorOfFault(fault: LineFault, line: number): Error {
  if (fault.kind === "unmarked") return unmarkedUtf16(fault.encoding);
  if (fault.kind === "long") {
    return new RangeError(
      `Cannot ${ACTION}: line ${line} is longer than maxLength, ${fault.maxLength}`,
    );
  }
  return new TypeError(
    `Cannot ${ACTION}: bytes in line ${line} are not valid ${fault.encoding}: ` +
      'pass the right encoding, or invalid: "replace"',
    { cause: fault.cause },
  );
}

export function notAChunk(chunk: unknown): TypeError {
  return new TypeError(complaint(ACTION, "each chunk must be a Uint8Array or a string", chunk));
}

/** The lines that some text completes, and the fault that comes after them, if any. */
export interface Batch {
  readonly lines: string[];
  readonly fault?: LineFault | undefined;
}

/** V8 makes a longer substring point into the whole text, which a kept line would then hold. */
function detached(line: string): string {
  return line.length < 13 ? line : ` ${line}`.slice(1);
}

/** In UTF-16, these are the high bytes of Latin, Greek, Cyrillic, Arabic, Thai and their like. */
function isHighByte(code: number): boolean {
  return code === 0 || (code >= 3 && code <= 8) || (code >= 0x0e && code <= 0x18);
}

/** The UTF-16 that a text seems to be in, by its line at `index` as that reads in UTF-8. */
function disguisedEncoding(line: string, index: number): string | undefined {
  // Half of a line break is a zero.
  if (index === 1) return line.startsWith("\0") ? "utf-16le" : undefined;
  const codes = Array.from(line.slice(0, 64), (character) => character.charCodeAt(0));
  return ["utf-16be", "utf-16le"].find((_, parity) => {
    const high = codes.filter((_, at) => at % 2 === parity);
    return high.length >= 2 && 2 * high.filter(isHighByte).length > high.length;
  });
}

export class LineReader {
  readonly #decoder: ChunkDecoder;
  readonly #maxLength: number;
  #partial = "";
  isAfterReturn = false;
  #hasText: boolean;
  #count = 0;

  /** One that `continues` starts at a later line, in a text whose encoding `settings` has. */
  constructor({ encoding, isStrict, maxLength }: LineSettings, continues = false) {
    this.#decoder = new ChunkDecoder(encoding, isStrict, continues);
    this.#maxLength = maxLength;
    this.#hasText = continues;
  }

  *read(chunk: unknown): Generator<Batch> {
    if (typeof chunk === "string") {
      yield this.#split(this.#decoder.decode(NO_BYTES, true));
      const first = !this.#hasText && chunk.startsWith("\uFEFF") ? 1 : 0;
      this.#hasText ||= chunk !== "";
      for (let at = first; at < chunk.length; at += PIECE_SIZE) {
        yield this.#split({ text: chunk.slice(at, at + PIECE_SIZE) });
      }
    } else if (isBuiltIn(chunk, "Uint8Array")) {
      for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
        yield this.#split(this.#decoder.decode(chunk.subarray(at, at + PIECE_SIZE), false));
      }
    } else {
      throw notAChunk(chunk);
    }
  }

  *end(): Generator<Batch> {
    yield this.#split(this.#decoder.decode(NO_BYTES, true));
    if (this.#partial !== "") yield this.#unlessDisguised({ lines: [detached(this.#partial)] });
  }

  #split({ text, invalid }: Decoded): Batch {
    const fresh = this.isAfterReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text !== "") {
      this.#hasText = true;
      this.isAfterReturn = text.endsWith("\r");
    }
    const lines = fresh.includes("\r") ? fresh.split(/\r\n?|\n/) : fresh.split("\n");
    lines[0] = this.#partial + lines[0];
    const maxLength = this.#maxLength;
    const long = lines.findIndex((line) => line.length > maxLength);
    this.#partial = lines.pop()!;
    if (long >= 0) lines.length = long;
    for (let at = 0; at < lines.length; at++) lines[at] = detached(lines[at]!);
    const fault: LineFault | undefined = long >= 0
      ? { kind: "long", maxLength }
      : invalid && { kind: "invalid", ...invalid };
    return this.#unlessDisguised({ lines, fault });
  }

  /** Refuses UTF-16 without a mark whose bytes happen to be valid UTF-8. */
  #unlessDisguised(batch: Batch): Batch {
    const before = this.#count;
    this.#count += batch.lines.length;
    if (before > 1 || !this.#decoder.isGuessing) return batch;
    for (const [at, line] of batch.lines.slice(0, 2 - before).entries()) {
      const encoding = disguisedEncoding(line, before + at);
      if (encoding) {
        return { lines: batch.lines.slice(0, at), fault: { kind: "unmarked", encoding } };
      }
    }
    return batch;
  }
}
