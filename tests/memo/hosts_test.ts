import { runInNewContext } from "node:vm";
import { assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { ref } from "@vue/reactivity";
import { cacheOf, lazy, memoize, memoized } from "../../mod.ts";
import { bad, deno, MOD_URL, runScript, tempFolder } from "../support/harness.ts";

function asMethod<T>(fn: () => T): () => T {
  const method = memoized(fn, { kind: "method", name: "items" });
  return method.bind({});
}
const WRAPPERS: Record<string, <T>(fn: () => T) => () => T> = { memoize, lazy, memoized: asMethod };

for (const [name, wrap] of Object.entries(WRAPPERS)) {
  Deno.test(`${name} does not keep another realm's rejection`, async () => {
    const results = ["Promise.reject(1)", "Promise.resolve(2)"];
    const fn = wrap((): Promise<number> => runInNewContext(results.shift()!));
    assertEquals([await fn().catch((error) => -error), await fn(), await fn()], [-1, 2, 2]);
  });

  Deno.test(`${name} refuses a result that can be read only once`, async () => {
    assertThrows(() => wrap(function* () {}), TypeError, "makes a generator");
    assertThrows(() => wrap(async function* () {}), TypeError, "makes a generator");
    const makers = [
      () => [1].values(),
      () => [1].values().map(String),
      () => (async function* () {})(),
      () => runInNewContext("(function* () {})()"),
    ];
    for (const make of makers) {
      assertThrows(wrap(make), TypeError, "it is an iterator");
      let calls = 0;
      const later = wrap(() => Promise.resolve(calls++ === 0 ? make() : "next"));
      await assertRejects(later, TypeError, "it is an iterator");
      assertEquals(await later(), "next");
    }
    const items = wrap(() => [...[1].values()]),
      shared = wrap(() => ({ iterator: [1, 2].values() }));
    assertEquals([items(), items()], [[1], [1]]);
    assertEquals([shared().iterator.next().value, shared().iterator.next().value], [1, 2]);
    const selection = Object.assign([1], { next: () => 2 });
    assertStrictEquals(wrap(() => selection)(), selection);
  });
}

for (const removal of ["", "delete globalThis.WeakRef, delete globalThis.FinalizationRegistry;"]) {
  Deno.test(`caches work with timers forbidden${removal && ", and no WeakRef"}`, async () => {
    const { out, err } = await runScript(`${removal}
      globalThis.setTimeout = () => { throw new Error("Disallowed operation"); };
      let now = 0, loads = 0;
      const timed = C.memoize(() => ++loads, { ttl: 10, clock: () => now });
      const plain = C.memoize((a, b, c) => ++loads), key = {};
      console.log(timed(), timed(), (now = 10, timed()), plain(key, 1, key), plain(key, 1, key));
      console.log(plain.cache.delete(key, 1, key), (plain.cache.clear(), plain.cache.size));`);
    assertEquals([out, err], ["1 1 2 3 3\ntrue 0\n", ""]);
  });
}

Deno.test("@memoized names experimentalDecorators, and both ways out work", async () => {
  using folder = tempFolder();
  async function run(experimentalDecorators: boolean, member: string) {
    const config = JSON.stringify({ compilerOptions: { experimentalDecorators } });
    Deno.writeTextFileSync(`${folder.path}/deno.json`, config);
    Deno.writeTextFileSync(
      `${folder.path}/main.ts`,
      `import { memoize, memoized } from "${MOD_URL}";
      class Shop { calls = 0; ${member} }
      const shop = new Shop();
      console.log(shop.price(), shop.price());`,
    );
    const { out, err } = await deno(["run", "main.ts"], { cwd: folder.path });
    return out.trim() || err.match(/turn off \w+/)?.[0];
  }
  const method = "price() { return ++this.calls; }";
  assertEquals(await run(true, `@memoized ${method}`), "turn off experimentalDecorators");
  assertEquals(await run(true, `@memoized({}) ${method}`), "turn off experimentalDecorators");
  assertEquals(await run(false, `@memoized ${method}`), "1 1");
  assertEquals(await run(true, "price = memoize(() => ++this.calls);"), "1 1");
  assertThrows(() => memoized(bad({}), bad(Symbol())), TypeError, "experimentalDecorators");
});

/** As read back from deep inside a component's state. */
const held = <T>(value: T) => ref({ value }).value.value as T;

Deno.test("memoized functions, their caches and lazy values work inside ref()", () => {
  let loads = 0;
  const fn = held(memoize((_: number) => ++loads, { ttl: 1e6 })), cache = held(fn.cache);
  assertEquals([fn(1), fn(1), cache.size, cache.stats.hits], [1, 1, 1, 1]);
  assertEquals([cache.delete(1), cache.has(1), fn(1)], [true, false, 2]);
  const value = held(lazy(() => ++loads, { resettable: true }));
  assertEquals([value(), value(), value.initialized, (value.reset(), value())], [3, 3, true, 4]);
});

Deno.test("an instance and its Vue proxy have one cache", () => {
  class Order {
    loads = 0;
    @memoized
    get total() {
      return ++this.loads;
    }
  }
  const order = new Order(), proxy = held(order);
  assertEquals([proxy.total, order.total, proxy.total], [1, 1, 1]);
  cacheOf(order, "total").clear();
  assertEquals(proxy.total, 2);
  cacheOf(proxy, "total").clear();
  assertEquals([order.total, held(new Order()).total], [3, 1]);
});
