import type { Callback } from "../support/checks.ts";
import { child } from "./argument_trie.ts";
import { Loader } from "./loader.ts";
import type { MemoCache, Memoized, MemoizeOptions } from "./memo_types.ts";
import { checkRepeatable } from "./one_shot.ts";
import { checkOptions, keyFor } from "./options.ts";
import { moveToEnd } from "./ring.ts";
import { type Entry, Store } from "./store.ts";

/**
 * Makes a function that remembers what `fn` returned for each list of arguments. Throws and
 * rejections are not remembered, and concurrent callers share one promise.
 *
 * The key is every argument that is passed, each compared as in a `Map`, so an object equals only
 * itself. `map(memoizedFn)`, on an array or a stream, therefore keys on the index too: write
 * `map((x) => memoizedFn(x))`. `this` is passed on, but is no part of the key.
 *
 * @param options By default nothing expires, and there is no limit on the number of entries.
 * @returns A function like `fn`, with a `cache` property to inspect and clear what it remembers.
 * @throws {TypeError} If `fn` is a generator function. If it returns an iterator, which could be
 * read only once, that call fails.
 * @throws {RangeError} If `maxSize` or a duration is out of range, or `staleWhileRevalidate` comes
 * without `ttl`.
 *
 * @example
 * ```ts
 * import { memoize } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const fib = memoize((n: number): number => n < 2 ? n : fib(n - 1) + fib(n - 2), { maxSize: 100 });
 * assertEquals(fib(50), 12586269025);
 * assertEquals(fib.cache.stats.misses, 51);
 * ```
 *
 * @example
 * ```ts
 * import { memoize } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const user = memoize((id: number) => Promise.resolve({ id }), { maxSize: 1000 });
 * await Promise.all([7, 7].map((id) => user(id))); // Not map(user), which passes the index too.
 * assertEquals(user.cache.stats, { hits: 1, misses: 1, evictions: 0 });
 * ```
 */
export function memoize<F extends (...args: never) => unknown>(
  fn: F,
  options?: MemoizeOptions<Parameters<F>, ReturnType<F>>,
): Memoized<F> {
  const compute = checkRepeatable(fn, "memoize", "fn");
  const checked = checkOptions(options);
  const { key, maxSize = Infinity } = checked;
  const store = new Store(checked);
  const loader = new Loader(compute, store, checked);
  const keysOf = (args: unknown[]): unknown[] => key ? [keyFor(key, args)] : args;
  const isBounded = maxSize < Infinity;
  const { kept, aside, byUse, releases, isTimed } = store;
  const counts = { hits: 0 };
  // Calls with as many arguments as `fn` declares, up to three, take a short cut.
  const usualArity = key || isTimed || fn.length > 3 ? -1 : fn.length;
  const usualRoot = usualArity < 0 ? undefined : kept.root(usualArity);

  function hit(entry: Entry): unknown {
    counts.hits++;
    if (isBounded) moveToEnd(entry, byUse);
    return entry.value;
  }

  function joinOrLoad(self: unknown, keys: unknown[], args: unknown[]): unknown {
    const loading = aside.size > 0 && aside.get(keys);
    if (!loading) return loader.load(self, keys, args);
    counts.hits++;
    store.bringBack(keys, loading);
    return loader.handOver(loading);
  }

  function missOne(self: unknown, argument: unknown): unknown {
    const args = [argument];
    return joinOrLoad(self, args, args);
  }

  function lookUp(this: unknown, ...args: unknown[]): unknown {
    if (args.length === usualArity) return joinOrLoad(this, args, args);
    const keys = keysOf(args);
    if (isTimed) store.catchUp();
    const entry = kept.get(keys);
    if (!entry) return joinOrLoad(this, keys, args);
    const { age } = entry;
    if (age && age.freshUntil <= store.now && !age.refreshScheduled && !aside.get(keys)) {
      loader.refresh(this, keys, args, entry);
    }
    return hit(entry);
  }

  // Small and free of arrays, so that V8 inlines it into the caller with these constants folded.
  function memoized(this: unknown, a: unknown, b: unknown, c: unknown): unknown {
    if (arguments.length === usualArity) {
      let node = child(usualRoot, a);
      if (usualArity > 1) node = child(node, b);
      if (usualArity > 2) node = child(node, c);
      if (node !== undefined) return hit(node as Entry);
      if (usualArity === 1) return missOne(this, a);
    }
    return (lookUp as Callback).apply(this, arguments as never);
  }

  const cache: MemoCache<unknown[]> = {
    get size() {
      store.catchUp();
      return kept.size;
    },
    get stats() {
      store.catchUp();
      return { hits: counts.hits, misses: loader.misses, evictions: store.evictions };
    },
    has(...args) {
      const keys = keysOf(args);
      store.catchUp();
      return store.find(keys) !== undefined;
    },
    delete(...args) {
      const keys = keysOf(args);
      // No hook runs first, because its error would leave the entry stored.
      store.sweep();
      const found = store.evictKey(keys, "deleted");
      releases.deliver();
      return found;
    },
    clear() {
      store.clear();
      releases.deliver();
    },
  };
  return Object.defineProperties(memoized, {
    name: { value: fn.name },
    length: { value: fn.length },
    cache: { value: cache },
  }) as unknown as Memoized<F>;
}
