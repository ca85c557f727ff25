import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { type AsyncEmit, AsyncStream, Stream } from "../../mod.ts";
import { bad, sleep } from "../support/harness.ts";

const never = new Promise<never>(() => {});

/** Counts from 0 as it is read, and hangs after `available` items. */
function counter(available = Infinity) {
  const state = { pulls: 0, cancels: 0 };
  const stream = new ReadableStream<number>({
    pull: (controller) => state.pulls < available ? controller.enqueue(state.pulls++) : never,
    cancel: () => void state.cancels++,
  }, { highWaterMark: 0 });
  return { state, stream, numbers: AsyncStream.from(stream) };
}

Deno.test("every way out cancels and unlocks the source, once", async () => {
  const exits: ((numbers: AsyncStream<number>) => Promise<unknown>)[] = [
    (s) => s.take(0).count(),
    (s) => s.take(1).count(),
    (s) => s.containsAll([]),
    (s) => s.toReadableStream().cancel(),
    (s) => AsyncStream.of().zip(s).count(),
    (s) => AsyncStream.of(1).containsAny(s),
    async (s) => {
      const controller = new AbortController();
      for await (const _ of s.withSignal(controller.signal)) {
        controller.abort();
        break;
      }
    },
    (s) => s.mapConcurrent(8, (n) => n).find(),
    (s) => AsyncStream.of(1).zip(s).count(),
    (s) => AsyncStream.concat([0], s).contains(1),
    (s) => assertRejects(() => s.map(() => JSON.parse("{")).count(), SyntaxError),
    (s) => assertRejects(() => s.mapConcurrent(8, () => JSON.parse("{")).count(), SyntaxError),
    async (s) => {
      for await (const _ of s) break;
    },
    async (s) => {
      const reader = s.drop(9).toReadableStream().getReader();
      const read = reader.read();
      await sleep();
      await Promise.all([reader.cancel(), read]);
    },
  ];
  for (const exit of exits) {
    const { state, stream, numbers } = counter(3);
    await exit(numbers);
    await sleep();
    assertEquals([state.cancels, stream.locked], [1, false], String(exit));
    await assertRejects(() => numbers.count(), TypeError, "only once");
  }
});

Deno.test("an abort ends a run at once, whatever it waits for", async () => {
  const waits: ((numbers: AsyncStream<number>) => AsyncStream<unknown>)[] = [
    (s) => s,
    (s) => s.map(() => never),
    (s) => s.take(2).sorted().map(() => never),
    (s) => s.mapConcurrent(2, () => never),
    (s) => s.mapMulti(() => never),
    (s) => s.flatMap(() => [never]),
    (s) => s.zip([never]),
  ];
  for (const wait of waits) {
    const controller = new AbortController(), { state, numbers } = counter(3);
    const run = wait(numbers.withSignal(controller.signal)).count();
    await sleep();
    controller.abort(new RangeError("enough"));
    await assertRejects(() => run, RangeError, "enough");
    assertEquals(state.cancels, 1);
  }
  const { state, numbers } = counter();
  await assertRejects(() => numbers.withSignal(AbortSignal.abort()).count(), DOMException);
  assertEquals(state.pulls, 0);
});

Deno.test("an abort closes sources inner first, before the run fails", async () => {
  const controller = new AbortController(), log: string[] = [];
  async function* logged(name: string, delay: number) {
    try {
      yield 1;
    } finally {
      log.push(await sleep(delay).then(() => name));
    }
  }
  const nested = AsyncStream.from(logged("outer", 0)).flatMap(() => logged("inner", 5)).withSignal(
    controller.signal,
  );
  await assertRejects(() => nested.forEach(() => (controller.abort(), never)), DOMException);
  assertEquals(log, ["inner", "outer"]);
});

Deno.test("a rejected promise in an array is reported in its turn, and only then", async () => {
  const items = AsyncStream.of(1).flatMap(() => [sleep(5), Promise.reject(new RangeError())]);
  await assertRejects(() => items.toArray(), RangeError);
});

Deno.test("no callback runs after an abort", async () => {
  const controller = new AbortController(), seen: string[] = [];
  const run = AsyncStream.lines(["a\nb\nc\n"]).withSignal(controller.signal).forEach((line) => {
    seen.push(line);
    controller.abort();
  });
  await assertRejects(() => run, DOMException);
  assertEquals(seen, ["a"]);
});

