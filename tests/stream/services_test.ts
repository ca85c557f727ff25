import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { AsyncStream } from "../../mod.ts";
import { bad, collectGarbage, sleep } from "../support/harness.ts";
import { type ClockOptions, inVirtualTime } from "./virtual_time.ts";

const never = new Promise<never>(() => {});
const naturals = AsyncStream.range(0, Infinity);

type Page = { ids: number[]; next?: number };

function service(pages: number) {
  const fetched: number[] = [];
  function getPage(at: number): Promise<Page> {
    fetched.push(at);
    return Promise.resolve({
      ids: [2 * at, 2 * at + 1],
      next: at + 1 < pages ? at + 1 : undefined,
    });
  }
  const nextPage = (page: Page) => page.next === undefined ? undefined : getPage(page.next);
  return { fetched, firstPage: getPage(0), nextPage };
}

Deno.test("paging, pacing, concurrency and batches work as one chain", () =>
  inVirtualTime(async (time) => {
    const { firstPage, nextPage } = service(60);
    const fetchDetail = (id: number) => time.wait(10)!.then(() => ({ id }));
    const saved: number[][] = [];
    const saveBatch = (batch: { id: number }[]) => saved.push([batch.length, time.now()]);
    await AsyncStream.iterate(firstPage, (page) => page !== undefined, nextPage)
      .flatMap((page) => page.ids)
      .throttle(50, 1000)
      .mapConcurrent(8, fetchDetail, { readAhead: 100, timeout: 5000 })
      .chunks(500, { maxWait: 200 })
      .forEach(saveBatch);
    assertEquals(saved, [[50, 210], [50, 1210], [20, 2030]]);
  }));

Deno.test("iterate() fetches no page that is not wanted", async () => {
  const exits: ((ids: AsyncStream<number>) => Promise<unknown>)[] = [
    (ids) => ids.take(4).count(),
    (ids) => ids.throttle(9, 1).chunks(4, { maxWait: 60_000 }).find(),
    (ids) => AsyncStream.merge(ids).contains(3),
    async (ids) => {
      for await (const id of ids) if (await sleep().then(() => id === 3)) break;
    },
  ];
  for (const exit of exits) {
    const { fetched, firstPage, nextPage } = service(9);
    const pages = AsyncStream.iterate(firstPage, (page) => page !== undefined, nextPage);
    await exit(pages.flatMap((page) => page.ids));
    await sleep();
    assertEquals(fetched, [0, 1], String(exit));
  }
});

Deno.test("a seed that rejects fails each run, however late, and nothing else", async () => {
  const numbers = AsyncStream.iterate<number>(Promise.reject(new RangeError()), (n) => n);
  await sleep();
  assertEquals(await numbers.take(0).toArray(), []);
  await assertRejects(() => numbers.count(), RangeError);
  await assertRejects(() => numbers.count(), RangeError);
  assertEquals([await AsyncStream.empty().count(), await AsyncStream.merge().count()], [0, 0]);
});

Deno.test("a source that is always ready keeps no timer from firing", async () => {
  const late = () => AsyncStream.of(sleep(1).then(() => -1));
  const busy = [naturals, naturals.filter(() => false), AsyncStream.generate(() => 1)];
  for (const source of busy) assert(await AsyncStream.merge(source, late()).contains(-1));
  assertEquals(await naturals.filter((n) => n < 1).chunks(2, { maxWait: 1 }).find(), [0]);
  const options = { ordered: false, timeout: 1 };
  const stuck = naturals.mapConcurrent(2, (n) => n || never, options);
  await assertRejects(() => stuck.count(), DOMException, "index 0");
  assertEquals(
    await naturals.mapConcurrent(2, (n) => n || late().sum(), { readAhead: Infinity }).find(),
    -1,
  );
  const endless = AsyncStream.iterate(0, (n) => n).withSignal(AbortSignal.timeout(1));
  await assertRejects(() => endless.count(), DOMException);
});

