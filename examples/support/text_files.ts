// Finds and decodes text files, for the words example.
import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";

type Report = (path: string, problem: string) => void;

/** How to read files, and who hears of those that are not read. */
export interface Reading {
  /** The encoding of files that have no byte-order mark; UTF-8 or UTF-16 is detected without it. */
  encoding: string | undefined;
  report: Report;
  onBinary(path: string): void;
}

const BLOCK_BYTES = 1 << 20;
const SNIFF_BYTES = 4096;

/** The files at or below `path`. Inside folders, links and `.git` are passed over. */
export function* filesAt(path: string, report: Report): Generator<string> {
  try {
    if (!statSync(path).isDirectory()) return yield path;
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      if (entry.isFile()) yield join(path, entry.name);
      else if (entry.isDirectory() && entry.name !== ".git") {
        yield* filesAt(join(path, entry.name), report);
      }
    }
  } catch (error) {
    report(path, (error as Error).message);
  }
}

/** The encoding of a file that starts with `head`, or undefined if it is not text. */
function encodingOf(head: Uint8Array, named: string | undefined): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const looksLikeText = (encoding: string) =>
    // deno-lint-ignore no-control-regex
    !/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(new TextDecoder(encoding).decode(head));
  if (looksLikeText(named ?? "utf-8")) return named ?? "utf-8";
  // Unmarked UTF-16 shows in its spaces and Latin letters, whose high byte is zero.
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const even = zeros(0), odd = zeros(1);
  if (Math.max(even, odd) < Math.max(2, head.length / 50, 10 * Math.min(even, odd))) {
    return undefined;
  }
  const encoding = odd > even ? "utf-16le" : "utf-16be";
  return looksLikeText(encoding) ? encoding : undefined;
}

function* decode(file: number, path: string, reading: Reading): Generator<string> {
  const block = new Uint8Array(BLOCK_BYTES);
  let length = readSync(file, block);
  if (!length) return;
  const encoding = encodingOf(block.subarray(0, Math.min(length, SNIFF_BYTES)), reading.encoding);
  if (!encoding) return reading.onBinary(path);
  const decoder = new TextDecoder(encoding, { fatal: true });
  let rest = "";
  for (; length > 0; length = readSync(file, block)) {
    const text = rest + decoder.decode(block.subarray(0, length), { stream: true });
    // Cut at white space, so that no word is split between two pieces.
    const cut = Math.max(text.lastIndexOf(" "), text.lastIndexOf("\n")) + 1;
    yield text.slice(0, cut);
    rest = text.slice(cut);
  }
  yield rest + decoder.decode();
}

/** A file's text in pieces: none if it is binary, and none if any part cannot be read. */
export function textOf(path: string, reading: Reading): string[] {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    return [...decode(file, path, reading)];
  } catch (error) {
    const undecodable = `it is not valid ${reading.encoding ?? "UTF-8 or UTF-16"}: ` +
      "name its encoding, as in --encoding=windows-1252";
    reading.report(path, error instanceof TypeError ? undecodable : (error as Error).message);
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
