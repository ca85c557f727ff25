// ParallelStream.lines against AsyncStream.lines, and joins against Stream's.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  AsyncStream,
  Collectors,
  type LineOptions,
  ParallelStream,
  Stream,
  WorkerPool,
} from "../../mod.ts";
import { bad, runScript, SEED } from "../support/harness.ts";

const utf8 = (text: string) => new TextEncoder().encode(text);
const utf16 = (text: string) =>
  new Uint8Array(Uint16Array.from(text.split(""), (c) => c.charCodeAt(0)).buffer);
const outcomeOf = (run: Promise<unknown>) =>
  run.catch((error) => `${error.name}: ${error.message}`);

function testWithPool(name: string, body: (pool: WorkerPool) => Promise<unknown>) {
  Deno.test(name, async () => {
    await using pool = new WorkerPool({ size: 2 });
    await body(pool);
  });
}

testWithPool(
  "the lines and errors are those of AsyncStream.lines, however the text is cut",
  (pool) => {
    const pieces = fc.constantFrom(
      "\n",
      "\r\n",
      "\r",
      "a",
      "é",
      "😀",
      "\uFEFF",
      "\u0A0A",
      "x".repeat(32_767),
    );
    const texts = fc.array(pieces, { maxLength: 40, size: "max" }).map((parts) => parts.join(""));
    const forms = fc.constantFrom<[(text: string) => Uint8Array | string, LineOptions]>(
      [utf8, {}],
      [utf8, { maxLength: 40_000 }],
      [(text) => utf8(`\uFEFF${text}`), { encoding: "windows-1252" }],
      [utf8, { encoding: "windows-1252" }],
      [(text) => utf16(`\uFEFF${text}`), {}],
      [(text) => utf16(text).map((_, i, bytes) => bytes[i ^ 1]!), { encoding: "utf-16be" }],
      [(text) => utf8(text).map((byte) => byte === 0xa9 ? 0xff : byte), {}],
      [(text) => utf8(text).map((byte) => byte === 0xa9 ? 0xff : byte), { invalid: "replace" }],
      [utf8, { encoding: "iso-2022-jp", invalid: "replace" }],
      [String, {}],
    );
    const sizes = fc.constantFrom(1021, 32_768, 65_537, 1e6);
    const property = fc.asyncProperty(
      texts,
      forms,
      sizes,
      fc.boolean(),
      async (text, [encode, options], size, endsInText) => {
        const whole = encode(text);
        const chunks = Stream.range(0, whole.length, size).map((at) => whole.slice(at, at + size))
          .toArray();
        if (endsInText) chunks.push("the\nend");
        const [one, both] = [
          AsyncStream.lines(chunks, options),
          ParallelStream.lines(chunks, { ...options, pool }),
        ];
        assertEquals(await outcomeOf(both.toArray()), await outcomeOf(one.toArray()));
        const isLast = (line: string) => line.endsWith("é");
        assertEquals(
          await outcomeOf(both.findIndex(isLast)),
          await outcomeOf(one.findIndex(isLast)),
        );
      },
    );
    return fc.assert(property, { seed: SEED, numRuns: 150, endOnFailure: true });
  },
);

function endless() {
  const seen = { pulls: 0, cancels: [] as unknown[] };
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue(utf8(`${++seen.pulls}\n`.repeat(10_000))),
    cancel: (reason) => void seen.cancels.push(reason),
  }, { highWaterMark: 0 });
  return { stream, seen };
}

testWithPool(
  "a search, an error and an abort stop the reading, and close the source",
  async (pool) => {
    const found = endless();
    assertEquals(
      await ParallelStream.lines(found.stream, { pool }).findIndex((line) => line === "9"),
      80_000,
    );
    const failed = endless();
    const failing = ParallelStream.lines(failed.stream, { pool }).map((line) =>
      line === "9" ? JSON.parse("{") : 1
    );
    await assertRejects(() => failing.sum(), SyntaxError, "(in line 80001 of the input)");
    const aborted = endless();
    const controller = new AbortController();
    const options = {
      pool,
      signal: controller.signal,
      onProgress: () => controller.abort(new Error("stop")),
    };
    await assertRejects(() => ParallelStream.lines(aborted.stream, options).count(), Error, "stop");
    const unsent = endless();
    await assertRejects(
      () => ParallelStream.lines(unsent.stream, { pool }).map(Number).sum(),
      TypeError,
      "native",
    );
    for (const { seen } of [found, failed, aborted, unsent]) {
      assert(seen.cancels.length === 1 && seen.pulls < 200, JSON.stringify(seen));
    }
    const stalled = new ReadableStream({ start: (controller) => controller.enqueue(utf8("a\n")) });
    assertEquals(await ParallelStream.lines(stalled, { pool }).find(), "a");
    assertThrows(() => ParallelStream.lines(bad("text")), TypeError, "file.readable");
  },
);

