import { textDecoderClass } from "../support/platform.ts";
import { isBuiltIn } from "../support/brands.ts";
import { checkInteger, complaint, isObject } from "../support/checks.ts";
import { ChunkDecoder, type Decoded } from "./decoding.ts";
import { type Producer, pushEach, pushInner } from "./producer.ts";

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

/** A larger chunk is read in pieces, so that neither its text nor its lines are all held at once. */
const PIECE_SIZE = 65_536;

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

/**
 * Refuses what is often given instead of a text's chunks: the whole text, or its file or response.
 * It has no local variable, which webpack 5.114's minifier would confuse with the argument.
 */
export function checkChunks(chunks: unknown): void {
  if (typeof chunks === "string") throw notChunks("file.readable or [text]", chunks);
  // No bytes are also no chunks, which is no error.
  if (isBuiltIn(chunks, "Uint8Array") && chunks.length > 0) throw notChunks("[bytes]", chunks);
  if (!isObject(chunks)) return;
  if (Symbol.iterator in chunks || Symbol.asyncIterator in chunks || "next" in chunks) return;
  if ("readable" in chunks) throw notChunks("file.readable", chunks);
  if ("body" in chunks) throw notChunks("response.body", chunks);
  if (typeof chunks.stream === "function") throw notChunks("blob.stream()", chunks);
}

function notChunks(example: string, given: unknown): TypeError {
  return new TypeError(complaint(ACTION, `expected chunks, such as ${example}`, given));
}

/** The lines that some text completes, and the error that comes after them, if any. */
interface Batch {
  readonly lines: string[];
  readonly error?: Error;
}

/** V8 makes a longer substring point into the whole text, which a kept line would then hold. */
function detached(line: string): string {
  return line.length < 13 ? line : ` ${line}`.slice(1);
}

class LineReader {
  readonly #decoder: ChunkDecoder;
  readonly #maxLength: number;
  #partial = "";
  #afterReturn = false;
  #hasText = false;
  #count = 0;

  constructor(decoder: ChunkDecoder, maxLength: number) {
    this.#decoder = decoder;
    this.#maxLength = maxLength;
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
      throw new TypeError(complaint(ACTION, "each chunk must be a Uint8Array or a string", chunk));
    }
  }

  *end(): Generator<Batch> {
    yield this.#split(this.#decoder.decode(NO_BYTES, true));
    if (this.#partial !== "") yield { lines: [detached(this.#partial)] };
  }

  #split({ text, invalid }: Decoded): Batch {
    const fresh = this.#afterReturn && text.startsWith("\n") ? text.slice(1) : text;
    if (text !== "") {
      this.#hasText = true;
      this.#afterReturn = text.endsWith("\r");
    }
    const lines = fresh.includes("\r") ? fresh.split(/\r\n?|\n/) : fresh.split("\n");
    lines[0] = this.#partial + lines[0];
    const maxLength = this.#maxLength;
    const long = lines.findIndex((line) => line.length > maxLength);
    this.#partial = lines.pop()!;
    if (long >= 0) lines.length = long;
    this.#count += lines.length;
    const line = this.#count + 1;
    let error: Error | undefined;
    if (long >= 0) {
      error = new RangeError(
        `Cannot ${ACTION}: line ${line} is longer than maxLength, ${maxLength}`,
      );
    } else if (invalid) {
      error = new TypeError(
        `Cannot ${ACTION}: bytes in line ${line} are not valid ${invalid.encoding}: ` +
          'pass the right encoding, or invalid: "replace"',
        { cause: invalid.cause },
      );
    }
    return { lines: lines.map(detached), error };
  }
}

export function linesOf(chunks: Producer, options: LineOptions): Producer {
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
  return async (push, cancellation) => {
    const reader = new LineReader(new ChunkDecoder(encoding, invalid === "error"), maxLength);
    async function pushBatches(batches: Iterable<Batch>): Promise<boolean> {
      for (const { lines, error } of batches) {
        await cancellation.pause();
        if (!await pushEach(lines, push, cancellation)) return false;
        if (error) throw error;
      }
      return true;
    }
    if (await pushInner(chunks, (chunk) => pushBatches(reader.read(chunk)), cancellation)) {
      await pushBatches(reader.end());
    }
  };
}
