import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Emit, mapMulti, Stream } from "../../mod.ts";
import { bad, ROOT, runScript, tempFolder, testBothEngines } from "../support/harness.ts";

function* logged(name: string, log: string[]) {
  try {
    for (let i = 0;; i++) yield i;
  } finally {
    log.push(name);
  }
}

const endless = (_: number, emit: Emit<number>) => {
  for (let i = 0; emit(i); i++);
};

testBothEngines("a stream is a lazy plan that branches and runs again", () => {
  const double = spy((x: number) => x * 2);
  const doubled = Stream.of(1, 2, 3).map(double);
  const firstTwo = doubled.take(2);
  assertSpyCalls(double, 0);
  assertEquals([firstTwo.toArray(), doubled.sum(), [...firstTwo]], [[2, 4], 12, [2, 4]]);
  assertSpyCalls(double, 7);
});

testBothEngines("a second run over a one-shot source throws", () => {
  const iterator = [1].values(), inner = [1].values();
  let done = false;
  const bare = { next: () => ({ value: 1, done: done || !(done = true) }) };
  for (const source of [iterator, bare, { [Symbol.iterator]: () => inner }]) {
    const stream = Stream.from<number>(source);
    assertEquals(stream.toArray(), [1]);
    assertThrows(() => stream.map((x) => x).count(), TypeError, "only once");
    assertThrows(() => [...stream], TypeError, "only once");
  }
});

testBothEngines("from() takes every kind of source", () => {
  class Backwards extends Array<number> {
    override [Symbol.iterator]() {
      return Array.prototype.toReversed.call(this).values();
    }
  }
  for (
    const items of [
      new Uint8Array([1, 2]),
      "a😀",
      new Set([1]),
      new Map([[1, 2]]),
      Backwards.of(1, 2),
    ]
  ) {
    assertEquals(Stream.from<unknown>(items).toArray(), [...items]);
    if (typeof items === "object") {
      assertEquals(Stream.of(0).flatMap<unknown>(() => items).toArray(), [...items]);
    }
  }
  assertThrows(() => Stream.from(bad(null)), TypeError, "received null");
  assertThrows(() => Stream.from(bad(new ReadableStream())), TypeError, "AsyncStream");
});

testBothEngines("range() counts up, down and without end", () => {
  assertEquals(Stream.range(5, 0, -2).toArray(), [5, 3, 1]);
  assertEquals(Stream.range(3, 3).count() + Stream.range(3, 0).count(), 0);
  assertEquals([...Stream.range(0, Infinity, 0.5).take(3)], [0, 0.5, 1]);
  assertEquals(Stream.range(1, 1.3, 0.1).count(), 3);
  for (let tenths = 1; tenths < 40; tenths++) {
    const end = 3 * tenths / 10;
    assert(
      Stream.range(tenths / 10, end, 0.1).every((x) => x < end) &&
        Stream.range(-tenths / 10, -end, -0.1).every((x) => x > -end),
    );
  }
  assertThrows(() => Stream.range(0, 1, 0), RangeError, "step");
  assertThrows(() => Stream.range(0, NaN), RangeError, "end");
});

testBothEngines("a long run agrees with the iterator helpers", () => {
  const items = Array.from({ length: 10_000 }, (_, i) => i / 4);
  const run = (source: Pick<IteratorObject<number>, "filter">) =>
    source.filter((_, i) => i % 3 > 0).drop(3000).flatMap((x, i) => [x, i]).take(7001).reduce((
      a,
      x,
      i,
    ) => a + x * i);
  assertEquals(run(bad(Stream.from(items))), run(items.values()));
  assertEquals(run(bad(Stream.range(0, 2500, 0.25))), run(items.values()));
});

testBothEngines("every way of taking the index gets it", () => {
  const callbacks: ((x: number, i: number) => unknown)[] = [
    (_, i) => i,
    (_, i = 9) => i,
    (...args) => args[1],
    function (_) {
      return arguments[1];
    },
    ((_: unknown, i: number) => i).bind(null),
  ];
  for (const callback of callbacks) {
    assertEquals(Stream.of(7, 8, 9).drop(1).map(callback).toArray(), [0, 1]);
  }
});

