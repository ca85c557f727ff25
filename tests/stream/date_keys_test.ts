import { assertEquals, assertStrictEquals } from "@std/assert";
import { AsyncStream, Collectors, ParallelStream, Stream, WorkerPool } from "../../mod.ts";
import { testBothEngines } from "../support/harness.ts";

const day = (n: number) => new Date(n % 2 * 864e5);
const byDay = () => Collectors.groupingBy(day, Collectors.counting());
const COUNTS = new Map([[day(0), 3], [day(1), 2]]);

testBothEngines("equal dates from a key function are one key", () => {
  const items = Stream.range(0, 5);
  assertEquals(items.collect(byDay()), COUNTS);
  assertEquals(items.distinctBy(day).toArray(), [0, 1]);
  assertEquals(items.retainAll([7], day).toArray(), [1, 3]);
  assertEquals(items.removeAll([7], day).toArray(), [0, 2, 4]);
  assertEquals([items.containsAll([8, 9], day), items.contains(9, day)], [true, true]);
  assertEquals([items.map(day).distinct().count(), items.map(day).toSet().size], [5, 5]);
  assertEquals(items.collect(Collectors.toMap(day, String)).size, 5);
});

testBothEngines("groupingBy keeps the first date given, unless it has been changed since", () => {
  const date = new Date(0);
  assertStrictEquals(
    Stream.of(1, 2).collect(Collectors.groupingBy(() => date)).get(date)?.length,
    2,
  );
  const moved = (n: number) => (date.setTime(+day(n)), date);
  assertEquals(
    Stream.range(0, 5).collect(Collectors.groupingBy(moved, Collectors.counting())),
    COUNTS,
  );
});

Deno.test("so they are in async and parallel streams", async () => {
  assertEquals(await AsyncStream.range(0, 5).distinctBy(day).toArray(), [0, 1]);
  await using pool = new WorkerPool({ size: 1 });
  const items = ParallelStream.range(0, 5, { pool });
  assertEquals([await items.collect(byDay()), await items.countBy(day)], [COUNTS, COUNTS]);
  assertEquals(await items.containsAll([8, 9], day), true);
});

Deno.test("a quantile that falls on a rank takes nothing from the next", () => {
  for (let rank = 0; rank < 100; rank++) {
    const numbers = Stream.range(0, 101).map((n) => n <= rank ? n : Infinity);
    assertEquals(numbers.collect(Collectors.quantile(rank / 100)), rank);
  }
});
