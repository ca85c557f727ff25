// The collector behind `greatest` and `least`, and behind the streams' `minBy` and `maxBy`.
import { code } from "../codegen/code.ts";
import { type Callback, checkInteger } from "../support/checks.ts";
import { natural } from "../support/natural_order.ts";
import { collectingAndThen } from "./adapters.ts";
import type { BuiltInCollector } from "./collector.ts";
import { builtIn, defineCollector } from "./definition.ts";
import { checkKey, type KeyRules, keyRules } from "./keys.ts";

/**
 * A value that has a natural order, or a missing one.
 * @internal
 */
export type Sortable = number | bigint | string | boolean | Date | null | undefined;

type Entry = { key: unknown; item: unknown };
/** `bar` is the key that an item must beat, once enough others are known to be as good. */
type Leaders = { entries: Entry[]; bar: unknown };

/** `sign` is 1 for the greatest keys, and -1 for the least. */
function createLeading(
  count: number,
  keyOf: Callback,
  sign: number,
  compare: typeof natural,
  { isMissing }: KeyRules,
) {
  function trim(leaders: Leaders): Entry[] {
    const { entries } = leaders;
    entries.sort((a, b) => sign * compare(b.key, a.key));
    entries.length = Math.min(entries.length, count);
    leaders.bar = entries[count - 1]?.key;
    return entries;
  }
  function offer(leaders: Leaders, key: unknown, item: unknown): Leaders {
    if (isMissing(key, "rank items")) return leaders;
    if (leaders.bar !== undefined && sign * compare(key, leaders.bar) <= 0) return leaders;
    // Sorting only when there are twice as many keeps the cost for each item low.
    if (leaders.entries.push({ key, item }) >= 2 * count) trim(leaders);
    return leaders;
  }
  return {
    keyOf,
    sign,
    offer,
    init: (): Leaders => ({ entries: [], bar: undefined }),
    add: (leaders: Leaders, item: unknown) => offer(leaders, keyOf(item), item),
    merge(left: Leaders, right: Leaders): Leaders {
      for (const { key, item } of right.entries) offer(left, key, item);
      return left;
    },
    finish: (leaders: Leaders) => trim(leaders).map(({ item }) => item),
  };
}

const leading = /* @__PURE__ */ defineCollector({
  name: "leaders",
  create: createLeading,
  callbacks: ["keyOf"],
  addCode({ state, item, self, callbacks, name }) {
    const key = name("key");
    const bar = name("bar");
    const isBeaten = name("isBeaten");
    return code`const ${key} = ${callbacks.keyOf}(${item});
      const ${bar} = ${state}.bar;
      const ${isBeaten} = typeof ${key} === "number" && typeof ${bar} === "number" &&
        (${self}.sign > 0 ? ${key} <= ${bar} : ${key} >= ${bar});
      if (!${isBeaten}) ${self}.offer(${state}, ${key}, ${item});`;
  },
});

export function leaders<T>(count: number, key: unknown, sign: number): BuiltInCollector<T, T[]> {
  const action = `find the ${sign > 0 ? "greatest" : "least"} items`;
  checkInteger(count, 0, action, "count");
  const keyOf = checkKey(key, action, "sorted and take");
  return builtIn(leading, [count, keyOf, sign, natural, keyRules]);
}

const firstOf = ([first]: unknown[]): unknown => first;

/** The collector behind the streams' `minBy`. */
export function leastOne<T>(key: unknown): BuiltInCollector<T, T | undefined> {
  const keyOf = checkKey(key, "find the least item", "min");
  return collectingAndThen(leaders<T>(1, keyOf, -1), firstOf as (items: T[]) => T);
}

/** The collector behind the streams' `maxBy`. */
export function greatestOne<T>(key: unknown): BuiltInCollector<T, T | undefined> {
  const keyOf = checkKey(key, "find the greatest item", "max");
  return collectingAndThen(leaders<T>(1, keyOf, 1), firstOf as (items: T[]) => T);
}
