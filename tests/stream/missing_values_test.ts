import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream, Comparators, ParallelStream, Stream, WorkerPool } from "../../mod.ts";
import { SEED, testBothEngines } from "../support/harness.ts";

const { by, chain, lexicographic, nullsFirst, nullsLast, reversed, strings } = Comparators;
type Row = { score: number | null | undefined };

testBothEngines("a missing value is never the least or the greatest, if there is another", () => {
  const scores = fc.array(fc.oneof(fc.nat(9), fc.constantFrom(null, undefined, NaN)));
  const byScore = by((row: Row) => row.score);
  fc.assert(
    fc.property(scores, fc.nat(9), (others, one) => {
      const all = others.toSpliced(one % (others.length + 1), 0, one);
      const present = all.filter((score) => Number.isInteger(score)) as number[];
      const range = [Math.min(...present), Math.max(...present)];
      assertEquals([Stream.from(all).min(), Stream.from(all).max()], range);
      const rows = Stream.from(all).map((score): Row => ({ score }));
      const ascending = [byScore, lexicographic<Row>("score"), chain(by(() => 0), byScore)];
      for (const order of ascending) {
        assertEquals([rows.min(order)?.score, rows.max(order)?.score], range);
        assertEquals([rows.max(reversed(order))?.score, rows.min(reversed(order))?.score], range);
      }
    }),
    { seed: SEED },
  );
  assertEquals(Stream.of("a", null, "b").max(strings()), "b");
  assertEquals(Stream.of(new Date(1), new Date(NaN)).max(), new Date(1));
  assertEquals(Stream.of(null).max(), null);
});

testBothEngines("a comparator that says where nulls go decides for itself", () => {
  const items = Stream.of(3, null, 7);
  assertEquals([items.max(nullsLast()), items.min(nullsFirst())], [null, null]);
  assertEquals(items.max((a, b) => (a ?? 9) - (b ?? 9)), null);
  assertEquals(items.sorted().toArray(), [3, 7, null]);
});

Deno.test("async and parallel streams pass over missing values too", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const items = Array.from({ length: 1000 }, (_, i) => i % 3 ? i : null);
  assertEquals(await AsyncStream.from(items).max(), 998);
  assertEquals(await ParallelStream.from(items, { pool }).max(by((n) => n)), 998);
});
