// Turns chunks of bytes into text. What it gives does not depend on where the chunks are cut.
import { textDecoderClass } from "../support/platform.ts";

const ACTION = "read lines";
const MARKS = [[0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]];

export function unmarkedUtf16(likely: string): TypeError {
  return new TypeError(
    `Cannot ${ACTION}: the input looks like unmarked UTF-16: pass encoding "${likely}"`,
  );
}

/** The encoding that the first bytes announce; undefined if they could still become a mark. */
export function markedEncoding(
  [a, b, c, d]: Uint8Array,
  named: string | undefined,
  isLast: boolean,
): string | undefined {
  // A line break is a whole line, which must not wait for more.
  if (a === 0x0a || a === 0x0d) return named ?? "utf-8";
  const mayBeMark = b === undefined || (a === 0xef && c === undefined) ||
    (d === undefined && ((a === 0xff && b === 0xfe) || (a === 0 && b === 0)));
  if (mayBeMark && !isLast) return undefined;
  if (
    (a === 0xff && b === 0xfe && c === 0 && d === 0) ||
    (a === 0 && b === 0 && c === 0xfe && d === 0xff)
  ) {
    throw new TypeError(`Cannot ${ACTION}: the input is UTF-32: convert it to UTF-8`);
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (named === undefined && b !== undefined && (a === 0) !== (b === 0)) {
    throw unmarkedUtf16(a === 0 ? "utf-16be" : "utf-16le");
  }
  return named ?? "utf-8";
}

/** The text of some bytes. If some were invalid, it is the text before them. */
export interface Decoded {
  readonly text: string;
  readonly invalid?: { readonly encoding: string; readonly cause: unknown };
}

/** What `decoder` makes of `bytes` up to the first that it refuses. */
function validStart(decoder: TextDecoder, bytes: Uint8Array): string {
  let text = "";
  try {
    for (let at = 0; at < bytes.length; at++) {
      text += decoder.decode(bytes.subarray(at, at + 1), { stream: true });
    }
  } catch {
    // That is the byte that was looked for.
  }
  return text;
}

/** The bytes of the last character in `bytes`, which may be unfinished. They are UTF-8. */
function lastCharacter(bytes: Uint8Array): Uint8Array {
  const tail = Uint8Array.from(bytes.subarray(-4));
  return tail.subarray(Math.max(0, tail.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0)));
}

export class ChunkDecoder {
  /** Whether it reads UTF-8 only because nothing has named an encoding. */
  isGuessing = false;
  readonly #named: string | undefined;
  readonly #isStrict: boolean;
  #head: Uint8Array = new Uint8Array();
  #decoder: TextDecoder | undefined;
  /** A decoder that throws loses the valid text of that chunk. This one is a chunk behind. */
  #follower: TextDecoder | undefined;
  /** For UTF-8, such a decoder can be made when it is needed, from the last character alone. */
  #last: Uint8Array | undefined;

  /** One that `continues` gets the middle of a text, where no bytes are a mark. */
  constructor(encoding: string | undefined, isStrict: boolean, continues: boolean) {
    this.#named = encoding;
    this.#isStrict = isStrict;
    if (continues) this.#open(encoding!);
  }

  /** `isLast` says that no byte can complete a character that these leave unfinished. */
  decode(chunk: Uint8Array, isLast: boolean): Decoded {
    const bytes = this.#decoder ? chunk : this.#start(chunk, isLast);
    if (bytes === undefined) return { text: "" };
    const decoder = this.#decoder!;
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: !isLast });
    } catch (cause) {
      if (!this.#isStrict) throw cause;
      return {
        text: validStart(this.#follower ?? this.#followerOfUtf8(), bytes),
        invalid: { encoding: decoder.encoding, cause },
      };
    }
    if (this.#last) this.#last = lastCharacter(Uint8Array.of(...this.#last, ...bytes.subarray(-4)));
    this.#follower?.decode(bytes, { stream: !isLast });
    return { text };
  }

  #followerOfUtf8(): TextDecoder {
    const follower = new (textDecoderClass())("utf-8", { fatal: true, ignoreBOM: true });
    follower.decode(this.#last, { stream: true });
    return follower;
  }

  /** Gives the bytes so far, once they tell the encoding. */
  #start(chunk: Uint8Array, isLast: boolean): Uint8Array | undefined {
    const head = new Uint8Array(this.#head.length + chunk.length);
    head.set(this.#head);
    head.set(chunk, this.#head.length);
    this.#head = head;
    const encoding = head.length > 0 ? markedEncoding(head, this.#named, isLast) : undefined;
    if (encoding === undefined) return undefined;
    this.#head = new Uint8Array();
    const mark = MARKS.find((bytes) => bytes.every((byte, at) => byte === head[at]));
    this.isGuessing = this.#named === undefined && mark === undefined;
    this.#open(encoding);
    return head.subarray(mark?.length);
  }

  #open(encoding: string): void {
    const Decoder = textDecoderClass();
    // The mark is cut off here, since Deno's lenient decoder would drop one from every chunk.
    this.#decoder = new Decoder(encoding, { fatal: this.#isStrict, ignoreBOM: true });
    if (!this.#isStrict) return;
    if (this.#decoder.encoding === "utf-8") this.#last = new Uint8Array();
    else this.#follower = new Decoder(encoding, { fatal: true, ignoreBOM: true });
  }
}
