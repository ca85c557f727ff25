// Holds the timed operations to plain arithmetic: which item is delivered, and at what time.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream, Stream } from "../../mod.ts";
import { SEED } from "../support/harness.ts";
import { inVirtualTime, type Time } from "./virtual_time.ts";

const RUNS = { seed: SEED, numRuns: 200 };
const UNIT = 2 ** 28;

/** How long an item takes to be read, to be mapped and to be consumed. */
type Item = { id: number; read: number; map: number; use: number };

const units = fc.constantFrom(0, 0, 1, 2, 5);
/** Each delay has a bit of its own, so two unrelated events never fall on the same millisecond. */
const items = fc.array(fc.tuple(units, units, units), { maxLength: 8, size: "max" }).map((rows) =>
  rows.map((row, id): Item => {
    const [read, map, use] = row.map((n, at) => n && n * UNIT + 2 ** (4 + 3 * id + at));
    return { id, read: read!, map: map!, use: use! };
  })
);
/** Some are longer than one timer can wait. */
const span = fc.constantFrom(1, UNIT + 1, 3 * UNIT + 1, 9 * UNIT + 1);
const small = fc.integer({ min: 1, max: 4 });

const read = (all: Item[], time: Time) =>
  AsyncStream.from(all).peek((item) => time.wait(item.read));

type Log = [what: unknown, at: number][];

/** What a consumer sees, whether items are pushed to it or pulled. A failure comes last. */
function observe<T extends Item | Item[]>(
  isPulled: boolean,
  make: (time: Time) => AsyncStream<T>,
): Promise<Log> {
  return inVirtualTime(async (time) => {
    const log: Log = [];
    function use(value: Item | Item[]) {
      log.push([Array.isArray(value) ? value.map(({ id }) => id) : value.id, time.now()]);
      return time.wait([value].flat()[0]!.use);
    }
    try {
      if (!isPulled) await make(time).forEach(use);
      else for await (const value of make(time)) await use(value);
    } catch (error) {
      log.push([(error as Error).name, time.now()]);
    }
    return log;
  });
}

Deno.test("throttle() delivers each item as early as its window allows", () =>
  fc.assert(
    fc.asyncProperty(items, small, span, fc.boolean(), async (all, count, ms, isPulled) => {
      const expected: Log = [];
      let free = 0;
      for (const item of all) {
        const at = Math.max(free + item.read, (expected[item.id - count]?.[1] ?? -Infinity) + ms);
        expected.push([item.id, at]);
        free = at + item.use;
      }
      assertEquals(
        await observe(isPulled, (time) => read(all, time).throttle(count, ms)),
        expected,
      );
    }),
    RUNS,
  ));

function chunksModel(all: Item[], size: number, maxWait: number): Log {
  const log: Log = [];
  const rest = [...all];
  let asked = 0;
  let free = 0;
  while (rest.length > 0) {
    const due = Math.max(asked + rest[0]!.read + maxWait, free);
    const chunk: Item[] = [];
    while (chunk.length < size && rest.length > 0 && asked + rest[0]!.read <= due) {
      asked += rest[0]!.read;
      chunk.push(rest.shift()!);
    }
    const at = chunk.length === size || rest.length === 0 ? Math.max(asked, free) : due;
    log.push([chunk.map(({ id }) => id), at]);
    free = at + chunk[0]!.use;
    if (chunk.length === size) asked = free;
  }
  return log;
}

Deno.test("chunks() passes a chunk on when it is full, due or the last", () => {
  const waits = fc.oneof(span, fc.constant(Infinity));
  return fc.assert(
    fc.asyncProperty(items, small, waits, fc.boolean(), async (all, size, maxWait, isPulled) => {
      const seen = await observe(isPulled, (time) => read(all, time).chunks(size, { maxWait }));
      assertEquals(seen, chunksModel(all, size, maxWait));
    }),
    RUNS,
  );
});

function mergeModel(sources: Item[][]): Log {
  const log: Log = [];
  const queue = sources.filter((rest) => rest.length > 0)
    .map((rest) => ({ rest, ready: rest[0]!.read }));
  let free = 0;
  while (queue.length > 0) {
    const { rest: [item, ...rest], ready } = queue.sort((a, b) => a.ready - b.ready).shift()!;
    const at = Math.max(ready, free);
    log.push([item!.id, at]);
    free = at + item!.use;
    if (rest.length > 0) queue.push({ rest, ready: free + rest[0]!.read });
  }
  return log;
}

