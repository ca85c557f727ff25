import { assertEquals, assertThrows } from "@std/assert";
import { cacheOf, memoized } from "../../mod.ts";
import { bad, collectGarbage } from "../support/harness.ts";

class Shop {
  calls = 0;
  constructor(readonly tax: number) {}

  @memoized({ key: (item: { net: number }) => item.net, ttl: 1e6 })
  price(item: { net: number }) {
    return this.calls++, item.net + this.tax;
  }

  @memoized
  get self() {
    return this.calls++, this;
  }

  @memoized()
  static fib(n: number): number {
    return n < 2 ? n : Shop.fib(n - 1) + Shop.fib(n - 2);
  }
}

Deno.test("@memoized keeps a cache for each instance", () => {
  const a = new Shop(1), b = new (class extends Shop {})(2);
  assertEquals([a, a, b].map((shop) => shop.self.price({ net: 5 })), [6, 6, 7]);
  assertEquals([a.calls, b.calls, a.price.name, Shop.fib(60)], [2, 2, "price", 1548008755920]);
  cacheOf(b, "self").clear();
  assertEquals([a.self.calls, b.self.calls], [2, 3]);
});

Deno.test("@memoized does not keep instances alive", async () => {
  const use = (shop = new Shop(1)) => (shop.self.price({ net: 1 }), new WeakRef(shop));
  const shop = use();
  await collectGarbage();
  assertEquals(shop.deref(), undefined);
});

Deno.test("@memoized refuses what it cannot cache", () => {
  assertThrows(() => memoized(bad(undefined), bad({ kind: "field" })), TypeError, '"field"');
  assertThrows(() => Shop.prototype.price.call(undefined, { net: 1 }), TypeError, "this must be");
  assertThrows(() => cacheOf(new Shop(1), "tax"), TypeError, "@memoized");
});