testBothEngines("emit() says when to stop, and drops what comes later", () => {
  assertEquals(mapMulti([1], endless).take(3).toArray(), [0, 1, 2]);
  assertEquals([...mapMulti([1], endless).flatMap((x) => [x, x]).take(3)], [0, 0, 1]);
  const answers: boolean[] = [];
  const taken = mapMulti([1, 2], (x, emit) => answers.push(emit(x), emit(x), emit(x))).take(2);
  assertEquals([taken.toArray(), answers], [[1, 1], [true, false, false]]);
});

testBothEngines("emit() throws once its mapper has returned", () => {
  let kept: Emit<number> | undefined;
  assertThrows(
    () => mapMulti([1, 2], (x, emit) => (kept ??= emit)(x)).count(),
    TypeError,
    "returned",
  );
  assertThrows(() => kept!(1), TypeError, "returned");
});

testBothEngines("mapMulti() refuses async and generator mappers", () => {
  assertThrows(() => mapMulti([1], async () => {}), TypeError, "AsyncStream");
  const late = mapMulti([1], (x, emit) => Promise.resolve(x).then(emit));
  assertThrows(() => late.count(), TypeError, "AsyncStream");
  assertThrows(() => mapMulti([1], function* () {}), TypeError, "flatMap");
});

Deno.test("for…of over an endless mapper is refused before the memory fills", () => {
  assertThrows(() => mapMulti([1], endless)[Symbol.iterator]().next(), RangeError, "take()");
});

testBothEngines("an early exit or a throw closes every iterator, inner first", () => {
  const exits: ((stream: Stream<number>) => unknown)[] = [
    (stream) => stream.take(2).count(),
    (stream) => [...stream.take(2)],
    ([first]) => first,
    (stream) => assertThrows(() => stream.forEach(() => JSON.parse("{")), SyntaxError),
    (stream) => assertThrows(() => [...stream.map(() => JSON.parse("{"))], SyntaxError),
  ];
  for (const exit of exits) {
    const log: string[] = [];
    exit(
      Stream.from(logged("outer", log))
        .flatMap(() => Stream.from(logged("middle", log)))
        .flatMap(() => logged("inner", log)),
    );
    assertEquals(log, ["inner", "middle", "outer"]);
  }
});

testBothEngines("counts are read as the iterator helpers read them", () => {
  const outcome = (run: () => unknown) => {
    try {
      return run();
    } catch (error) {
      return (error as Error).name;
    }
  };
  for (const count of [0, -0.5, 1.9, "2", Infinity, -1, NaN, undefined, null, 1n].map(bad)) {
    for (const name of ["take", "drop"] as const) {
      assertEquals(
        outcome(() => Stream.of(1, 2, 3)[name](count).toArray()),
        outcome(() => [1, 2, 3].values()[name](count).toArray()),
      );
    }
  }
});

testBothEngines("a run that needs no item still closes its source, unread", () => {
  const runs: ((stream: Stream<unknown>) => unknown)[] = [
    (stream) => stream.take(0).count(),
    (stream) => stream.containsAll([]),
    (stream) => stream[Symbol.iterator]().return!(),
    (stream) => Stream.empty().zip(stream).count(),
  ];
  for (const run of runs) {
    const source = {
      next: spy(() => ({ value: 1 })),
      return: spy(() => ({ done: true as const, value: 0 })),
    };
    run(Stream.from(source).map(() => JSON.parse("{")));
    assertSpyCalls(source.next, 0);
    assertSpyCalls(source.return, 1);
  }
});

