// However a run ends, it leaves no timer, listener, open source or running callback behind. An
// unobserved rejection would fail this file by itself.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { getEventListeners } from "node:events";
import { AsyncStream } from "../../mod.ts";
import { SEED } from "../support/harness.ts";
import { inVirtualTime, type Time } from "./virtual_time.ts";

type Numbers = AsyncStream<number>;

/** Everything that one run touches. Its callback number `failAt` fails, in whatever stage that is. */
class World {
  readonly controller = new AbortController();
  readonly sources: { isOver: boolean; cancels: number; stream: ReadableStream }[] = [];
  readonly busySignals = new Set<{ signal: AbortSignal }>();
  calls = 0;

  constructor(readonly time: Time, readonly delays: number[], readonly failAt: number) {}

  /** Gives `value` at once or after a delay. */
  step = <T>(value: T): T | Promise<T> => {
    const call = this.calls++;
    const finish = () => {
      if (call !== this.failAt) return value;
      throw new Error("planned");
    };
    return this.time.wait(this.delays[call % this.delays.length]!)?.then(finish) ?? finish();
  };

  source(): Numbers {
    let count = 0;
    const stream = new ReadableStream<number>({
      pull: async (controller) => {
        await this.time.wait(this.delays[count % this.delays.length]!);
        if (state.cancels > 0) return;
        state.isOver = count === 4;
        if (state.isOver) controller.close();
        else controller.enqueue(count++);
      },
      cancel: () => void state.cancels++,
    }, { highWaterMark: 0 });
    const state = { isOver: false, cancels: 0, stream };
    this.sources.push(state);
    return AsyncStream.from(stream);
  }

  mapper = async (n: number, _index: number, signal: AbortSignal): Promise<number> => {
    const busy = { signal };
    this.busySignals.add(busy);
    try {
      return await this.step(n);
    } finally {
      this.busySignals.delete(busy);
    }
  };
}

const sources = fc.constantFrom<(world: World) => Numbers>(
  (w) => w.source(),
  (w) => AsyncStream.range(0, 5).map(w.step),
  (w) => AsyncStream.iterate(0, (n) => w.step(n < 5), (n) => w.step(n + 1)),
  (w) => AsyncStream.generate(() => w.step(1)).take(5),
  (w) => AsyncStream.merge(w.source(), w.source().map(w.step), AsyncStream.empty<number>()),
);

const stages = fc.constantFrom<(numbers: Numbers, world: World) => Numbers>(
  (s, w) => s.map(w.step),
  (s) => s.take(3),
  (s) => s.throttle(2, 50),
  (s) => s.chunks(3, { maxWait: 15 }).flatMap((chunk) => chunk),
  (s) => s.chunks(2, { maxWait: 1000 }).map((chunk) => chunk.length),
  (s, w) => s.mapConcurrent(2, w.mapper, { readAhead: 2 }),
  (s, w) => s.mapConcurrent(3, w.mapper, { timeout: 1000, ordered: false }),
  (s, w) => s.mapConcurrent(2, w.mapper, { timeout: 25, readAhead: 1 }),
  (s, w) => AsyncStream.merge(s, w.source().throttle(1, 30)),
  (s, w) => AsyncStream.concat(s, AsyncStream.merge(w.source(), w.source())),
  (s, w) => s.zip(AsyncStream.merge(w.source()).throttle(1, 20), (n) => n),
  (s, w) => s.flatMap((n) => AsyncStream.of(n, n).throttle(1, 5).map(w.step)),
);

const consumers = fc.constantFrom<(numbers: Numbers, world: World) => Promise<unknown>>(
  (s, w) => s.forEach(w.step),
  (s) => s.take(0).count(),
  (s) => s.find(),
  async (s, w) => {
    for await (const n of s) if (await w.step(n) >= 2) break;
  },
  (s) => s.toReadableStream().cancel(),
  async (s, w) => {
    const reader = s.toReadableStream().getReader();
    await reader.read();
    const reading = Promise.allSettled([reader.read(), reader.read()]);
    await w.time.wait(12);
    await reader.cancel();
    await reading;
  },
);

const runs = fc.record({
  source: sources,
  chain: fc.array(stages, { minLength: 1, maxLength: 3 }),
  consume: consumers,
  delays: fc.array(fc.constantFrom(0, 0, 3, 10, 40), { minLength: 1, maxLength: 5 }),
  failAt: fc.oneof(fc.constant(-1), fc.nat(12)),
  abortAt: fc.option(fc.nat(120), { freq: 2 }),
});

Deno.test("nothing outlives a run, however it ends", async () => {
  const endings = new Set<string>();
  await fc.assert(
    fc.asyncProperty(runs, async ({ source, chain, consume, delays, failAt, abortAt }) => {
      const { world, calls } = await inVirtualTime(async (time) => {
        const world = new World(time, delays, failAt);
        const { signal } = world.controller;
        let numbers = chain.reduce((numbers, stage) => stage(numbers, world), source(world));
        if (abortAt !== null) {
          numbers = numbers.withSignal(signal);
          const abort = () => world.controller.abort(new Error("aborted"));
          if (abortAt === 0) abort();
          else time.wait(abortAt)!.then(abort);
        }
        const ending = await consume(numbers, world).then(
          () => "done",
          (error) => error.name === "TimeoutError" ? "timed out" : error.message,
        );
        endings.add(ending);
        assertEquals(getEventListeners(signal, "abort"), []);
        for (const busy of world.busySignals) assert(busy.signal.aborted, "a mapper was not told");
        return { world, calls: world.calls };
      });
      assertEquals(world.calls, calls, "a callback ran after the end");
      for (const { isOver, cancels, stream } of world.sources) {
        assertEquals([cancels, stream.locked], [isOver ? 0 : 1, false]);
      }
    }),
    { seed: SEED, numRuns: 3000 },
  );
  assertEquals([...endings].sort(), ["aborted", "done", "planned", "timed out"]);
});