testWithPool("progress is in bytes, and its rejection fails a run", async (pool) => {
  const bytes = utf8("é\n".repeat(100_000));
  const reports: number[][] = [];
  await ParallelStream.lines([bytes], { pool, onProgress: (...both) => reports.push(both) })
    .count();
  assert(
    reports.length > 1 && reports.every(([done], i) => i === 0 || done! > reports[i - 1]![0]!),
  );
  assertEquals(reports.at(-1), [300_000, 300_000]);
  const options = { pool, onProgress: () => Promise.reject(new Error("no screen")) };
  await assertRejects(() => ParallelStream.lines([bytes], options).count(), Error, "no screen");
  await assertRejects(() => ParallelStream.range(0, 9, options).count(), Error, "no screen");
});

testWithPool(
  "joins give what Stream's do, and index the other side once in each worker",
  async (pool) => {
    const keys = fc.array(fc.constantFrom(1, 2, "1", null, NaN, new Date(0), new Date(1)), {
      maxLength: 12,
    });
    const self = (key: unknown) => key;
    await fc.assert(
      fc.asyncProperty(keys, keys, async (items, others) => {
        const [one, both] = [Stream.from(items), ParallelStream.from(items, { pool })];
        assertEquals(
          await both.innerJoin(others, self, self).toArray(),
          one.innerJoin(others, self, self).toArray(),
        );
        assertEquals(
          await both.leftJoin(new Set(others), self, self).toArray(),
          one.leftJoin(new Set(others), self, self).toArray(),
        );
      }),
      { seed: SEED, numRuns: 40 },
    );
    const counted = (other: { calls: number }) =>
      String(
        ++other.calls &&
          Reflect.set(globalThis, "builds", (Reflect.get(globalThis, "builds") ?? 0) + 1),
      );
    const builds = ParallelStream.lines(["true\n".repeat(200_000)], { pool })
      .innerJoin([{ calls: 0 }], (line) => line, counted, () => Reflect.get(globalThis, "builds"));
    assertEquals(await builds.toSet(), new Set([1]));
    const shared = {};
    await assertRejects(
      () => ParallelStream.from([shared], { pool }).innerJoin([shared], self, self).count(),
      TypeError,
      "compare copies",
    );
  },
);

testWithPool("an object as a key is refused at any depth of a collector", async (pool) => {
  const { groupingBy, toMap, toSet } = Collectors;
  const shared = {};
  const items = ParallelStream.from(Array.from({ length: 3000 }, () => ({ shared })), { pool });
  const key = (item: { shared: object }) => item.shared;
  for (
    const collector of [
      groupingBy(key),
      groupingBy(() => 1, groupingBy(key)),
      toMap(key, key, (a) => a),
      toSet(),
    ]
  ) {
    await assertRejects(() => items.collect<unknown>(collector), TypeError, "compare copies");
  }
});

Deno.test("lines, and the library in a worker, need no permission", async () => {
  const { out, err } = await runScript(`
    const parse = C.portable((validate, Row) => (line) => validate(JSON.parse(line), Row), C.validate, C.schemaOf({ n: C.P.number }));
    console.log(await C.ParallelStream.lines(['{"n":1}\\n{"n":"x"}\\n{"n":2}']).flatMap(parse).map(({ n }) => n).sum());
    console.log((await C.AsyncStream.of('{}').mapParallel(parse).find()).error instanceof C.ValidationError);`);
  assertEquals(out, "3\ntrue\n", err);
});

testWithPool(
  "a search ends as AsyncStream's does, on a source that stalls or fails",
  async (pool) => {
    const stalling = (...chunks: Uint8Array[]) =>
      new ReadableStream({
        start: (controller) => chunks.forEach((chunk) => controller.enqueue(chunk)),
      });
    const lines = (...chunks: Uint8Array[]) => ParallelStream.lines(stalling(...chunks), { pool });
    assertEquals(await lines(utf8("a\r"), utf8("\nhit\r")).findIndex((line) => line === "hit"), 1);
    assertEquals(await lines(utf8("a\nb\n")).containsAll(["b", "a"]), true);
    assertEquals(await ParallelStream.range(0, 1e11, { pool }).containsAll([1]), true);
    const unmarked = utf16("你好\n世好\n");
    await assertRejects(
      () => lines(unmarked.slice(0, 6), unmarked.slice(6)).contains("x"),
      TypeError,
      "utf-16le",
    );
    for (const method of ["containsAny", "containsAll"] as const) {
      const { stream, seen } = endless();
      await ParallelStream.lines(stream, { pool })[method]([]);
      assertEquals(seen.cancels.length, 1);
    }
    async function* failing(text: string) {
      yield utf8(text);
      throw new Error("the disk is gone");
    }
    const parsed = (text: string) =>
      ParallelStream.lines(failing(text), { pool }).map((line) => JSON.parse(line)).count();
    await assertRejects(() => parsed("1\n{\n"), SyntaxError, "line 2");
    await assertRejects(() => parsed("1\n{"), Error, "the disk is gone");
  },
);

Deno.test("only the first U+FEFF of a text is a mark", async () => {
  const lines = AsyncStream.lines([utf8("\uFEFFa\n"), utf8("\uFEFFb\n")], { invalid: "replace" });
  assertEquals(await lines.toArray(), ["a", "\uFEFFb"]);
});
