import { type Callback, checkDuration, checkFunction, checkInteger } from "../support/checks.ts";
import { child } from "./argument_trie.ts";
import type { MemoCache, Memoized, MemoizeOptions } from "./memo_types.ts";
import { moveToEnd } from "./ring.ts";
import { type Entry, Store } from "./store.ts";

/** Gives a checked copy, which later changes to `options` cannot reach. */
export function checkOptions(options: object = {}): MemoizeOptions<unknown[]> {
  const action = "memoize";
  const checked: MemoizeOptions<unknown[]> = { ...options };
  const { maxSize, ttl, staleWhileRevalidate } = checked;
  for (const name of ["key", "clock", "onEvict", "onRefreshError"] as const) {
    if (checked[name] !== undefined) checkFunction(checked[name], action, name);
  }
  if (maxSize !== undefined && maxSize !== Infinity) checkInteger(maxSize, 1, action, "maxSize");
  if (staleWhileRevalidate !== undefined) {
    checkDuration(staleWhileRevalidate, action, "staleWhileRevalidate");
  }
  if ((ttl ?? staleWhileRevalidate) !== undefined) checkDuration(ttl, action, "ttl");
  return checked;
}

/**
 * Makes a function that remembers what `fn` returned for each list of arguments. Arguments are
 * compared one by one, by SameValueZero; `this` is passed on but is no part of the key. Throws and
 * rejections are not remembered, and concurrent callers share one promise.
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
 */
export function memoize<F extends (...args: never) => unknown>(
  fn: F,
  options?: MemoizeOptions<Parameters<F>, ReturnType<F>>,
): Memoized<F> {
  const compute = checkFunction(fn, "memoize", "fn");
  const checked = checkOptions(options);
  const { key, maxSize = Infinity, ttl, onEvict } = checked;
  const store = new Store(checked);
  const keysOf = (args: unknown[]): unknown[] => key ? [key(...args)] : args;
  const isBounded = maxSize < Infinity;
  const { trie, byUse } = store;
  const counts = { hits: 0, misses: 0 };
  // Calls with as many arguments as `fn` declares, up to three, take a short cut.
  const usualArity = key || ttl !== undefined || fn.length > 3 ? -1 : fn.length;
  const usualRoot = usualArity < 0 ? undefined : trie.root(usualArity);

  function keep(keys: unknown[], args: unknown[], value: unknown, settled: boolean): unknown {
    const entry = store.add(keys, args, value);
    if (settled) store.startAging(entry);
    else {
      // Callers get the derived promise, so a failure is forgotten before any of them hears of it.
      entry.value = (value as Promise<unknown>).then((result) => {
        if (trie.get(keys) === entry) store.startAging(entry);
        return result;
      }, (error) => {
        if (trie.get(keys) === entry) store.forget(keys, entry);
        throw error;
      });
    }
    if (isBounded) store.shrinkTo(maxSize, "size");
    return entry.value;
  }

  async function refresh(self: unknown, keys: unknown[], args: unknown[], stale: Entry) {
    stale.age!.refreshing = true;
    let value: unknown;
    try {
      // The caller gets the stale result first, even from a synchronous function.
      await undefined;
      value = compute.apply(self, args);
      await value;
    } catch (error) {
      stale.age!.refreshing = false;
      return checked.onRefreshError?.(error, args);
    }
    if (trie.get(keys) !== stale) return;
    store.forget(keys, stale);
    keep(keys, args, value, true);
    onEvict?.(stale.value, "replaced", stale.args!);
  }

  function miss(self: unknown, keys: unknown[], args: unknown[]): unknown {
    counts.misses++;
    const turn = counts.misses;
    const value = compute.apply(self, args);
    // A recursive call may have had the same key.
    const taken = counts.misses !== turn && trie.get(keys);
    if (taken) store.forget(keys, taken);
    return keep(keys, args, value, !(value instanceof Promise));
  }

  function hit(entry: Entry): unknown {
    counts.hits++;
    if (isBounded) moveToEnd(entry, byUse);
    return entry.value;
  }

  function lookUp(this: unknown, ...args: unknown[]): unknown {
    if (args.length === usualArity) return miss(this, args, args);
    const keys = keysOf(args);
    const now = ttl === undefined ? 0 : store.sweep();
    const entry = trie.get(keys);
    if (!entry) return miss(this, keys, args);
    if (entry.age && entry.age.freshUntil <= now && !entry.age.refreshing) {
      refresh(this, keys, args, entry);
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
    }
    return (lookUp as Callback).apply(this, arguments as never);
  }

  /** The store, without the entries whose time is up. */
  function current(): Store {
    if (ttl !== undefined) store.sweep();
    return store;
  }

  const cache: MemoCache<unknown[]> = {
    get size() {
      return current().trie.size;
    },
    get stats() {
      return { ...counts, evictions: current().evictions };
    },
    has: (...args) => current().trie.get(keysOf(args)) !== undefined,
    delete(...args) {
      const keys = keysOf(args);
      const entry = current().trie.get(keys);
      if (entry) store.evict(keys, entry, "deleted");
      return entry !== undefined;
    },
    clear: () => store.clear(),
  };
  return Object.defineProperties(memoized, {
    name: { value: fn.name },
    length: { value: fn.length },
    cache: { value: cache },
  }) as unknown as Memoized<F>;
}
