// deno-lint-ignore-file no-explicit-any
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream, type Collector, Collectors, Stream } from "../../mod.ts";
import { bad, collectGarbage, HOSTILE, SEED, testBothEngines } from "../support/harness.ts";

const { averaging, combining, counting, filtering, greatest, least, quantile, toObject } =
  Collectors;
const same = <T>(value: T) => value;
const later = bad((_: unknown) => Promise.resolve(1));

const missing = fc.constantFrom(null, undefined, NaN);
const isMissing = (key: any) => key === null || key === undefined || Object.is(key.valueOf(), NaN);
const KEY_KINDS: fc.Arbitrary<unknown>[] = [
  fc.constantFrom(-Infinity, -1, -0, 0, 0.5, 2, Infinity),
  fc.constantFrom(-3, -0, 0, 1, 2 ** 26, 2 ** 26 + 1),
  fc.constantFrom(-(2 ** 53) + 1, 0, 1, 2 ** 53 - 2, 2 ** 53 - 1),
  fc.constantFrom("", "a", "B", "10", "9"),
  fc.constantFrom(1n, 2, 2n, 2n ** 64n),
  fc.boolean(),
  fc.constantFrom(0, 1, 2, NaN).map((time) => new Date(time)),
];

function compareKeys(a: any, b: any, sign: number): number {
  if (isMissing(a) || isMissing(b)) return +isMissing(a) - +isMissing(b);
  return a < b ? -sign : a > b ? sign : 0;
}

const tables = fc.tuple(fc.constantFrom(...KEY_KINDS), fc.constantFrom(...KEY_KINDS)).chain((
  [a, b],
) =>
  fc.array(fc.tuple(fc.oneof(a, a, missing), fc.oneof(b, missing)), { maxLength: 90, size: "max" })
).map((rows) => rows.map(([a, b], id) => ({ a: a as any, b: b as any, id })));
const sign = fc.constantFrom(1, -1);

/** Collects two parts of `items` apart, as workers do, and merges copies of their states. */
function merged<T, R>(items: T[], cut: number, collector: Collector<T, R>): R {
  const [left, right] = [items.slice(0, cut), items.slice(cut)].map((part) =>
    structuredClone(part.reduce((state, item) => collector.add(state, item), collector.init()))
  );
  return collector.finish(collector.merge!(left, right));
}

