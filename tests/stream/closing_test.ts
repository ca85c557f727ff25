// Every source that a stream was given is closed once, and an abort never waits long for that.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Readable } from "node:stream";
import { AsyncStream, Collectors, Stream } from "../../mod.ts";
import { runScript, SEED, sleep, testBothEngines } from "../support/harness.ts";

const never = new Promise<never>(() => {});
const fail = () => JSON.parse("{");

function endless(closes: unknown[]): IterableIterator<number> {
  return {
    [Symbol.iterator]() {
      return this;
    },
    next: () => ({ value: 1 }),
    return: () => (closes.push("closed"), { done: true, value: undefined }),
  };
}

testBothEngines("an iterator that a run never reaches is closed, once", () => {
  const broken = Collectors.of({ init: fail, add: fail });
  const runs: ((unreached: IterableIterator<number>) => unknown)[] = [
    (it) => Stream.concat([1, 2], it).take(1).count(),
    (it) => Stream.concat([1], Stream.concat([2], Stream.from(it).map(fail))).find(),
    (it) => Stream.concat([1], it).take(0).count(),
    (it) => [...Stream.concat([1], it).take(1)],
    (it) => Stream.concat([1], it)[Symbol.iterator]().return!(),
    (it) => Stream.of(1).zip(it).take(0).count(),
    (it) => Stream.of(1).removeAll(it).take(0).count(),
    (it) => assertThrows(() => Stream.concat([1], it).forEach(fail), SyntaxError),
    (it) => assertThrows(() => Stream.from(it).collect(broken), SyntaxError),
    (it) => assertThrows(() => Stream.from(it).removeAll([1], fail).count(), SyntaxError),
    (it) => assertThrows(() => [...Stream.from(it).removeAll([1], fail)], SyntaxError),
    (it) => assertThrows(() => Stream.from(it).contains(1, fail), SyntaxError),
  ];
  for (const run of runs) {
    const closes: unknown[] = [];
    run(endless(closes));
    assertEquals(closes, ["closed"], String(run));
  }
});

/** Endless sources of each kind. They note how they were closed, and may never finish closing. */
const SOURCES = {
  web: (closes: unknown[], hangs: boolean) =>
    new ReadableStream<number>({
      pull: (controller) => controller.enqueue(1),
      cancel: (reason) => (closes.push(reason), hangs ? never : undefined),
    }),
  node: (closes: unknown[], hangs: boolean): AsyncIterable<number> =>
    new Readable({
      objectMode: true,
      read() {
        this.push(1);
      },
      destroy: (reason, done) => (closes.push(reason), hangs || done(reason)),
    }),
  iterator: (closes: unknown[], hangs: boolean): AsyncIterableIterator<number> => ({
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => Promise.resolve({ value: 1 }),
    return:
      () => (closes.push(undefined), hangs ? never : Promise.resolve({ done: true, value: 0 })),
  }),
};
const kinds = fc.constantFrom(...Object.keys(SOURCES) as (keyof typeof SOURCES)[]);

type Numbers = AsyncStream<number>;
const joins = fc.constantFrom<(a: Numbers, b: Numbers) => Numbers>(
  (a, b) => AsyncStream.concat(a, b),
  (a, b) => AsyncStream.concat([1], AsyncStream.concat(a, b.map((n) => n))),
  (a, b) => a.zip(b, (n) => n),
  (a, b) => AsyncStream.merge(a, b),
  (a, b) => AsyncStream.concat(a, AsyncStream.merge(b)).throttle(9, 1),
  (a, b) => AsyncStream.merge(a, b).chunks(2, { maxWait: 60_000 }).flatMap((chunk) => chunk),
  (a, b) => AsyncStream.merge(a, b).mapConcurrent(2, (n) => n, { readAhead: 2, timeout: 60_000 }),
  (a, b) => AsyncStream.concat(a, b).mapConcurrent(2, (n) => n),
  (a, b) => AsyncStream.concat(a, AsyncStream.of(1).zip(b, (n) => n)),
);

Deno.test("an early exit or an error closes every async source, once", () => {
  const exits = fc.constantFrom<(numbers: Numbers) => Promise<unknown>>(
    (s) => s.take(0).count(),
    (s) => s.take(3).count(),
    (s) => s.containsAny([]),
    (s) => s.toReadableStream().cancel(),
    (s) => assertRejects(() => s.forEach(fail), SyntaxError),
    (s) => assertRejects(() => s.collect(Collectors.of({ init: fail, add: fail })), SyntaxError),
  );
  return fc.assert(
    fc.asyncProperty(kinds, kinds, joins, exits, async (first, second, join, exit) => {
      const closes: unknown[][] = [[], []];
      const [a, b] = [first, second].map((kind, i) =>
        AsyncStream.from<number>(SOURCES[kind](closes[i]!, false))
      );
      await exit(join(a!, b!));
      await sleep();
      assertEquals(closes.map((reasons) => reasons.length), [1, 1]);
    }),
    { seed: SEED, numRuns: 400 },
  );
});

