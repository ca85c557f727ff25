import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { memoize, type MemoizeOptions, Result } from "../../mod.ts";
import { ArgumentTrie } from "../../src/memo/argument_trie.ts";
import { bad, runScript, sleep } from "../support/harness.ts";

/** A cache whose loads and clock the test controls. */
function controlled(options: MemoizeOptions<[number], Promise<string>>) {
  const loads: PromiseWithResolvers<string>[] = [], heard: string[] = [], time = { now: 0 };
  const fn = memoize((_: number) => loads[loads.push(Promise.withResolvers()) - 1]!.promise, {
    clock: () => time.now,
    onEvict: async (value, reason) => heard.push(`${await value} ${reason}`),
    ...options,
  });
  const land = (index: number, value: string) => (loads[index]!.resolve(value), sleep());
  return { fn, loads, heard, time, land };
}

/** The same, with the stale result "old" for key 1, whose refresh is load 1. */
async function refreshing(options: MemoizeOptions<[number], Promise<string>> = {}) {
  const cache = controlled({ ttl: 10, staleWhileRevalidate: 10, ...options });
  cache.fn(1);
  await cache.land(0, "old");
  cache.time.now = 10;
  assertEquals(await cache.fn(1), "old");
  await sleep();
  return cache;
}

Deno.test("entries expire after the clock is set back", () => {
  let now = 1e6;
  const fn = memoize((n: number) => n, { ttl: 10, clock: () => now });
  fn(1), now = 0, fn(2), now = 9;
  assertEquals(fn.cache.size, 2);
  now = 10;
  assertEquals(fn.cache.size, 0);
});

Deno.test("the default clock follows a faked Date, and real time when Date is set back", async () => {
  const { out } = await runScript(`
    let date = 1e9, uptime = 0;
    Date.now = () => date, performance.now = () => uptime;
    const fn = C.memoize((n) => n, { ttl: 10 }), sizes = [];
    fn(1), date += 9, sizes.push(fn.cache.size), date += 1, sizes.push(fn.cache.size);
    fn(2), date -= 1e6, uptime += 9, sizes.push(fn.cache.size);
    date -= 1e6, uptime += 1, sizes.push(fn.cache.size);
    console.log(sizes.join());`);
  assertEquals(out.trim(), "1,0,1,0");
});

Deno.test("onEvict sees a consistent cache as many entries expire", () => {
  let now = 0;
  const sizes: number[] = [];
  const onEvict = (): number => sizes.push(fn.cache.size);
  const fn = memoize((n: number) => n, { ttl: 10, clock: () => now, onEvict });
  for (let n = 0; n < 5000; n++) fn(n);
  now = 10;
  assertEquals([fn.cache.size, sizes], [0, Array(5000).fill(0)]);
});

Deno.test("onEvict may call the function during clear(), but not refill a full cache", () => {
  const onEvict = (n: number): number => fn(n);
  const fn = memoize((n: number) => n, { maxSize: 2, onEvict });
  fn(1), fn(2), fn.cache.clear();
  assertEquals([fn.cache.size, fn.cache.stats.misses], [2, 4]);
  assertThrows(() => fn(3), RangeError, "must not refill a full cache");
  const advised = memoize((n: number) => n, {
    maxSize: 2,
    onEvict: (n, reason): unknown => reason !== "size" && advised(n),
  });
  assertEquals([advised(1), advised(2), advised(3), advised.cache.size], [1, 2, 3, 2]);
});

Deno.test("a result that expires while onEvict runs is not served", async () => {
  let now = 0, loads = 0, releases = 0;
  const onEvict = () => (releases++, now += 5);
  const fn = memoize((_: number) => ++loads, { ttl: 10, clock: () => now, onEvict });
  fn(1), now = 5, fn(2), now = 10;
  assertEquals([fn(2), releases], [3, 2]);
  await sleep();
  assertEquals(releases, 2);
});

Deno.test("a recursive call's result for the same key is released once", () => {
  for (const [passesUp, expected] of [[true, ["inner"]], [false, ["inner", "outer"]]] as const) {
    let depth = 0;
    const heard: string[] = [];
    const fn = memoize((): string => {
      if (depth++ > 0) return "inner";
      const inner = fn();
      return passesUp ? inner : "outer";
    }, { onEvict: (value) => heard.push(value) });
    fn(), fn.cache.clear();
    assertEquals(heard, [...expected]);
  }
});

Deno.test("callers join a refresh that outlasts the stale window", async () => {
  const { fn, loads, heard, time, land } = await refreshing();
  time.now = 50;
  const joined = fn(1);
  await land(1, "new");
  assertEquals([await joined, await fn(1), loads.length], ["new", "new", 2]);
  assertEquals(heard, ["old expired"]);
});

Deno.test("a refresh that lands after clear() is released, and not kept", async () => {
  const { fn, heard, land } = await refreshing();
  fn.cache.clear();
  await land(1, "new");
  assertEquals([heard, fn.cache.size], [["old cleared", "new cleared"], 0]);
});

Deno.test("an error of onEvict during a refresh goes to onRefreshError", async () => {
  const errors: string[] = [];
  const { fn, land } = await refreshing({
    onEvict: () => JSON.parse("{"),
    onRefreshError: (error) => errors.push((error as Error).name),
  });
  await land(1, "new");
  assertEquals([await fn(1), errors], ["new", ["SyntaxError"]]);
});