Deno.test("merge() takes strict turns through a long run, one item ahead of each source", async () => {
  const read = [0, 0, 0];
  const sources = read.map((_, at) => naturals.peek(() => read[at]!++).map(() => at));
  assert(await AsyncStream.merge(...sources).take(150_000).every((at, index) => at === index % 3));
  assertEquals(read, [50_001, 50_001, 50_000]);
});

Deno.test("a source that fails to close fails the run, unless it has failed already", async () => {
  const stubborn = () =>
    new ReadableStream({
      pull: (controller) => controller.enqueue(1),
      cancel: () => Promise.reject(new RangeError("stuck")),
    });
  const streams = [
    () => AsyncStream.merge(stubborn(), [never]),
    () => AsyncStream.from(stubborn()).chunks(2, { maxWait: 60_000 }),
  ];
  for (const stream of streams as (() => AsyncStream<unknown>)[]) {
    await assertRejects(() => stream().find(), RangeError, "stuck");
    await assertRejects(() => stream().forEach(() => JSON.parse("{")), SyntaxError);
  }
});

Deno.test("the abort of one part ends the run, and the timers of the stages after it", async () => {
  const stages: ((numbers: AsyncStream<number>) => AsyncStream<unknown>)[] = [
    (s) => AsyncStream.concat(s).throttle(1, 1000),
    (s) => AsyncStream.concat(s.peek((n) => n && never)).chunks(2, { maxWait: 1000 }),
    (s) => AsyncStream.merge(s.peek(() => never), naturals.throttle(1, 1000)),
  ];
  for (const stage of stages) {
    await inVirtualTime(async (time) => {
      const controller = new AbortController();
      time.wait(10)!.then(() => controller.abort(new RangeError()));
      await assertRejects(() => stage(naturals.withSignal(controller.signal)).count(), RangeError);
      assertEquals(time.now(), 10);
    });
  }
});

Deno.test("an error drops the chunk that is being filled, with or without maxWait", async () => {
  for (const maxWait of [undefined, 60_000]) {
    const seen: number[][] = [];
    const chunks = naturals.map((n) => n < 3 ? n : JSON.parse("{")).chunks(2, { maxWait });
    await assertRejects(() => chunks.forEach((chunk) => seen.push(chunk)), SyntaxError);
    assertEquals(seen, [[0, 1]]);
  }
});

Deno.test("throttle() keeps its windows under early timers, a moved Date and partial fakes", async () => {
  const cases: [ClockOptions, number][] = [
    [{ skew: (delay) => Math.ceil(delay / 3) }, 0],
    [{ skew: (delay) => delay > 1 ? delay - 1 : delay }, 0],
    [{}, 3_600_000],
    [{}, -3_600_000],
    [{ fakesPerformance: false }, 0],
  ];
  for (const [options, jump] of cases) {
    const times = await inVirtualTime((time) =>
      naturals.throttle(2, 60_000).take(6).map((n) => {
        if (n === 1) time.moveDate(jump);
        return time.now() / 1000;
      }).toArray(), options);
    assertEquals(times, [0, 0, 60, 60, 120, 120]);
  }
});

Deno.test("throttle() saves up no allowance while its consumer is slow", () =>
  inVirtualTime(async (time) => {
    const times: number[] = [];
    for await (const n of naturals.throttle(2, 100).take(6)) {
      times.push(time.now());
      if (n === 0) await time.wait(1050);
    }
    assertEquals(times, [0, 1050, 1050, 1150, 1150, 1250]);
  }));

