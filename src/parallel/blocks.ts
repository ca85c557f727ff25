// Cuts a text's chunks into blocks of whole lines, which workers can decode without each other.
import { isBuiltIn } from "../support/brands.ts";
import { textDecoderClass } from "../support/platform.ts";
import { markedEncoding, unmarkedUtf16 } from "../text/decoding.ts";
import { type Batch, LineReader, type LineSettings, notAChunk } from "../text/line_reader.ts";

/** Bytes to be read with `encoding`, or as the start of a text if that is undefined. */
export interface ByteBlock {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly encoding: string | undefined;
}

/** `size` is how much of the source it stands for. */
export type Block = (ByteBlock | Batch) & { readonly size: number };

/** The first blocks are small, so that a short text is shared out too. */
const FIRST_SIZE = 65_536;
const MAX_SIZE = 1_048_576;
const LINE_FEED = 10;
const RETURN = 13;

/** Where the cuts fall depends on the text alone, so sums of fractions do not vary with its chunks. */
export class BlockCutter {
  readonly #settings: LineSettings;
  /** A search cuts after each chunk, since its answer must not wait for a slow source. */
  #isEager: boolean;
  #buffer = new Uint8Array(FIRST_SIZE);
  #length = 0;
  /** Up to here, the buffer is known to have no place for a cut. */
  #searched = 0;
  #size = FIRST_SIZE;
  #encoding: string | undefined;
  #hasCut = false;
  #isAtSecondLine = false;
  /** Whether the last block ended in a return, whose line feed may be still to come. */
  #isAfterReturn = false;
  /** Set once the text has to be read here: it comes as strings, or its encoding has a state. */
  #reader: LineReader | undefined;
  #held: string[] = [];
  #heldSize = 0;
  #unreported = 0;

  constructor(settings: LineSettings, isEager: boolean) {
    this.#settings = settings;
    this.#isEager = isEager;
  }

