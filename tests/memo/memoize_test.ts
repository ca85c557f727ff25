import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import * as fc from "fast-check";
import { memoize } from "../../mod.ts";
import { bad, collectGarbage, runScript, SEED, sleep } from "../support/harness.ts";

Deno.test("memoize() agrees with a list searched by SameValueZero", () => {
  const key = fc.constantFrom<unknown>(1, "1", 0, -0, NaN, undefined, null, /a/, /a/, sleep);
  const command = fc.record({
    action: fc.constantFrom("call", "call", "call", "has", "delete"),
    args: fc.oneof(
      fc.array(key, { maxLength: 2 }),
      fc.array(fc.constantFrom<unknown>(1, fc), { maxLength: 5 }),
    ),
    wait: fc.nat(3),
  });
  const limit = (max: number) =>
    fc.option(fc.integer({ min: 1, max }), { nil: undefined, freq: 2 });
  fc.assert(
    fc.property(
      fc.array(command, { maxLength: 80, size: "max" }),
      limit(6),
      limit(40),
      (commands, maxSize, ttl) => {
        let now = 0, calls = 0, expectedCalls = 0;
        let model: { args: unknown[]; value: number; born: number }[] = [];
        const count = Object.defineProperty((..._: unknown[]) => ++calls, "length", {
          value: commands.length % 5,
        });
        const fn = memoize(count, { maxSize, ttl, clock: () => now });
        for (const { action, args, wait } of commands) {
          now += wait;
          model = model.filter(({ born }) => now < born + (ttl ?? Infinity));
          const found = model.find((entry) =>
            entry.args.length === args.length &&
            args.every((arg, i) => [arg].includes(entry.args[i]))
          );
          if (action !== "has") model = model.filter((entry) => entry !== found);
          if (action === "call") {
            model.push(found ?? { args, value: ++expectedCalls, born: now });
            model = model.slice(-(maxSize ?? Infinity));
            assertEquals(fn(...args), model.at(-1)!.value);
          } else assertEquals(fn.cache[action](...args), found !== undefined);
          assertEquals(fn.cache.size, model.length);
        }
      },
    ),
    { seed: SEED, numRuns: 300 },
  );
});

Deno.test("memoize() keeps this, name and length, and takes a custom key", () => {
  const shop = {
    tax: 2,
    price: memoize(function price(this: { tax: number }, item: { id: number; net: number }) {
      return item.net + this.tax;
    }, { key: (item) => item.id }),
  };
  assertEquals([shop.price({ id: 1, net: 5 }), shop.price({ id: 1, net: 9 })], [7, 7]);
  assertEquals([shop.price.name, shop.price.length], ["price", 1]);
  assertEquals(shop.price.cache.stats, { hits: 1, misses: 1, evictions: 0 });
});

Deno.test("memoize() holds object arguments weakly, even when the result refers to them", async () => {
  const wrap = memoize((...args: unknown[]) => ({ args }));
  const kept = {};
  const call = (object = {}) => {
    wrap(object), wrap(1, object), wrap(kept, object, object), wrap(kept);
    return new WeakRef(object);
  };
  const gone = call();
  assertEquals(wrap.cache.size, 4);
  for (let tries = 0; tries < 20 && wrap.cache.size > 1; tries++) await collectGarbage();
  assertEquals([gone.deref(), wrap.cache.size, wrap.cache.has(kept)], [undefined, 1, true]);
  wrap.cache.clear();
  assertEquals([wrap.cache.size, wrap.cache.has(kept)], [0, false]);
});

Deno.test("onEvict hears each reason", () => {
  let now = 0;
  const heard: string[] = [];
  const fn = memoize((n: number) => n * 10, {
    maxSize: 2,
    ttl: 10,
    clock: () => now,
    onEvict: (value, reason, [n]) => heard.push(`${n}=${value} ${reason}`),
  });
  fn(1), fn(2), fn(3), fn.cache.delete(2);
  now = 10;
  fn(4), fn.cache.clear();
  assertEquals(heard, ["1=10 size", "2=20 deleted", "3=30 expired", "4=40 cleared"]);
  assertEquals(fn.cache.stats.evictions, 2);
});

Deno.test("an idle cache empties itself, and keeps no process alive", async () => {
  const { promise, resolve } = Promise.withResolvers();
  const fn = memoize((n: number) => n, { ttl: 1, onEvict: (_, reason) => resolve(reason) });
  fn(1);
  const keepAlive = setInterval(() => fn, 50);
  assertEquals(await promise, "expired");
  clearInterval(keepAlive);
  assertEquals((await runScript("C.memoize((n) => n, { ttl: 1e12 })(1)")).code, 0);
});

Deno.test("throws and rejections are not kept, and callers share one call", async () => {
  let calls = 0;
  const sync = memoize(() => calls++ === 0 ? JSON.parse("{") : "ok");
  assertThrows(sync, SyntaxError);
  assertEquals(sync(), "ok");
  const load = spy((id: number): Promise<number> =>
    calls++ === 2 ? Promise.reject(new Error()) : Promise.resolve(id)
  );
  const user = memoize(load);
  assertStrictEquals(user(1), user(1));
  assertEquals(await user(1).catch(() => user(1)), 1);
  assertSpyCalls(load, 2);
});

Deno.test("a promise's time to live starts when it resolves", async () => {
  let now = 0;
  const fn = memoize(() => sleep(), { ttl: 10, clock: () => now });
  const first = fn();
  now = 100;
  assertStrictEquals(fn(), first);
  await first;
  now = 109;
  assert(fn.cache.has());
  now = 110;
  assert(!fn.cache.has());
});

Deno.test("staleWhileRevalidate serves the old result during one refresh", async () => {
  for (const wrap of [(n: number) => n, (n: number) => Promise.resolve(n)]) {
    let now = 0, version = 0, down = false;
    const heard: unknown[] = [];
    const fn = memoize(() => down ? JSON.parse("{") : wrap(++version), {
      ttl: 10,
      staleWhileRevalidate: 10,
      clock: () => now,
      onEvict: (_, reason) => heard.push(reason),
      onRefreshError: (error) => heard.push((error as Error).name),
    });
    await fn();
    now = 10;
    assertEquals(await Promise.all([fn(), fn()]), [1, 1]);
    await sleep();
    assertEquals([await fn(), version], [2, 2]);
    now = 25, down = true;
    assertEquals(await fn(), 2);
    await sleep();
    now = 30, down = false;
    assertEquals(await fn(), 3);
    assertEquals(heard, ["replaced", "SyntaxError", "expired"]);
  }
});

Deno.test("memoize() refuses bad options", () => {
  assertThrows(() => memoize(bad(1)), TypeError, "must be a function");
  assertThrows(() => memoize(sleep, { maxSize: 0 }), RangeError, "maxSize");
  assertThrows(() => memoize(sleep, { ttl: NaN }), RangeError, "ttl");
  assertThrows(() => memoize(sleep, { staleWhileRevalidate: 5 }), RangeError, "ttl");
  assertThrows(() => memoize(sleep, { key: bad("id") }), TypeError, "key");
});