Deno.test("merge() serves its sources in the order in which they became ready", () =>
  fc.assert(
    fc.asyncProperty(items, small, fc.boolean(), async (all, count, isPulled) => {
      const sources = Array.from({ length: count }, (_, at) =>
        all.filter(({ id }) => id % count === at));
      const seen = await observe(isPulled, (time) =>
        AsyncStream.merge(...sources.map((source) =>
          read(source, time)
        )));
      assertEquals(seen, mergeModel(sources));
    }),
    RUNS,
  ));

function concurrentModel(all: Item[], limit: number, readAhead: number, timeout: number): Log {
  const log: Log = [];
  const finished: number[] = [];
  const consumed: number[] = [];
  let started = 0;
  for (const { id, read, map, use } of all) {
    const placeFree = finished.toSorted((a, b) => a - b)[id - limit] ?? 0;
    started = Math.max(started, placeFree, consumed[id - limit - readAhead] ?? 0) + read;
    finished.push(started + Math.min(map, timeout));
    const at = Math.max(finished[id]!, consumed[id - 1] ?? 0);
    if (map > timeout) return [...log, ["TimeoutError", at]];
    log.push([id, at]);
    consumed.push(at + use);
  }
  return log;
}

const readAheads = fc.constantFrom(undefined, 0, 1, 3, Infinity);

Deno.test("mapConcurrent() starts an item as soon as there is room, and times it out", () => {
  const options = fc.record({
    readAhead: readAheads,
    timeout: fc.option(span, { nil: undefined }),
  });
  return fc.assert(
    fc.asyncProperty(items, small, options, fc.boolean(), async (all, limit, options, isPulled) => {
      const seen = await observe(isPulled, (time) =>
        read(all, time)
          .mapConcurrent(limit, (item) => time.wait(item.map)?.then(() => item) ?? item, options));
      const { readAhead = 0, timeout = Infinity } = options;
      assertEquals(seen, concurrentModel(all, limit, readAhead, timeout));
    }),
    { ...RUNS, numRuns: 400 },
  );
});

Deno.test("mapConcurrent() keeps both bounds when results come as they are ready", () =>
  fc.assert(
    fc.asyncProperty(items, small, readAheads, (all, limit, readAhead) =>
      inVirtualTime(async (time) => {
        const finished: Item[] = [];
        const consumed: Item[] = [];
        await read(all, time).mapConcurrent(limit, async (item, index) => {
          assert(index - finished.length < limit);
          assert(index - consumed.length < limit + (readAhead ?? 0));
          await time.wait(item.map);
          finished.push(item);
          return item;
        }, { ordered: false, readAhead }).forEach(async (item) => {
          await time.wait(item.use);
          consumed.push(item);
        });
        assertEquals([consumed, consumed.length], [finished, all.length]);
      })),
    RUNS,
  ));

Deno.test("iterate() and generate() make the calls that Stream's do, async or not", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(5), fc.nat(6), fc.func(fc.boolean()), async (end, count, isLater) => {
      function callbacks(give: <T>(value: T, call: string) => T) {
        const calls: string[] = [];
        const noted = <T>(call: string, value: T) => {
          calls.push(call);
          return give(value, call);
        };
        return {
          calls,
          seed: give(0, "seed"),
          holds: (n: number) => noted(`holds ${n}`, n < end),
          next: (n: number) => noted(`next ${n}`, n + 1),
          supply: (...args: unknown[]) => noted(`supply ${args}`, calls.length),
        };
      }
      const a = callbacks((value, call) => isLater(call) ? Promise.resolve(value) as never : value);
      const s = callbacks((value) => value);
      assertEquals([
        await AsyncStream.iterate(a.seed, a.holds, a.next).take(count).toArray(),
        await AsyncStream.iterate(a.seed, a.next).take(count).toArray(),
        await AsyncStream.generate(a.supply).take(count).toArray(),
        await AsyncStream.range(end, -count, -2).toArray(),
        a.calls,
      ], [
        Stream.iterate(s.seed, s.holds, s.next).take(count).toArray(),
        Stream.iterate(s.seed, s.next).take(count).toArray(),
        Stream.generate(s.supply).take(count).toArray(),
        Stream.range(end, -count, -2).toArray(),
        s.calls,
      ]);
    }),
    RUNS,
  ));