testBothEngines("sortedBy is stable, with missing keys last, also before take", () => {
  const property = fc.property(tables, sign, sign, fc.nat(12), (rows, first, second, count) => {
    const expected = rows.toSorted((x, y) =>
      compareKeys(x.a, y.a, first) || compareKeys(x.b, y.b, second)
    );
    let calls = 0;
    const sorted = Stream.from(rows).sortedBy(
      (row) => (calls++, row.a),
      first > 0 ? "asc" : "desc",
      (row) => row.b,
      ...second > 0 ? [] : ["desc" as const],
    );
    assertEquals([sorted.toArray(), calls], [expected, rows.length]);
    assertEquals(sorted.take(count).toArray(), expected.slice(0, count));
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
});

testBothEngines("greatest and least agree with a sort, whole or merged", () => {
  const property = fc.property(tables, sign, fc.nat(6), fc.nat(90), (rows, sign, count, cut) => {
    const expected = rows.filter(({ a }) => !isMissing(a))
      .sort((x, y) => compareKeys(x.a, y.a, sign)).slice(0, count).map(({ id }) => id);
    const ids = Collectors.collectingAndThen(
      (sign > 0 ? least : greatest)(count, (row: any) => row.a),
      (best) => best.map(({ id }) => id),
    );
    assertEquals([Stream.from(rows).collect(ids), merged(rows, cut, ids)], [expected, expected]);
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});

testBothEngines("quantile interpolates, and passes over missing values", () => {
  const values = fc.array(fc.oneof(fc.integer({ min: -50, max: 50 }), missing));
  const property = fc.property(values, fc.nat(8), fc.nat(9), (values, eighths, cut) => {
    const numbers = values.filter((n): n is number => !isMissing(n)).sort((a, b) => a - b);
    // Eight even steps from each number to the next.
    const steps = numbers.flatMap((n, i) =>
      Array.from({ length: 8 }, (_, step) => n + step * ((numbers[i + 1] ?? n) - n) / 8)
    );
    const expected = steps[eighths * (numbers.length - 1)];
    const collector = quantile(eighths / 8);
    assertEquals([Stream.from(values).collect(collector), merged(values, cut, collector)], [
      expected,
      expected,
    ]);
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
  const median = (...numbers: number[]) => Stream.from(numbers).collect(quantile(0.5));
  assertEquals([median(1, Infinity), median(-Infinity, 1), median(-1e308, 1e308)], [
    Infinity,
    -Infinity,
    0,
  ]);
});

testBothEngines("aggregate tells keys apart one by one, and dates by their time", () => {
  const shared = new Date(0);
  const keys = [[1, "2"], ["1", 2], [NaN, -0], [NaN, 0], [null, 1], [undefined, 1], [0, 1], [
    shared,
    1,
  ]];
  const rows = Stream.concat<any[]>(
    keys,
    Stream.of(1, 0).map((time) => (shared.setTime(time), [shared, 1])),
  )
    .aggregate({ a: ([a]) => a, b: ([, b]) => b }, { n: counting() });
  assertEquals(rows.map(({ a, n }) => [a, n]).toArray(), [
    [1, 1],
    ["1", 1],
    [NaN, 2],
    [null, 1],
    [undefined, 1],
    [0, 1],
    [new Date(0), 2],
    [new Date(1), 1],
  ]);
});

testBothEngines("groupBy and countBy take dates of one time for one key", () => {
  const times = Stream.of(1, NaN, 1, NaN, 2);
  assertEquals([...times.countBy((time) => new Date(time)).values()], [2, 2, 1]);
  assertEquals([...times.groupBy((time) => new Date(time))][0], [new Date(1), [1, 1]]);
});

testBothEngines("any text can name a key, a figure or a property", () => {
  for (const name of [...HOSTILE, "constructor", "init", "part0"]) {
    const ones = Stream.of(1, 1);
    const json = (value: unknown) => JSON.stringify(value);
    assertEquals(json(ones.aggregate({ [name]: same }, {}).toArray()), `[{${json(name)}:1}]`);
    assertEquals(json(ones.aggregate({}, { [name]: counting() }).toArray()), `[{${json(name)}:2}]`);
    assertEquals(json(ones.collect(combining({ [name]: counting() }))), `{${json(name)}:2}`);
    const object = ones.collect(toObject(() => name, (n) => ({ n }), (earlier) => earlier));
    assertEquals(json(object), `{${json(name)}:{"n":1}}`);
    assertEquals(Object.getPrototypeOf(object), Object.prototype);
  }
  assertEquals(Stream.empty().aggregate({}, { n: counting() }).toArray(), [{ n: 0 }]);
});

Deno.test("combining and toObject merge, unless a part cannot", () => {
  const collector = combining({
    n: counting<number>(),
    last: toObject((n: number) => n % 2, same, (_, b) => b),
  });
  assertEquals(merged([1, 2, 3], 2, collector), { n: 3, last: { 0: 2, 1: 3 } });
  assertEquals(combining({ own: Collectors.of({ init: () => 0, add: same }) }).merge, undefined);
});

testBothEngines("a join reads the others once in each run, and streams its own side", () => {
  let reads = 0;
  const others = Stream.of(1, 1, 2).peek(() => reads++);
  const joined = Stream.range(0, Infinity).leftJoin(others, same, same).take(3);
  const expected = [[0, undefined], [1, 1], [1, 1]];
  assertEquals<unknown>([joined.toArray(), [...joined], reads], [expected, expected, 6]);
  const zeroes = [0, "0", new Date(0), false, null];
  assertEquals(Stream.from(zeroes).innerJoin(zeroes, same, same).count(), 4);
});

testBothEngines("a join that fails, or never runs, closes the others", () => {
  const fail = (): never => {
    throw new Error("planned");
  };
  for (
    const run of [
      (others: Iterator<number>) => Stream.of(1).innerJoin(others, same, fail).toArray(),
      (others: Iterator<number>) => [...Stream.of(1).innerJoin(others, same, fail)],
      (others: Iterator<number>) =>
        Stream.of(1).leftJoin([1], same, fail).innerJoin(others, () => 1, same).count(),
    ]
  ) {
    let closes = 0;
    const others = { next: () => ({ value: 1 }), return: () => ({ done: true, value: closes++ }) };
    assertThrows(() => run(others as any), Error, "planned");
    assertEquals(closes, 1);
  }
});

Deno.test("an async join takes async others, awaits combine, and closes both sides", async () => {
  const others = () => ReadableStream.from([{ id: 2 }, { id: 1 }, { id: 2 }]);
  const joined = AsyncStream.of(1, 2, 3)
    .leftJoin(others(), same, ({ id }) => id, (n, other) => Promise.resolve([n, other?.id]));
  assertEquals(await joined.toArray(), [[1, 1], [2, 2], [2, 2], [3, undefined]]);
  for (const ending of ["abort", "error", "take nothing"]) {
    const cancelled: string[] = [];
    const stuck = (name: string) =>
      new ReadableStream<number>({
        start: (c) => c.enqueue(1),
        cancel: () => void cancelled.push(name),
      });
    const stream = AsyncStream.from(stuck("own"))
      .innerJoin(stuck("others"), same, ending === "error" ? later : same);
    if (ending === "take nothing") assertEquals(await stream.take(0).toArray(), []);
    else await assertRejects(() => stream.withSignal(AbortSignal.timeout(10)).toArray());
    assertEquals(cancelled.sort(), ["others", "own"], ending);
  }
});

Deno.test("aggregate, greatest and sortedBy with take let go of the items that they have seen", async () => {
  for (
    const report of [
      (s: AsyncStream<any>) =>
        s.aggregate({ odd: ({ n }) => n % 2 }, { top: greatest(3, ({ n }) => n) }),
      (s: AsyncStream<any>) => s.sortedBy(({ n }) => n, "desc").take(3),
    ]
  ) {
    const seen: WeakRef<object>[] = [];
    let alive = 0;
    const items = async function* () {
      for (let n = 0; n < 5000; n++) yield (seen[n] = new WeakRef({ n })).deref();
      await collectGarbage();
      alive = seen.filter((ref) => ref.deref()).length;
    };
    await report(AsyncStream.from(items())).count();
    assert(alive >= 3 && alive < 30, `${alive} items were kept`);
  }
});

testBothEngines("windows and join follow the iterator proposals", () => {
  const two = Stream.of(1, 2);
  assertEquals([two.windows(3).toArray(), two.windows(3, "allow-partial").toArray()], [[], [[
    1,
    2,
  ]]]);
  assertEquals([Stream.of<unknown>(1, null, undefined, [2, 3]).join(), two.join("")], [
    "1,,,2,3",
    "12",
  ]);
});

testBothEngines("bad arguments and keys are refused by name, and the advice works", () => {
  const numbers = Stream.of(2, 1);
  const compare = (a: number, b: number) => a - b;
  const pairOf = (n: number) => [n, n];
  for (
    const [run, message] of [
      [() => numbers.aggregate({ n: same }, bad({ n: counting() })), '"n" names both'],
      [() => numbers.aggregate(bad(same), {}), "expected key functions by name"],
      [() => numbers.aggregate(bad({ n: "n" }), {}), 'key "n" must be a function'],
      [() => numbers.aggregate({}, bad(counting())), "expected collectors by name"],
      [() => numbers.aggregate({}, bad({ n: counting })), 'as "n": expected a collector'],
      [() => numbers.aggregate({ n: later }, {}).count(), "returned a promise"],
      [() => numbers.sortedBy(bad("desc")), "key must be a function"],
      [() => numbers.sortedBy(same, "desc", "asc"), 'one "asc" or "desc" after a key'],
      [() => numbers.sortedBy(same, bad("DESC")), 'received "DESC"'],
      [() => numbers.sortedBy(bad(compare)), "for a comparator, use sorted"],
      [() => numbers.sortedBy(later).count(), "returned a promise"],
      [() => Stream.of<any>(1, "a").sortedBy(same).count(), "Cannot compare"],
      [() => numbers.maxBy(bad(compare)), "for a comparator, use max"],
      [() => numbers.take(1).minBy(later), "returned a promise"],
      [() => numbers.innerJoin([1], later, same).count(), "returned a promise"],
      [() => numbers.innerJoin([1], pairOf, pairOf).count(), "JSON.stringify([a, b])"],
      [() => numbers.innerJoin(bad(1), same, same), "expected an iterable"],
      [() => numbers.innerJoin([1], same, bad(undefined)), "otherKey must be a function"],
      [() => numbers.join(bad([1])), "use innerJoin"],
      [() => numbers.chunks(0), "size must be a positive integer"],
      [() => numbers.windows(1.5), "size must be a positive integer"],
      [() => numbers.windows(1, bad(2)), "undersized must be"],
      [() => numbers.chunkBy(later).count(), "returned a promise"],
      [() => numbers.groupBy(later), "returned a promise"],
      [() => quantile(95), "such as 0.95"],
      [() => numbers.collect(quantile(0.5, bad(String))), 'or missing: received "2"'],
      [() => greatest(-1), "count must be a non-negative integer"],
      [() => Stream.of<any>(1, "1").collect(toObject(same, same)), "pass a merge function"],
      [() => numbers.collect(toObject(bad(pairOf), same)), "toMap takes any"],
      [() => Stream.of<any>(1, null).average(), "mapNotNullish"],
    ] as const
  ) assertThrows(run, Error, message);
  const text = (n: number) => JSON.stringify(pairOf(n));
  assertEquals(numbers.innerJoin([1], text, text).toArray(), [[1, 1]]);
  const holed = Stream.of(1, null);
  assertEquals(holed.mapNotNullish(same).average(), 1);
  assertEquals(holed.collect(Collectors.mappingNotNullish((n) => n, averaging())), 1);
  assertEquals(holed.collect(filtering((n) => n !== null, averaging((n) => n!))), 1);
});
