// deno-lint-ignore-file no-explicit-any
import { assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { Collectors, ParallelStream, Stream, WorkerPool } from "../../mod.ts";
import { SEED } from "../support/harness.ts";

const { combining, counting, greatest, least, quantile, toObject } = Collectors;

const TERMINALS: ((stream: any) => unknown)[] = [
  (s) => s.average(),
  (s) => s.toSet(),
  (s) => s.last(),
  (s) => s.join(" "),
  (s) => s.none((n: number) => n === 7),
  (s) => s.findIndex((n: number) => n === 7),
  (s) => s.minBy((n: number) => n % 5 || null),
  (s) => s.maxBy((n: number) => new Date(n % 5)),
  (s) => s.groupBy((n: number) => n % 3),
  (s) => s.countBy((n: number) => n % 3),
  (s) => s.contains(7),
  (s) => s.containsAny([7, 8], (n: number) => n % 20),
  (s) => s.containsAll([1, 2, 2]),
  (s) => s.containsAll([]),
  (s) =>
    s.collect(
      combining({ low: least(3), seen: toObject((n: number) => n, () => 1, (a, b) => a + b) }),
    ),
  (s) =>
    s.aggregate({ day: (n: number) => new Date(n % 3), odd: (n: number) => n % 2 === 1 }, {
      count: counting(),
      median: quantile(0.5),
      top: greatest(2, (n: number) => n % 7),
    }),
  (s) => s.aggregate({}, { count: counting() }),
];

Deno.test("each terminal that merges gives what Stream's gives", async () => {
  await using pool = new WorkerPool({ size: 2 });
  const numbers = fc.array(fc.nat(40), { maxLength: 600, size: "max" });
  const property = fc.asyncProperty(numbers, async (items) => {
    const holed = (n: number) => n % 9 === 0 ? null : n;
    for (const terminal of TERMINALS) {
      const expected = terminal(Stream.from(items).mapNotNullish(holed));
      assertEquals(
        await terminal(ParallelStream.from(items, { pool }).mapNotNullish(holed)),
        expected instanceof Stream ? expected.toArray() : expected,
      );
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 12, examples: [[[]], [[7]]] });
});

Deno.test("objects are refused as keys, since copies differ, and ids work", async () => {
  await using pool = new WorkerPool({ size: 2 });
  const shop = { id: 1 };
  const shops = ParallelStream.from([shop, shop], { pool });
  for (
    const run of [
      () => shops.toSet(),
      () => shops.groupBy((shop) => shop),
      () => shops.contains(shop),
      () => shops.aggregate({ shop: (shop) => shop }, {}),
    ]
  ) await assertRejects(run, TypeError, "such as an id");
  assertEquals(await shops.countBy(({ id }) => id), new Map([[1, 2]]));
  assertEquals(await shops.contains(shop, ({ id }) => id), true);
});