  *add(chunk: unknown): Generator<Block> {
    if (typeof chunk === "string" || this.#reader) return yield* this.#readHere(chunk);
    if (!isBuiltIn(chunk, "Uint8Array")) throw notAChunk(chunk);
    for (let at = 0; at < chunk.length;) {
      const room = Math.max(this.#size + 2 - this.#length, FIRST_SIZE);
      this.#append(chunk.subarray(at, at + room));
      at += room;
      this.#encoding ??= this.#encodingOfStart();
      if (this.#encoding === "iso-2022-jp") return yield* this.#readHere(chunk.subarray(at));
      for (let end = this.#nextCut(); end > 0; end = this.#nextCut()) yield this.#cut(end);
    }
  }

  /** Gives at least one block, so that the last progress is reported after the source has ended. */
  *end(): Generator<Block> {
    if (this.#reader) yield* this.#gather(this.#reader.end(), true);
    else yield this.#length > 0 ? this.#cut(this.#length) : this.#handOver(undefined);
  }

  /** The whole lines that are still here, for when the source has failed. */
  *wholeLines(): Generator<Block> {
    this.#isEager = true;
    this.#searched = 0;
    const end = this.#reader ? 0 : this.#nextCut();
    yield end > 0 ? this.#cut(end) : this.#handOver(undefined);
  }

  #encodingOfStart(): string | undefined {
    const head = this.#buffer.subarray(0, Math.min(this.#length, 4));
    const label = markedEncoding(head, this.#settings.encoding, false);
    return label && new (textDecoderClass())(label).encoding;
  }

  #append(bytes: Uint8Array): void {
    const length = this.#length + bytes.length;
    if (length > this.#buffer.length) {
      const grown = new Uint8Array(2 * length);
      grown.set(this.#buffer.subarray(0, this.#length));
      this.#buffer = grown;
    }
    this.#buffer.set(bytes, this.#length);
    this.#length = length;
  }

  /** The end of the first line that reaches the block's size, or 0 if that has not come yet. */
  #nextCut(): number {
    if (this.#encoding === undefined) return 0;
    const width = this.#encoding.startsWith("utf-16") ? 2 : 1;
    this.#checkStartOfBlock(width);
    const length = this.#length - this.#length % width;
    if (this.#isEager) {
      for (let end = length; end > this.#searched; end -= width) {
        if (this.#endsLine(end, width)) return end;
      }
    } else {
      const first = Math.max(this.#size, this.#searched + width);
      for (let end = first; end <= length; end += width) if (this.#endsLine(end, width)) return end;
    }
    // A return at the very end may yet get its line feed.
    this.#searched = Math.max(0, length - width);
    // No encoding has more than four bytes for a code unit, so the worker will refuse this line.
    return length > this.#size + 4 * (this.#settings.maxLength + 2) ? length : 0;
  }

  /** Does what a worker cannot, since it does not see how the block before ended. */
  #checkStartOfBlock(width: number): void {
    if (this.#length < width) return;
    if (this.#isAfterReturn && this.#unitAt(0, width) === LINE_FEED) {
      this.#unreported += width;
      this.#drop(width);
    }
    this.#isAfterReturn = false;
    if (this.#length === 0) return;
    if (this.#isAtSecondLine && this.#buffer[0] === 0) throw unmarkedUtf16("utf-16le");
    this.#isAtSecondLine = false;
  }

  #endsLine(end: number, width: number): boolean {
    const last = this.#unitAt(end - width, width);
    if (last !== RETURN) return last === LINE_FEED;
    return end + width > this.#length ? this.#isEager : this.#unitAt(end, width) !== LINE_FEED;
  }

  #unitAt(at: number, width: number): number {
    const first = this.#buffer[at]!;
    if (width === 1) return first;
    const second = this.#buffer[at + 1]!;
    return this.#encoding === "utf-16be" ? first << 8 | second : second << 8 | first;
  }

  #cut(end: number): Block {
    const bytes = this.#buffer.slice(0, end);
    const encoding = this.#hasCut ? this.#encoding : undefined;
    const width = this.#encoding?.startsWith("utf-16") ? 2 : 1;
    this.#isAfterReturn = this.#unitAt(end - width, width) === RETURN;
    this.#isAtSecondLine = !this.#hasCut && width === 1 && this.#settings.encoding === undefined &&
      bytes.findIndex((byte) => byte === LINE_FEED || byte === RETURN) >= end - 2;
    this.#hasCut = true;
    this.#drop(end);
    return { bytes, encoding, size: this.#nextBlock() + end };
  }

  #drop(count: number): void {
    this.#buffer.copyWithin(0, count, this.#length);
    this.#length -= count;
    this.#searched = 0;
  }

  /** Makes the next block larger, and gives how much of the source no block has stood for yet. */
  #nextBlock(): number {
    const size = this.#unreported;
    this.#unreported = 0;
    this.#size = Math.min(2 * this.#size, MAX_SIZE);
    return size;
  }

  *#readHere(chunk: unknown): Generator<Block> {
    if (!this.#reader) {
      const settings = this.#hasCut
        ? { ...this.#settings, encoding: this.#encoding }
        : this.#settings;
      this.#reader = new LineReader(settings, this.#hasCut);
      // It must not take a line feed for a line of its own.
      if (this.#isAfterReturn) this.#reader.isAfterReturn = true;
      yield* this.#readHere(this.#buffer.subarray(0, this.#length));
    }
    yield* this.#gather(this.#reader.read(chunk), this.#isEager, (chunk as string)?.length);
  }

  *#gather(batches: Iterable<Batch>, flushes: boolean, size = 0): Generator<Block> {
    this.#unreported += size;
    for (const { lines, fault } of batches) {
      for (const line of lines) {
        this.#held.push(line);
        this.#heldSize += line.length + 1;
        if (this.#heldSize >= this.#size) yield this.#handOver(undefined);
      }
      if (fault) return yield this.#handOver(fault);
    }
    if (flushes) yield this.#handOver(undefined);
  }

  #handOver(fault: Batch["fault"]): Block {
    const lines = this.#held;
    this.#held = [];
    this.#heldSize = 0;
    return { lines, fault, size: this.#nextBlock() };
  }
}
