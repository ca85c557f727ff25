import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import * as fc from "fast-check";
import { type Emit, Gatherers, Stream } from "../../mod.ts";
import { bad, SEED, testBothEngines } from "../support/harness.ts";

const naturals = Stream.iterate(0, (n) => n + 1);

testBothEngines("iterate(), generate() and concat() do no more than is asked", () => {
  const double = spy((n: number) => n * 2), supplier = spy(() => 7);
  assertEquals([Stream.iterate(1, double).take(3).toArray(), [
    ...Stream.generate(supplier).take(2),
  ]], [[1, 2, 4], [7, 7]]);
  assertSpyCalls(double, 2);
  assertSpyCalls(supplier, 2);
  assertEquals(Stream.iterate(1, (n) => n < 9, double).toArray(), [1, 2, 4, 8]);
  const unreached = { [Symbol.iterator]: () => JSON.parse("{") };
  const joined = Stream.concat<unknown>("ab", Stream.empty(), naturals, unreached).take(4);
  assertEquals([joined.toArray(), [...joined]], [["a", "b", 0, 1], ["a", "b", 0, 1]]);
});

testBothEngines("streams nested 10,000 deep are refused, and run up to that point", () => {
  for (
    const nest of [
      (s: Stream<number>) => Stream.concat(s, []),
      (s: Stream<number>) => Stream.of(1).zip(s, (a) => a),
    ]
  ) {
    let stream = Stream.of(1);
    assertThrows(
      () => {
        for (let i = 0; i < 10_000; i++) stream = nest(stream);
      },
      RangeError,
      "at most 1000",
    );
    assertEquals([stream.sum(), ...stream], [1, 1]);
  }
});

testBothEngines("sorted() uses natural order, and asks a comparator about undefined", () => {
  assertEquals(Stream.of<unknown>(10, undefined, NaN, null, 9, 2n).sorted().toArray(), [
    2n,
    9,
    10,
    NaN,
    null,
    undefined,
  ]);
  assertEquals(Stream.of(new Date(5), new Date(1)).min(), new Date(1));
  assertEquals(Stream.of(1, undefined).sorted((a, b) => (a ?? 0) - (b ?? 0)).toArray(), [
    undefined,
    1,
  ]);
  // @ts-expect-error a key is no comparator
  assertThrows(() => Stream.of(1).max((n) => n), TypeError, "Comparators.by");
  // @ts-expect-error a key is no comparator
  assertThrows(() => Stream.of(1).sorted((n) => n), TypeError, "Comparators.by");
  assertThrows(() => Stream.of({}, {}).sorted().count(), TypeError, "pass a comparator");
  assertThrows(() => Stream.of<unknown>(1, "1").max(), TypeError, "string with number");
});

testBothEngines(
  "sorted().take() gives the start of a stable sort, without sorting everything",
  () => {
    fc.assert(
      fc.property(
        fc.array(fc.nat(99), { maxLength: 200, size: "max" }),
        fc.nat(20),
        (items, count) => {
          const byTens = (a: number, b: number) => Math.floor(a / 10) - Math.floor(b / 10);
          const sorted = Stream.from(items).sorted(byTens);
          assertEquals(sorted.take(count).toArray(), items.toSorted(byTens).slice(0, count));
          assertEquals(sorted.count(), items.length);
        },
      ),
      { seed: SEED },
    );
    let comparisons = 0;
    Stream.range(0, 10_000).map((n) => n * 7919 % 10_007).sorted((a, b) => (comparisons++, a - b))
      .take(5).count();
    assert(comparisons < 12_000);
  },
);

testBothEngines("zip() closes the other side once, unless that ended", () => {
  for (const [length, closes] of [[1, 1], [5, 0]] as const) {
    let at = 0;
    const other = {
      next: () => ({ done: ++at > 2, value: at } as IteratorResult<number>),
      return: spy(() => bad({})),
    };
    assertEquals(
      naturals.take(length).zip(other).toArray(),
      ([[0, 1], [1, 2]] as [number, number][]).slice(0, length),
    );
    assertSpyCalls(other.return, closes);
  }
});

testBothEngines("gatherers start afresh in each run, and users' own can stop and finish", () => {
  const lists = Stream.of(1, 2).gather(
    Gatherers.fold((): number[] => [], (list, n) => (list.push(n), list)),
  );
  assertEquals([lists.toArray(), [...lists]], [[[1, 2]], [[1, 2]]]);
  assertEquals(Stream.of(1).gather(Gatherers.windowSliding(2)).toArray(), [[1]]);
  assertEquals(Stream.empty().gather(Gatherers.windowSliding(2)).toArray(), []);
  let kept: Emit<string>;
  const untilFive = naturals.gather({
    init: () => ({ sum: 0 }),
    integrate: (state, n, emit: Emit<string>) => (kept = emit)(`${n}`) && (state.sum += n) < 5,
    finish: (state, emit) => emit(`=${state.sum}`),
  });
  assertEquals(untilFive.toArray(), ["0", "1", "2", "3", "=6"]);
  assertThrows(() => kept("late"), TypeError, "returned");
  assertThrows(() => Gatherers.windowFixed(0), RangeError, "size");
  assertThrows(
    () => naturals.gather({ integrate: bad(() => Promise.resolve()) }).count(),
    TypeError,
    "async",
  );
});

testBothEngines("terminals cope with nothing, and with undefined as an item", () => {
  const none = Stream.empty<number>();
  assertEquals([none.min(), none.max(), none.average(), none.find()], [
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  assertEquals([Stream.of(undefined).some(() => true), Stream.of(NaN).contains(NaN)], [true, true]);
  assertEquals(Stream.of(1n, 2n).toTypedArray(BigInt64Array), new BigInt64Array([1n, 2n]));
  assertEquals([Stream.of(1, 2).average(), Stream.of(1, 1).toSet()], [1.5, new Set([1])]);
  assertThrows(() => none.toTypedArray(bad(Array)), TypeError, "Float64Array");
  assertEquals(naturals.pipe((s) => s.drop(2).take(2)).sum(), 5);
});

testBothEngines("containsAll() and containsAny() agree with sets", () => {
  const list = fc.array(fc.nat(9), { maxLength: 8 });
  fc.assert(
    fc.property(list, list, fc.boolean(), (items, wanted, isSized) => {
      const key = (n: number) => n % 5, has = (n: number) => items.map(key).includes(key(n));
      const others = () => isSized ? wanted : wanted.values();
      assertEquals(Stream.from(items).containsAll(others(), key), wanted.every(has));
      assertEquals(Stream.from(items).containsAny(others(), key), wanted.some(has));
    }),
    { seed: SEED, numRuns: 500 },
  );
});

testBothEngines("searches stop as soon as they know, whichever side is endless", () => {
  const seen = spy((_: number) => {});
  assert(naturals.peek(seen).containsAll([3, 1]) && naturals.peek(seen).containsAll([]));
  assertSpyCalls(seen, 4);
  assert(!Stream.of(0, 1).containsAll(naturals) && Stream.of(50).containsAny(naturals));
  assert(
    naturals.map((n) => 20 - n).containsAny(naturals) &&
      !Stream.empty<number>().containsAny(naturals),
  );
});