testBothEngines("bad input gets a clear error", () => {
  assertThrows(
    () => Stream.of(1).map(bad(3)),
    TypeError,
    "Cannot map items: callback must be a function: received 3",
  );
  assertThrows(() => Stream.of(1).flatMap(bad(() => "ab")).count(), TypeError, 'received "ab"');
  assertThrows(() => [...Stream.of(1).flatMap(bad(() => 1))], TypeError, "iterable");
  assertThrows(() => Stream.of<number>().reduce((a) => a), TypeError, "no initial value");
  assertEquals(Stream.of<number>().reduce((a) => a, undefined), undefined);
  assertThrows(() => Stream.of(1, bad("2")).sum(), TypeError, 'received "2"');
  for (const item of [null, true, 1n]) assertThrows(() => Stream.of(1, bad(item)).sum(), TypeError);
  assertEquals(Stream.of(1, NaN).sum(), NaN);
  assertThrows(() => Stream.of(1).collect(bad({})), TypeError, "collector");
});

Deno.test("a plan at the stage limit runs, and a longer one is refused", () => {
  const stages: ((stream: Stream<number>) => Stream<number>)[] = [
    (stream) => stream.map((x) => x),
    (stream) => stream.flatMap((x) => new Set([x])),
    (stream) => stream.mapMulti((x, emit) => emit(x)),
  ];
  for (const stage of stages) {
    let stream = Stream.of(1);
    for (let i = 0; i < 1000; i++) stream = stage(stream);
    assertEquals([stream.sum(), ...stream], [1, 1]);
    assertThrows(() => stage(stream), RangeError, "at most 1000");
  }
});

Deno.test("streams leave V8's fast kinds of array as they are", async () => {
  const { out, err } = await runScript(
    `const isFast = new Function("a", "b", "return %HasSmiElements(a) && %HasDoubleElements(b)");
    C.configureCodegen({ mode: "off" });
    const integers = [1, 2], fractions = [0.5, 1.5];
    // This is about the library's shared loops. The compiler does not follow a parameter.
    const count = (stream, items) => stream.zip(items).flatMap(() => items).count();
    for (let i = 0; i < 50_000; i++) {
      for (const items of [integers, fractions, [{}]]) count(C.Stream.from(items), items);
    }
    console.log(isFast(integers, fractions));`,
    ["--v8-flags=--allow-natives-syntax"],
  );
  assertEquals(out, "true\n", err);
});

testBothEngines("flatMap() reads an iterator that is not iterable, as the helpers do", () => {
  function bare() {
    const iterator = [1, 2].values();
    return { [Symbol.iterator]: undefined, next: () => iterator.next() };
  }
  const flattened = Stream.of(0).flatMap<number>(bad(bare));
  assertEquals([flattened.toArray(), [...flattened]], [[1, 2], [1, 2]]);
  const notIterable = Stream.of(0).flatMap(bad(() => ({ [Symbol.iterator]: 1, next: () => ({}) })));
  assertThrows(() => notIterable.count(), TypeError, "must return an iterable object");
});

testBothEngines("a stream's iterator ends as a generator does", () => {
  const items = [1, 2, 3];
  const start = () =>
    Stream.from(items).map((x) => x === 3 ? JSON.parse("{") : x)[Symbol.iterator]();
  const [returned, thrown, failed] = [start(), start(), start()];
  assertEquals(returned.return!(7), { value: 7, done: true });
  assertThrows(() => thrown.throw!(new RangeError()), RangeError);
  assertThrows(() => [...failed], SyntaxError);
  items.push(4);
  for (const iterator of [returned, thrown, failed]) assert(iterator.next().done);
  assert(start() instanceof Iterator);
});

Deno.test("two copies of the library can flatten each other's streams", async () => {
  using folder = tempFolder();
  cpSync(`${ROOT}src`, `${folder.path}/src`, { recursive: true });
  const other = await import(pathToFileURL(`${folder.path}/src/stream/stream.ts`).href);
  const rows = () => Stream.range(0, 20_000);
  for (let round = 0; round < 3; round++) {
    assertEquals(Stream.of(1, 2).flatMap(rows).count(), 40_000);
    assertEquals(other.Stream.of(1, 2).flatMap(rows).sum(), 399_980_000);
    assertEquals(other.Stream.of(1, 2).flatMap(rows).take(20_002).sum(), 199_990_001);
  }
});