Deno.test("a hook's error with nowhere to go is logged, and the process goes on", async () => {
  const { code, err } = await runScript(`
    const fail = (message) => () => { throw new Error(message); };
    const stale = { ttl: 0, staleWhileRevalidate: Infinity };
    const a = C.memoize(() => 1, { ...stale, onEvict: fail("one") });
    const b = C.memoize(() => 1, { ...stale, onEvict: fail(""), onRefreshError: fail("two") });
    const c = C.memoize(() => 1, { onEvict: async () => fail("three")() });
    a(), a(), b(), b(), c(), c.cache.clear();`);
  assertEquals([code, err.match(/(?<=failed: Error: )\w+/g)?.sort()], [0, [
    "one",
    "three",
    "two",
  ]]);
});

Deno.test("a load that maxSize pushes out is still shared", async () => {
  const { fn, loads, land } = controlled({ maxSize: 1 });
  const first = fn(1);
  fn(2);
  assertStrictEquals(fn(1), first);
  assertEquals([fn.cache.size, loads.length], [1, 2]);
  await land(0, "a"), await land(1, "b");
  assertEquals([fn.cache.size, await fn(2)], [1, "b"]);
});

Deno.test("maxPending bounds how long callers share an unsettled result", async () => {
  const { fn, heard, time, land } = controlled({ maxPending: 10 });
  const stuck = fn(1);
  time.now = 9;
  assertStrictEquals(fn(1), stuck);
  time.now = 10;
  const second = fn(1);
  assert(second !== stuck);
  await land(1, "second"), await land(0, "late");
  time.now = 1e6;
  assertEquals([await stuck, await fn(1), heard], ["late", "second", ["late expired"]]);
});

Deno.test("shouldCache sees each result, or a promise's settled value", async () => {
  let calls = 0;
  const attempt = (): Result<number, string> => ++calls % 2 ? Result.err("down") : Result.ok(calls);
  const shouldCache = (result: Result<number, string>) => result.orElse(0) > 0;
  const sync = memoize(attempt, { shouldCache });
  assertEquals([sync(), sync(), sync()].map((result) => result.orElse(0)), [0, 2, 2]);
  const later = memoize(() => Promise.resolve(attempt()), { shouldCache });
  assertStrictEquals(later(), later());
  const results = [await later(), await later(), await later()];
  assertEquals(results.map((result) => result.orElse(0)), [0, 4, 4]);
});

Deno.test("a result is released, and not kept, when shouldCache throws", async () => {
  const heard: unknown[] = [];
  const options = {
    shouldCache: () => JSON.parse("{"),
    onEvict: (value: unknown) => heard.push(value),
  };
  const sync = memoize(() => 1, options), later = memoize(() => Promise.resolve(2), options);
  assertThrows(sync, SyntaxError);
  await assertRejects(later, SyntaxError);
  assertEquals([await Promise.all(heard), sync.cache.size, later.cache.size], [[1, 2], 0, 0]);
});

Deno.test("a promise is refused as the answer of shouldCache, key or clock", async () => {
  const promising = bad(() => Promise.reject(new Error()));
  for (const name of ["shouldCache", "key", "clock"]) {
    const fn = memoize(() => 1, { ttl: 1e6, [name]: promising });
    assertThrows(fn, TypeError, `the ${name} returned a promise`);
    assertThrows(() => memoize(sleep, { [name]: async () => {} }), TypeError, "must not be async");
  }
  const advised = memoize(async () => ({ keep: await Promise.resolve(true) }), {
    shouldCache: ({ keep }) => keep,
  });
  assertStrictEquals(await advised(), await advised());
  const job = { done: sleep() };
  const byPromise = memoize((_: typeof job) => ({}), { key: ({ done }) => done });
  assertStrictEquals(byPromise(job), byPromise({ ...job }));
  await job.done;
});

Deno.test("bad limits and clocks are refused by name", () => {
  assertThrows(() => memoize(sleep, { maxPending: -1 }), RangeError, "maxPending");
  assertThrows(() => memoize(sleep, { shouldCache: bad(true) }), TypeError, "shouldCache");
  assertThrows(memoize(() => 1, { ttl: 1, clock: () => NaN }), TypeError, "clock must give");
});

Deno.test("keys go on into another Map when one is full", () => {
  const trie = new ArgumentTrie<{ id: number; receipt?: undefined }>(false, 2);
  const ids = [0, 1, 2, 3, 4, 5];
  for (const keysOf of [(id: number) => [id], (id: number) => [id, id]]) {
    for (const id of ids) trie.add(keysOf(id), { id });
    for (const id of [0, 3, 4]) trie.delete(keysOf(id), { id });
    trie.add(keysOf(4), { id: 4 });
    assertEquals(ids.flatMap((id) => trie.get(keysOf(id))?.id ?? []), [1, 2, 4, 5]);
  }
  assertEquals([trie.size, (trie.root(1) as Map<unknown, unknown>).size], [8, 2]);
});

Deno.test("a synchronous result does not take the place of a load", async () => {
  const fn = memoize((n: number) => n === 1 ? Promise.resolve(n) : n, { maxSize: 1 });
  const loading = fn(1);
  assertEquals(fn(2), 2);
  assertStrictEquals(fn(1), loading);
  assertEquals([await loading, fn.cache.stats.misses], [1, 2]);
});
