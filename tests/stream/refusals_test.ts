// What streams refuse, in the same words on every engine.
// deno-lint-ignore-file no-explicit-any require-await
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  allOf,
  anyOf,
  AsyncStream,
  Collectors as C,
  Comparators,
  explain,
  named,
  not,
  ParallelStream,
  Stream,
  WorkerPool,
} from "../../mod.ts";
import { bad, runScript } from "../support/harness.ts";
import { ENGINE_NAMES, onEngine } from "./engines.ts";

const later: any = (..._: unknown[]) => Promise.reject(new Error("must not go unobserved"));

/** Where even `AsyncStream` wants its answer at once. */
const NEVER_AWAITED: ((stream: any) => unknown)[] = [
  (s) => s.removeAll([], later).count(),
  (s) => s.retainAll([1], later).count(),
  (s) => s.contains(1, later),
  (s) => s.containsAll([1], later),
  (s) => s.sorted(later).count(),
  (s) => s.sorted(Comparators.by(later)).take(1).count(),
  (s) => s.min(later),
  (s) => s.max(Comparators.chain(later)),
  (s) => s.filter(allOf(later)).count(),
  (s) => s.filter(anyOf(later)).count(),
  (s) => s.filter(not(later)).count(),
  (s) => s.collect(C.groupingBy(later)),
  (s) => s.collect(C.partitioningBy(later)),
  (s) => s.collect(C.filtering(later, C.counting())),
  (s) => s.collect(C.toMap(later, String)),
];

const AWAITED_WHEN_ASYNC: ((stream: any) => unknown)[] = [
  ...["filter", "takeWhile", "dropWhile", "distinctBy"].flatMap((name) => [
    (s: any) => s[name](later).count(),
    (s: any) => [...s[name](later)],
  ]),
  ...["find", "some", "every", "none"].map((name) => (s: any) => s[name](later)),
  () => Stream.iterate(1, later, (n) => n + 1).take(9).count(),
  () => explain(later, 1),
];

for (const engine of ENGINE_NAMES) {
  Deno.test(`a promise is never taken for true, or for a key (${engine})`, () =>
    onEngine(engine, () => {
      for (const use of [...NEVER_AWAITED, ...AWAITED_WHEN_ASYNC]) {
        assertThrows(() => use(Stream.of(1, 2)), TypeError, "in AsyncStream's map");
      }
    }));

  Deno.test(`what is no number gets our message (${engine})`, () =>
    onEngine(engine, () => {
      const valued = { valueOf: () => 1 };
      for (const item of [1n, Symbol("s"), "1", null, valued]) {
        const items = Stream.of<number>(1, bad(item)).drop(0);
        for (const run of [() => items.sum(), () => items.average()]) {
          assertThrows(run, TypeError, "each must be a number: received");
        }
      }
    }));
}

Deno.test("async streams refuse a promise where they do not await", async () => {
  for (const use of NEVER_AWAITED) {
    await assertRejects(async () => use(AsyncStream.of(1, 2)), TypeError, "in AsyncStream's map");
  }
});

Deno.test("workers refuse a promise in the same words", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const numbers = ParallelStream.range(0, 2000, { pool });
  const pending: any = () => Promise.resolve(false);
  const runs = [
    () => numbers.filter(pending).count(),
    () => numbers.filter(not(pending)).count(),
    () => numbers.every(pending),
    () => numbers.collect(C.groupingBy(pending)),
  ];
  for (const run of runs) await assertRejects(run, TypeError, "in AsyncStream's map");
});

Deno.test("the advice on promises works when followed", async () => {
  const isEven = (n: number) => Promise.resolve(n % 2 === 0);
  assertEquals(await AsyncStream.of(1, 2).filter(isEven).toArray(), [2]);
  const groups = await AsyncStream.of(1, 2)
    .map(async (n) => ({ n, even: await isEven(n) }))
    .collect(C.groupingBy((row) => row.even, C.counting()));
  assertEquals(groups, new Map([[false, 1], [true, 1]]));
  const heard: boolean[] = [];
  const logged = named("even", isEven, (_, passed) => heard.push(passed));
  assertEquals([await AsyncStream.of(1, 2).filter(logged).toArray(), heard], [[2], [false, true]]);
});

Deno.test("distinct() past the size of a Set gets our message", () => {
  const run = () => Stream.range(0, 2 ** 24 + 1).distinct().count();
  assertThrows(run, RangeError, "at most 16777216 different keys");
});

Deno.test("so does every other collection of keys", async () => {
  const { out, err } = await runScript(`
    // Stands in for the engine's limit, which takes gigabytes to reach with a Map.
    for (const [type, method] of [[Set, "add"], [Map, "set"]]) {
      const original = type.prototype[method];
      type.prototype[method] = function (key, value) {
        if (key === 1_000_001 && !this.has(key)) throw new RangeError("maximum size exceeded");
        return original.call(this, key, value);
      };
    }
    const many = C.Stream.range(0, 2_000_000), { groupingBy, counting, toMap } = C.Collectors;
    const runs = [
      () => many.toSet(),
      () => many.collect(groupingBy((n) => n, counting())),
      () => many.collect(toMap((n) => n, (n) => n)),
      () => C.Stream.of(1).removeAll(many).count(),
      () => many.containsAny(many.map((n) => -1 - n)),
    ];
    for (const run of runs) try { run(); } catch (error) { console.log(error.message); }`);
  assertEquals(out.match(/at most 1000001 different keys/g)?.length, 5, out + err);
});

Deno.test("a recursive flatMap goes 1,000 deep, and much deeper gets our message", async () => {
  const { out, err } = await runScript(`
    const walk = (S) => function down(n) {
      return S.concat([n], S.from(n > 0 ? [n - 1] : []).flatMap(down));
    };
    const attempt = (run) => { try { return run(); } catch (error) { return error.message; } };
    const tree = walk(C.Stream);
    console.log(tree(1000).count(), [...tree(1000)].length, await walk(C.AsyncStream)(2500).count());
    console.log(attempt(() => tree(1e6).count()));
    console.log(attempt(() => [...tree(1e6)]));
    console.log(attempt(() => C.Stream.of(1).flatMap(function own() { return own(); }).count()));`);
  const [counts, pushed, pulled, own] = out.split("\n");
  assertEquals(counts, "1001 1001 2501", err);
  for (const message of [pushed, pulled]) assert(message!.includes("nested deeper"), message);
  assertEquals(own, "Maximum call stack size exceeded");
});

Deno.test("the rest of the streams' advice works when followed", async () => {
  const once = Stream.from(Stream.from([1, 2].values()).toArray());
  assertEquals([once.sum(), once.sum()], [3, 3]);
  const jobs = Stream.of<{ pending?: Promise<void> }>({}, { pending: Promise.resolve() });
  assertEquals(jobs.filter((job) => job.pending !== undefined).count(), 1);
  const fetched = (n: number) => Promise.resolve([n, n]);
  assertThrows(
    () => Stream.of(1).flatMap(bad(fetched)).count(),
    TypeError,
    "AsyncStream's flatMap",
  );
  assertEquals(await AsyncStream.of(1).flatMap(fetched).count(), 2);
  function* withOwnStack(depth: number) {
    for (const stack = [depth]; stack.length > 0;) {
      const n = stack.pop()!;
      yield n;
      if (n > 0) stack.push(n - 1);
    }
  }
  assertEquals(Stream.from(withOwnStack(100_000)).count(), 100_001);
  assertEquals(Stream.of("bb", "a").min(Comparators.by((s) => s.length)), "a");
});