Deno.test("a timeout aborts its own item's signal, and fails the run whatever the mapper does", async () => {
  for (const reaction of ["ignores", "recovers", "rejects"]) {
    await inVirtualTime(async (time) => {
      const signals: AbortSignal[] = [];
      const run = AsyncStream.of("quick", "slow", "next").mapConcurrent(2, (name, _, signal) => {
        signals.push(signal);
        if (name === "quick") return time.wait(20);
        return new Promise((resolve, reject) => {
          if (reaction !== "ignores") signal.onabort = reaction === "recovers" ? resolve : reject;
        });
      }, { timeout: 50 });
      const error = await assertRejects(() => run.count(), DOMException);
      assertEquals([error.name, error.message, time.now()], [
        "TimeoutError",
        'Cannot map the item at index 1, "slow": it took longer than 50 ms',
        50,
      ]);
      assertStrictEquals(signals[1]!.reason, error);
      assertEquals(signals.map(({ reason }) => reason?.name), [
        undefined,
        error.name,
        "AbortError",
      ]);
    });
  }
});

Deno.test("a timeout does not cut off a body that is read after the mapper has returned", () =>
  inVirtualTime(async (time) => {
    const signals: AbortSignal[] = [];
    const wereAborted = await naturals
      .mapConcurrent(2, (_n, _index, signal) => signals.push(signal), { timeout: 50 })
      .map((count) => time.wait(500)!.then(() => signals[count - 1]!.aborted))
      .take(2).toArray();
    assertEquals(wereAborted, [false, false]);
    assert(signals[2]!.aborted, "a body that nobody will read is let go");
  }));

Deno.test("what has been delivered is not kept", async () => {
  const stages: ((objects: AsyncStream<object>) => AsyncStream<object>)[] = [
    (s) => AsyncStream.merge(s, [never]),
    (s) => s.chunks(2, { maxWait: 60_000 }),
    (s) => s.throttle(1000, 60_000),
    (s) => s.mapConcurrent(2, (_, __, signal) => signal, { readAhead: 5, timeout: 60_000 }),
  ];
  for (const stage of stages) {
    const delivered: WeakRef<object>[] = [];
    await stage(AsyncStream.generate(() => ({}))).find(async (item, index) => {
      delivered.push(new WeakRef(item));
      if (index < 99) return false;
      await collectGarbage();
      assert(delivered.filter((ref) => ref.deref()).length <= 3, String(stage));
      return true;
    });
  }
});

Deno.test("a bad argument is refused at once, by name", () => {
  const refusals: [() => unknown, ErrorConstructor, string][] = [
    [() => AsyncStream.range(0, 1, 0), RangeError, "step must be"],
    [() => AsyncStream.iterate(0, bad(1)), TypeError, "next must be a function"],
    [() => AsyncStream.iterate(0, bad(1), (n) => n), TypeError, "holds must be a function"],
    [() => AsyncStream.generate(bad(never)), TypeError, "supplier must be a function"],
    [() => AsyncStream.merge([1], bad(5)), TypeError, "Cannot merge streams"],
    [() => naturals.chunks(0), RangeError, "size must be a positive integer: received 0"],
    [() => naturals.chunks(1.5, { maxWait: 1 }), RangeError, "size must be"],
    [() => naturals.chunks(2, bad(200)), TypeError, "as in { maxWait: 200 }"],
    [() => naturals.chunks(2, { maxWait: NaN }), RangeError, "maxWait must be"],
    [() => naturals.throttle(0, 1), RangeError, "count must be"],
    [() => naturals.throttle(1, bad(undefined)), RangeError, "ms must be"],
    [() => naturals.throttle(1, Infinity), RangeError, "ms must be finite"],
    [() => naturals.mapConcurrent(1, String, { readAhead: -1 }), RangeError, "readAhead must be"],
    [() => naturals.mapConcurrent(1, String, { timeout: 0 }), RangeError, "left out for no limit"],
    [() => naturals.mapConcurrent(1, String, { timeout: bad("5") }), RangeError, 'received "5"'],
    [() => naturals.mapConcurrent(1, String, bad(5000)), TypeError, "options must be an object"],
  ];
  for (const [use, type, message] of refusals) assertThrows(use, type, message);
});
