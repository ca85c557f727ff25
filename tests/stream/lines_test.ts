import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { AsyncStream, type LineOptions, Stream } from "../../mod.ts";
import { bad, runScript, SEED } from "../support/harness.ts";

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

Deno.test("lines() gives the same lines and the same error, however bad input is cut", async () => {
  const pieces = fc.constantFrom([97], [10], [13], [0xc3, 0xa9], [0xe2, 0x82], [255], [
    0xef,
    0xbb,
    0xbf,
  ]);
  const bytes = fc.array(pieces, { maxLength: 20 }).map((all) => Uint8Array.from(all.flat()));
  async function outcome(chunks: Uint8Array[]) {
    const seen: string[] = [];
    await AsyncStream.lines(chunks, { maxLength: 4 }).forEach((line) => seen.push(line))
      .catch((error) => seen.push(String(error)));
    return seen;
  }
  await fc.assert(
    fc.asyncProperty(bytes, fc.array(fc.nat(4)), async (whole, sizes) => {
      let at = 0;
      const chunks = [...sizes, Infinity].map((size) => whole.slice(at, at += size));
      assertEquals(await outcome(chunks), await outcome([whole]));
    }),
    { seed: SEED, numRuns: 1000 },
  );
  assertEquals(await AsyncStream.lines([Uint8Array.of(97, 10, 255, 10)]).take(1).toArray(), ["a"]);
  assertEquals(await read(["\uFEFF", "\uFEFFa"]), await read(["\uFEFF\uFEFFa"]));
});

Deno.test("a kept line does not hold its chunk", async () => {
  const { out, err } = await runScript(
    `const live = () => (gc(), gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external);
    const chunk = (i) => \`keep this line, number \${i}\\n\${"x".repeat(65_000)}\\n\`;
    for (const encode of [String, (text) => new TextEncoder().encode(text)]) {
      const before = live();
      const kept = await C.AsyncStream.lines(C.Stream.range(0, 1000).map(chunk).map((t) => encode(t)))
        .filter((line) => line.length < 99).toArray();
      console.log(kept.length, live() - before < 4e6);
    }`,
    ["--v8-flags=--expose-gc"],
  );
  assertEquals(out, "1000 true\n1000 true\n", err);
});

Deno.test("lines says how to get chunks from bytes, a file, a response and a blob", async () => {
  const bytes = new TextEncoder().encode("a\nb");
  const blob = new Blob([bytes]),
    response = new Response(bytes),
    file = { readable: blob.stream() };
  for (
    const [whole, advice, chunks] of [
      [bytes, "[bytes]", [bytes]],
      [file, "file.readable", file.readable],
      [response, "response.body", response.body],
      [blob, "blob.stream()", blob.stream()],
    ] as const
  ) {
    assertThrows(() => AsyncStream.lines(whole as never), TypeError, `such as ${advice}`);
    assertEquals(await AsyncStream.lines(chunks!).toArray(), ["a", "b"]);
  }
});