Deno.test("an abort closes every source with its reason, and waits for no close that hangs", () =>
  fc.assert(
    fc.asyncProperty(kinds, kinds, joins, fc.boolean(), async (first, second, join, hangs) => {
      const controller = new AbortController(), reason = new RangeError("enough");
      const closes: unknown[][] = [[], []];
      const [a, b] = [first, second].map((kind, i) =>
        AsyncStream.from<number>(SOURCES[kind](closes[i]!, hangs))
      );
      const run = join(a!, b!).withSignal(controller.signal)
        .forEach((_, i) => i === 2 && controller.abort(reason));
      await assertRejects(() => run, RangeError, "enough");
      await sleep();
      assertEquals(
        closes,
        [first, second].map((kind) => [kind === "iterator" ? undefined : reason]),
      );
    }),
    { seed: SEED, numRuns: 120 },
  ));

Deno.test("an abort ends a run that has its answer, but whose close hangs", async () => {
  const response = new Response(
    new ReadableStream({
      pull: (controller) => controller.enqueue(new TextEncoder().encode("line\n")),
    }),
  );
  response.clone();
  const sources = [
    AsyncStream.lines(response.body!),
    AsyncStream.from(SOURCES.web([], true)).mapConcurrent(1, (n) => n),
    AsyncStream.from(SOURCES.iterator([], true)),
  ];
  for (const source of sources as AsyncStream<unknown>[]) {
    await assertRejects(() => source.withSignal(AbortSignal.timeout(10)).find(), DOMException);
  }
});

Deno.test("a timer can abort an endless run that awaits only microtasks", async () => {
  const naturals = AsyncStream.from(Stream.range(0, Infinity));
  const growing = Array(2000).fill(0);
  let cleanups = 0;
  const emitting = AsyncStream.of(1).mapMulti(async (n, emit) => {
    try {
      while (await emit(n));
    } finally {
      cleanups++;
    }
  });
  const endlessRuns: AsyncStream<unknown>[] = [
    naturals,
    naturals.map((n) => Promise.resolve(n)),
    naturals.mapConcurrent(4, (n) => n),
    AsyncStream.of(1).flatMap(() => naturals),
    AsyncStream.of(1).zip(naturals.filter(() => false)),
    AsyncStream.of(1).flatMap(() => growing).peek(() => growing.push(0)),
    AsyncStream.lines(Stream.generate(() => "line\n")),
    emitting,
    emitting.map((n) => Promise.resolve(n)),
  ];
  for (const stream of endlessRuns) {
    await assertRejects(() => stream.withSignal(AbortSignal.timeout(20)).count(), DOMException);
  }
  await sleep();
  assertEquals(cleanups, 2);
});

Deno.test("a source that was never read can neither hold up a run nor fail it", async () => {
  const errored = new ReadableStream<number>({
    start: (controller) => controller.error(new Error()),
  });
  for (const unread of [errored, SOURCES.web([], true), SOURCES.iterator([], true)]) {
    assertEquals(await AsyncStream.concat([1], unread).find(), 1);
  }
  const closes: unknown[] = [];
  assertEquals(await AsyncStream.of(1).removeAll(endless(closes)).take(0).count(), 0);
  assertEquals(closes, ["closed"]);
});

Deno.test("a source that a mapper gives after an abort is closed", async () => {
  const controller = new AbortController(), closes: unknown[] = [];
  const late = AsyncStream.of(1).withSignal(controller.signal).flatMap(async () => {
    controller.abort("enough");
    await sleep();
    return SOURCES.web(closes, false);
  });
  assertEquals(await late.count().catch((reason) => reason), "enough");
  await sleep(5);
  assertEquals(closes, ["enough"]);
});

Deno.test("a second run over a Node stream or a web stream is refused", async () => {
  for (const source of [Readable.from([1]), ReadableStream.from([1])]) {
    const numbers = AsyncStream.from<number>(source);
    assertEquals(await numbers.toArray(), [1]);
    await assertRejects(() => numbers.count(), TypeError, "only once");
    await assertRejects(() => AsyncStream.from<number>(source).count(), TypeError, "only once");
  }
});

Deno.test("a promise that rejects before its turn fails the run, not the process", async () => {
  const { code, out, err } = await runScript(`
    const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    const both = () => [wait(30), wait(1).then(() => Promise.reject(new Error("soon")))];
    const sources = [
      () => C.AsyncStream.from(new Set(both())),
      () => C.AsyncStream.from(C.Stream.from(both()).take(2)),
      () => C.AsyncStream.concat([wait(30)], new Set(both())),
      () => C.AsyncStream.of(1).flatMap(() => new Set(both())),
      () => C.AsyncStream.of(1, 2).zip(new Set(both())),
    ];
    for (const source of sources) await source().count().catch((e) => console.log(e.message));`);
  assert(code === 0 && out === "soon\n".repeat(5), out + err);
});
