import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { AsyncStream, type LineOptions, Stream } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";

const read = (chunks: Iterable<Uint8Array | string> & object, options?: LineOptions) =>
  AsyncStream.lines(chunks, options).toArray();
const ENCODINGS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\uFEFF${text}`),
  (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  (text: string) => `\uFEFF${text}`,
];

Deno.test("lines() agrees with split, however the text is encoded and cut", async () => {
  const text = fc.string({ unit: fc.constantFrom("a", "é", "€", "😀", "\n", "\r", "\r\n") });
  await fc.assert(
    fc.asyncProperty(
      text,
      fc.constantFrom(...ENCODINGS),
      fc.array(fc.nat(5)),
      async (text, encode, sizes) => {
        const whole = encode(text);
        let at = 0;
        const chunks = [...sizes, Infinity].map((size) => whole.slice(at, at += size));
        const expected = text.split(/\r\n|\r|\n/);
        if (expected.at(-1) === "") expected.pop();
        assertEquals(await read(chunks), expected);
      },
    ),
    { seed: SEED, numRuns: 1000 },
  );
});

Deno.test("lines() refuses invalid bytes, unless told the encoding or to replace them", async () => {
  const legacy = [Buffer.from("one\n"), Buffer.from("café\n", "latin1")];
  await assertRejects(() => read(legacy), TypeError, "line 2 are not valid utf-8");
  assertEquals(await read(legacy, { encoding: "windows-1252" }), ["one", "café"]);
  assertEquals(await read(legacy, { invalid: "replace" }), ["one", "caf\uFFFD"]);
  assertEquals(await read([Buffer.from("\uFEFFé")], { encoding: "windows-1252" }), ["é"]);
  await assertRejects(() => read([Buffer.from("é").subarray(0, 1)]), TypeError, "not valid");
  await assertRejects(
    () => read([Buffer.from("ab", "utf16le")]),
    TypeError,
    'pass encoding "utf-16le"',
  );
  await assertRejects(() => read([Buffer.from([0xff, 0xfe, 0, 0])]), TypeError, "UTF-32");
  await assertRejects(() => read([bad(1)]), TypeError, "each chunk");
  assertThrows(() => read(bad("file.csv")), TypeError, "file.readable");
  assertThrows(() => read([], { encoding: "klingon" }), RangeError, '"klingon"');
});

Deno.test("lines() refuses an overlong line without reading on", async () => {
  assertEquals(await read(["abc\nabc"], { maxLength: 3 }), ["abc", "abc"]);
  await assertRejects(
    () => read(["a\nab", "cd\n"], { maxLength: 3 }),
    RangeError,
    "line 2 is longer",
  );
  await assertRejects(
    () => read(Stream.generate(() => "x".repeat(65_536))),
    RangeError,
    "10000000",
  );
});
