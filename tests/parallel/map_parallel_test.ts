import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream, attempt, Optional, portable, Result, Stream, WorkerPool } from "../../mod.ts";
import { bad, SEED, sleep } from "../support/harness.ts";

function testWithPool(name: string, body: (pool: WorkerPool) => Promise<unknown>) {
  Deno.test(name, async () => {
    await using pool = new WorkerPool({ size: 2 });
    await body(pool);
  });
}

testWithPool("mapParallel gives what map does, up to the first failure", (pool) => {
  const counts = fc.constantFrom(0, 1, 7, 3000);
  const property = fc.asyncProperty(
    counts,
    fc.nat(4000),
    fc.boolean(),
    fc.boolean(),
    async (count, failsAt, isAsync, failsInSource) => {
      const mapper = portable(
        (failsAt, isAsync) => (n: number, index: number) => {
          if (n === failsAt) throw new RangeError(`mapper ${n}`);
          return isAsync ? Promise.resolve([n, index]) : [n, index];
        },
        failsInSource ? -1 : failsAt,
        isAsync,
      );
      const source = AsyncStream.range(0, count).peek((n) => {
        if (failsInSource && n === failsAt) throw new Error("source");
      });
      async function observe(results: AsyncStream<unknown>) {
        const seen: unknown[] = [];
        await results.forEach((result) => seen.push(result)).catch((error) =>
          seen.push(String(error))
        );
        return seen;
      }
      const expected = await observe(source.map(mapper));
      assertEquals(await observe(source.mapParallel(mapper, { pool })), expected);
      const unordered = await observe(source.mapParallel(mapper, { pool, ordered: false }));
      if (failsAt >= count) assertEquals(unordered.map(String).sort(), expected.map(String).sort());
      else assertEquals(unordered.at(-1), expected.at(-1));
    },
  );
  return fc.assert(property, { seed: SEED, numRuns: 60 });
});

testWithPool(
  "a lone item is not held back, and the source is read a bounded way ahead",
  async (pool) => {
    // Each item comes only after the one before it has been delivered.
    let delivered = Promise.withResolvers<void>();
    async function* inTurn() {
      for (let n = 0; n < 50; n++) {
        delivered = Promise.withResolvers();
        yield n;
        await delivered.promise;
      }
    }
    await AsyncStream.from(inTurn()).mapParallel((n) => n, { pool }).forEach(() =>
      delivered.resolve()
    );
    let read = 0;
    await AsyncStream.generate(() => read++).mapParallel((n) => n, { pool }).some(async (n) => {
      if (n < 20_000) return false;
      await sleep(50);
      return true;
    });
    assert(read <= 20_000 + 8 * 1024, `${read} items were read`);
  },
);

testWithPool("a slow item holds up no other if order does not matter", async (pool) => {
  const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms, ms));
  const results = AsyncStream.of(600, 1, 2).mapParallel(wait, { pool, ordered: false });
  assertEquals(await results.toArray(), [1, 2, 600]);
});

testWithPool("items that turn costly are shared out again, in order", async (pool) => {
  const mapper = (n: number) => n < 3000 ? n : new Promise((resolve) => setTimeout(resolve, 30, n));
  const results = await AsyncStream.range(0, 3010).mapParallel(mapper, { pool }).toArray();
  assertEquals(results, Stream.range(0, 3010).toArray());
});

testWithPool("items are copied as they come, and what cannot be is refused", async (pool) => {
  const reused = { n: 0 };
  const items = AsyncStream.range(0, 500).map((n) => Object.assign(reused, { n }));
  assertEquals(await items.mapParallel(({ n }) => n, { pool }).sum(), 499 * 250);
  await assertRejects(
    () => AsyncStream.of(String).mapParallel(() => 1, { pool }).count(),
    TypeError,
    "a function",
  );
  await assertRejects(
    () => AsyncStream.of(1).mapParallel(() => String, { pool }).count(),
    TypeError,
    "a function",
  );
  await assertRejects(
    () => AsyncStream.of(1).mapParallel(() => reused, { pool }).count(),
    ReferenceError,
    "reused",
  );
  assertThrows(() => items.mapParallel(String, { pool: bad({}) }), TypeError, "WorkerPool");
});

testWithPool("a Result or an Optional comes back as one", async (pool) => {
  const parse = portable(
    (attempt, Optional) => (text: string) => attempt(() => Optional.ofNullable(JSON.parse(text))),
    attempt,
    Optional,
  );
  const [one, none, wrong] = await AsyncStream.of("1", "null", "{").mapParallel(parse, { pool })
    .toArray();
  assertEquals([one, none], [Result.ok(Optional.some(1)), Result.ok(Optional.none())]);
  assertThrows(() => wrong!.orElseThrow(), SyntaxError);
});

testWithPool("an abort does not wait for the workers", async (pool) => {
  const never = AsyncStream.of(1).mapParallel(() => new Promise(() => {}), { pool });
  await assertRejects(() => never.withSignal(AbortSignal.timeout(20)).count(), DOMException);
});

testWithPool("each result is copied as it is given, and refused in its turn", async (pool) => {
  const reusing = portable((scratch) => (n: number) => scratch.fill(n), [0]);
  const results = AsyncStream.range(0, 500).mapParallel(reusing, { pool }).flatMap((one) => one);
  assertEquals(await results.toArray(), Stream.range(0, 500).toArray());
  let count = 0;
  const run = AsyncStream.range(0, 5000).mapParallel((n) => n === 3000 ? () => n : n, { pool });
  await assertRejects(() => run.forEach(() => count++), TypeError, "a function");
  assertEquals(count, 3000);
});
