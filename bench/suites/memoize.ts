// Each contender answers the same 1,000 calls in a loop of its own, with many other caches alive.
import fastMemoize from "fast-memoize";
import _ from "lodash";
import { LRUCache } from "lru-cache";
import peerMemoize from "memoize";
import memoizee from "memoizee";
import { memoize as microMemoize } from "micro-memoize";
import { memoize } from "../../mod.ts";
import { compare, liveMegabytes, ownCopy, report, seededIntegers } from "../measure.ts";

type Fn = (...args: unknown[]) => unknown;
const random = seededIntegers(5);
const idOf = (key: unknown) =>
  typeof key === "object" ? (key as { id: number }).id : String(key).length + parseInt(String(key));
const COMPUTE: Record<number, Fn> = {
  1: (a) => idOf(a),
  2: (a, b) => idOf(a) + 3 * idOf(b),
  3: (a, b, c) => idOf(a) + 3 * idOf(b) + 7 * idOf(c),
};

/** Nested Maps, as one would write them for a known number of arguments. */
function byHand(fn: Fn): Fn {
  const names = ["a", "b", "c"].slice(0, fn.length), last = names.at(-1);
  const descend = names.slice(0, -1).map((key) =>
    `next = map.get(${key}); if (next === undefined) map.set(${key}, next = new Map()); map = next;`
  );
  return ownCopy(
    { fn, root: new Map() },
    `(${names}) => { let map = root, next; ${
      descend.join(" ")
    } let value = map.get(${last}); if (value === undefined) map.set(${last}, value = fn(${names})); return value; }`,
  );
}

// The peers that key on the first argument alone get the key function that their manuals suggest.
const WRAPPERS: Record<string, (fn: Fn) => Fn> = {
  "by hand": byHand,
  Cortado: (fn) => memoize(fn),
  memoize: (fn) =>
    peerMemoize(fn, fn.length > 1 ? { cacheKey: (args) => JSON.stringify(args) } : {}),
  memoizee: (fn) => memoizee(fn),
  "micro-memoize": (fn) => microMemoize(fn, { maxSize: 1000 }),
  "fast-memoize": (fn) => (fastMemoize as unknown as (fn: Fn) => Fn)(fn),
  lodash: (fn) =>
    _.memoize(fn, fn.length > 1 ? (...args: unknown[]) => JSON.stringify(args) : undefined),
};
const KEYS: Record<string, (i: number) => unknown> = {
  number: (i) => i,
  string: (i) => `${i}-key`,
  object: (i) => ({ id: i }),
};

function caller(memoized: Fn, calls: unknown[][]): () => number {
  const args = calls[0]!.map((_, i) => `call[${i}]`);
  return ownCopy(
    { memoized, calls },
    `() => { let total = 0; for (const call of calls) total += memoized(${args}); return total; }`,
  );
}

const alive = [];
for (const wrap of [...Object.values(WRAPPERS), (fn: Fn) => memoize(fn, { maxSize: 9 })]) {
  for (let i = 0; i < 36; i++) {
    const fn = COMPUTE[1 + i % 3]!,
      keys = [0, 1, 2, 3].map(Object.values(KEYS)[Math.floor(i / 3) % 3]!);
    const memoized = wrap(fn);
    alive.push(memoized);
    for (let call = 0; call < 1000; call++) {
      memoized(...Array.from({ length: fn.length }, () => keys[random(4)]));
    }
  }
}

for (const [kind, makeKey] of Object.entries(KEYS)) {
  for (const arity of [1, 2, 3]) {
    // About 500 different calls, whatever the arity.
    const keys = Array.from({ length: Math.round(500 ** (1 / arity)) }, (_, i) => makeKey(i));
    const calls = Array.from(
      { length: 1000 },
      () => Array.from({ length: arity }, () => keys[random(keys.length)]),
    );
    const contenders = Object.entries(WRAPPERS).map((
      [name, wrap],
    ) => [name, caller(wrap(COMPUTE[arity]!), calls)]);
    await compare(
      "1,000 memoized hits",
      `${arity} ${kind} argument${arity > 1 ? "s" : ""}`,
      Object.fromEntries(contenders),
    );
  }
}

for (const [name, distinct] of [["all hits", 400], ["half misses", 1000]] as const) {
  for (const kind of ["number", "string"]) {
    const keys = Array.from({ length: distinct }, (_, i) => KEYS[kind]!(i));
    const calls = Array.from({ length: 10_000 }, () => [keys[random(distinct)]]);
    const cache = new LRUCache<string, number>({ max: 500 }),
      fn = (key: unknown) => typeof key === "number" ? key : (key as string).length;
    await compare("10,000 calls with room for 500", `${kind} keys, ${name}`, {
      "lru-cache": caller((key) => {
        let value = cache.get(key as string);
        if (value === undefined) cache.set(key as string, value = fn(key));
        return value;
      }, calls),
      Cortado: caller(memoize(fn, { maxSize: 500 }), calls),
      memoizee: caller(memoizee(fn, { max: 500 }), calls),
      "micro-memoize": caller(microMemoize(fn, { maxSize: 500 }), calls),
    });
  }
}

const bounded = memoize((a: number, b: number) => a + b, { maxSize: 1000 });
let next = 0;
function after(count: number): number {
  while (next < count) bounded(next++, 1);
  return liveMegabytes();
}
report({
  table: "Live memory of a cache",
  name: "maxSize 1,000",
  unit: "MB",
  values: { "1M keys": after(1e6), "10M keys": after(1e7) },
});
