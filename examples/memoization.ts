// memoize with a size limit, a lifetime and shared loads, and the @memoized decorator.
import { cacheOf, memoize, memoized } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "memoize(fn, options) keeps a function's results, by its arguments.");

say("A recursive function that calls its memoized self solves each subproblem only once.");
const fibonacci: (n: number) => number = memoize((n: number) =>
  n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)
);
show("fibonacci(70)", fibonacci(70));

say(`With { maxSize: 2, onEvict }, a third key pushes out the least recently used, and onEvict can
  release what it held. Here that is "b", as "a" was used again.`);
const open = memoize((name: string) => `file ${name}`, {
  maxSize: 2,
  onEvict: (file, reason) =>
    show('open("a"), open("b"), open("a"), open("c") evicts', { file, reason }),
});
for (const name of ["a", "b", "a", "c"]) open(name);
show("open.cache.stats", open.cache.stats);

say(`rate is async, and numbers its loads. Callers that overlap share one load. With { ttl: 60_000 }
  the result is fresh for a minute, on a clock that this example moves by hand.`);
let now = 0, loads = 0;
const rate = memoize((currency: string) => Promise.resolve(`${currency}, load ${++loads}`), {
  ttl: 60_000,
  clock: () => now,
});
show(
  'await Promise.all([rate("EUR"), rate("EUR")])',
  await Promise.all([rate("EUR"), rate("EUR")]),
);
for (now of [59_000, 61_000]) show(`await rate("EUR") after ${now / 1000} s`, await rate("EUR"));

say(`@memoized gives a getter or a method a cache for each instance. It does not notice a change to
  the object, so clear it then.`);
class Basket {
  prices = [2, 3];

  @memoized
  get total() {
    return this.prices.reduce((a, b) => a + b);
  }
}
const basket = new Basket();
show("basket.total, with prices 2 and 3", basket.total);
basket.prices.push(4);
show("basket.total, after prices.push(4)", basket.total);
cacheOf(basket, "total").clear();
show('basket.total, after cacheOf(basket, "total").clear()', basket.total);
