import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { type Collector, Collectors as C, Stream } from "../../mod.ts";
import { bad, SEED, testBothEngines } from "../support/harness.ts";

const sum = (items: number[]) => items.reduce((a, b) => a + b, 0);
const isOdd = (n: number) => n % 2 === 1;
const byLastDigit = (a: number, b: number) => a % 10 - b % 10;
type Pair = [collector: Collector<number, unknown>, reference: (items: number[]) => unknown];

const LEAVES: Pair[] = [
  [C.toArray(), (items) => items],
  [C.toSet(), (items) => new Set(items)],
  [C.counting(), (items) => items.length],
  [C.summing((n: number) => 2 * n), (items) => 2 * sum(items)],
  [C.averaging(), (items) => items.length ? sum(items) / items.length : undefined],
  [C.joining(", ", "[", "]"), (items) => `[${items.join(", ")}]`],
  [C.minBy(byLastDigit), (items) => items.toSorted(byLastDigit)[0]],
  [C.maxBy(byLastDigit), (items) => items.toSorted((a, b) => byLastDigit(b, a))[0]],
  [C.reducing("", String, (a, b) => a + b), (items) => items.join("")],
  [C.reducing((a: number, b) => a + b), (items) => items.length ? sum(items) : undefined],
  [
    C.of({ init: () => 0, add: (a, n: number) => a ^ n, merge: (a, b) => a ^ b }),
    (items) => items.reduce((a, b) => a ^ b, 0),
  ],
  [
    C.toMap(isOdd, String, (a, b) => a + b),
    (items) => mapValues(Map.groupBy(items, isOdd), (group) => group.join("")),
  ],
  [C.summarizing(), (items) => ({
    count: items.length,
    sum: sum(items),
    min: items.length ? Math.min(...items) : undefined,
    max: items.length ? Math.max(...items) : undefined,
    average: items.length ? sum(items) / items.length : undefined,
  })],
];

function mapValues<K>(groups: Map<K, number[]>, fn: (group: number[]) => unknown) {
  return new Map([...groups].map(([key, group]) => [key, fn(group)]));
}
const oddKey = (n: number) => [null, undefined, NaN, "__proto__"][n % 4];

const WRAPPERS: ((inner: Pair) => Pair)[] = [
  (
    [c, f],
  ) => [
    C.collectingAndThen(C.groupingBy(oddKey, c), (map) => [...map]),
    (items) => [...mapValues(Map.groupBy(items, oddKey), f)],
  ],
  (
    [c, f],
  ) => [
    C.partitioningBy(isOdd, c),
    (items) => [f(items.filter(isOdd)), f(items.filter((n) => !isOdd(n)))],
  ],
  ([c, f]) => [C.mapping((n: number) => n >> 1, c), (items) => f(items.map((n) => n >> 1))],
  ([c, f]) => [
    C.mappingNotNullish((n: number) => [null, undefined, n, 0][Math.abs(n) % 4], c),
    (items) => f(items.flatMap((n) => [[], [], [n], [0]][Math.abs(n) % 4]!)),
  ],
  ([c, f]) => [C.filtering((n: number) => n > 9, c), (items) => f(items.filter((n) => n > 9))],
  (
    [c, f],
  ) => [
    C.flatMapping((n: number) => [n, n + 1], c),
    (items) => f(items.flatMap((n) => [n, n + 1])),
  ],
  (
    [c, f],
  ) => [
    C.teeing(c, C.counting(), (a, n) => ({ a, n })),
    (items) => ({ a: f(items), n: items.length }),
  ],
];

testBothEngines("nested collectors agree with array code, whole or merged from two parts", () => {
  const part = fc.array(fc.nat(30));
  const wrappers = fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...LEAVES), wrappers, part, part, (leaf, wrappers, left, right) => {
      const [collector, reference] = wrappers.reduce((inner, wrap) => wrap(inner), leaf);
      const expected = reference([...left, ...right]);
      assertEquals(Stream.concat(left, right).collect(collector), expected);
      const [a, b] = [left, right].map((items) =>
        items.reduce((state, n) => collector.add(state, n), collector.init())
      );
      assertEquals(collector.finish(collector.merge!(a, structuredClone(b))), expected);
    }),
    { seed: SEED, numRuns: 600 },
  );
});

testBothEngines("collectors refuse bad input, naming it", () => {
  const words = Stream.of("ant", "ape");
  assertThrows(
    () => words.collect(C.toMap((s) => s[0], (s) => s)),
    RangeError,
    'key "a" has both "ant" and "ape"',
  );
  assertThrows(() => words.collect(C.summing(bad((s: string) => s))), TypeError, 'received "ant"');
  assertThrows(
    () => words.collect(C.flatMapping(bad((s: string) => s), C.toArray())),
    TypeError,
    "iterable",
  );
  assertThrows(() => C.groupingBy(String, bad(C.counting)), TypeError, "expected a collector");
});

testBothEngines("a changed copy of a built-in collector runs as changed", () => {
  const byTwos: Collector<number, number> = {
    ...C.counting(),
    add: (count) => (count as number) + 2,
  };
  assertEquals(Stream.of(1, 2).collect(byTwos), 4);
  assertEquals(Stream.of(1, 2).collect(C.reducing(10, (a, b) => a - b)), 7);
});