Deno.test("mapConcurrent() pulls only for a free slot, and keeps or drops order", async () => {
  for (const [ordered, pulls, expected] of [[true, 3, [0, 1, 2]], [false, 5, [2, 1, 0]]] as const) {
    const { state, numbers } = counter();
    const tasks: { finish(): void; signal: AbortSignal }[] = [];
    const run = numbers.mapConcurrent(
      3,
      (n, _, signal) => new Promise((resolve) => tasks.push({ finish: () => resolve(n), signal })),
      { ordered },
    )
      .take(3).toArray();
    await sleep();
    tasks[2]!.finish(), tasks[1]!.finish();
    await sleep();
    assertEquals(state.pulls, pulls);
    tasks[0]!.finish();
    assertEquals(await run, [...expected]);
    assert(tasks.every(({ signal }) => signal.aborted));
  }
});

Deno.test("mapConcurrent() delivers what came before a failure, and drops later failures", async () => {
  const seen: number[] = [];
  const results = AsyncStream.from(Stream.range(0, Infinity))
    .mapConcurrent(
      4,
      (n) => n === 0 ? sleep(5).then(() => n) : Promise.reject(new Error(`failed ${n}`)),
    );
  await assertRejects(() => results.forEach((n) => seen.push(n)), Error, "failed 1");
  assertEquals(seen, [0]);
  assertThrows(() => results.mapConcurrent(0, String), RangeError, "limit");
});

Deno.test("mapMulti() holds an async mapper until there is room, and tells it to stop", async () => {
  let emitted = 0, kept: AsyncEmit<number>;
  const endless = AsyncStream.of(1).mapMulti(async (_, emit) => {
    for (kept = emit; await emit(emitted++););
  });
  for await (const n of endless) {
    await sleep();
    assertEquals(emitted, n + 1);
    if (n === 2) break;
  }
  assertEquals(emitted, 3);
  assertThrows(() => kept(1), TypeError, "returned");
  const flood = AsyncStream.of(1).mapMulti((_, emit) => {
    while (emit(1));
  });
  await assertRejects(() => flood.forEach(() => sleep()), RangeError, "await each emit");
});

Deno.test("toReadableStream() reads nothing ahead, and passes errors on", async () => {
  const { state, numbers } = counter();
  const reader = numbers.map((n) => n < 1 ? n : JSON.parse("{")).toReadableStream().getReader();
  await sleep();
  assertEquals([state.pulls, (await reader.read()).value, state.pulls], [0, 0, 1]);
  await assertRejects(() => reader.read(), SyntaxError);
  assertEquals(await Array.fromAsync(AsyncStream.of(1, 2).toReadableStream()), [1, 2]);
});

Deno.test("async streams check their input and their depth", async () => {
  assertThrows(() => AsyncStream.from(bad(5)), TypeError, "received 5");
  await assertRejects(
    () => AsyncStream.of(1).flatMap(bad(() => "ab")).count(),
    TypeError,
    "iterable",
  );
  await assertRejects(
    () => AsyncStream.of<number>().reduce((a) => a),
    TypeError,
    "no initial value",
  );
  assert(await AsyncStream.of(1, 2).containsAll(AsyncStream.of(2)));
  const stages: ((s: AsyncStream<number>) => AsyncStream<number>)[] = [
    (s) => s.map((x) => x),
    (s) => s.flatMap((x) => [x]),
    (s) => s.mapConcurrent(1, (x) => x),
    (s) => s.mapConcurrent(1, (x) => x, { timeout: 60_000 }),
    (s) => s.throttle(1, 1),
    (s) => s.chunks(1, { maxWait: 1 }) as never,
    (s) => AsyncStream.merge(s),
    (s) => AsyncStream.concat(s),
    (s) => AsyncStream.of(1).zip(s, (x) => x),
  ];
  for (const stage of stages) {
    let stream = AsyncStream.of(1);
    assertThrows(
      () => {
        for (let i = 0; i < 10_000; i++) stream = stage(stream);
      },
      RangeError,
      "at most 1000",
    );
    assertEquals((await stream.toArray()).flat(Infinity), [1]);
  }
});
