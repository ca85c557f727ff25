import { code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import type { AtOnce } from "../support/at_once.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import {
  type AnyCollector,
  type BuiltInCollector,
  checkCollector,
  type Collector,
} from "./collector.ts";
import { toArray } from "./containers.ts";
import { builtIn, defineCollector, refusePromiseCode } from "./definition.ts";

// A box for each group lets a state that is replaced, like a count, change with one look-up.
type Groups = Map<unknown, { state: unknown }>;

const grouping = /* @__PURE__ */ defineCollector({
  name: "groups",
  create: (keyOf: Callback, downstream: AnyCollector, refuse: Refusals) => ({
    keyOf,
    downstream,
    init: (): Groups => new Map(),
    add(groups: Groups, item: unknown): Groups {
      const key = keyOf(item);
      let group = groups.get(key);
      if (group === undefined) {
        refuse.promise(key, "group items");
        group = { state: downstream.init() };
        refuse.setEntry(groups, key, group, "group items");
      }
      group.state = downstream.add(group.state, item);
      return groups;
    },
    merge: downstream.merge && ((left: Groups, right: Groups): Groups => {
      for (const [key, group] of right) {
        const earlier = left.get(key);
        if (earlier) earlier.state = downstream.merge!(earlier.state, group.state);
        else refuse.setEntry(left, key, group, "group items");
      }
      return left;
    }),
    finish(groups: Groups): Map<unknown, unknown> {
      const results: Map<unknown, unknown> = groups;
      for (const [key, group] of groups) results.set(key, downstream.finish(group.state));
      return results;
    },
  }),
  callbacks: ["keyOf"],
  downstream: ["downstream"],
  initCode: () => code`new Map()`,
  addCode({ state, item, callbacks, downstream: { downstream }, name }) {
    const key = name("key");
    const group = name("group");
    return code`const ${key} = ${callbacks.keyOf}(${item});
      let ${group} = ${state}.get(${key});
      if (${group} === undefined) {
        refuse.promise(${key}, "group items");
        ${group} = { state: ${downstream.init} };
        refuse.setEntry(${state}, ${key}, ${group}, "group items");
      }
      ${downstream.add(code`${group}.state`, item)}`;
  },
});

/**
 * Groups the items into arrays by key, in a `Map` in first-seen order.
 *
 * @param key Gives an item's key. Keys compare as in a `Map`, so an array, a date or another object
 * equals only itself, and `[a, b]` makes a new group each time. For several keys, or for dates, use
 * the stream's `aggregate`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const byLength = Stream.of("a", "bb", "c").collect(Collectors.groupingBy((s) => s.length));
 * assertEquals(byLength, new Map([[1, ["a", "c"]], [2, ["bb"]]]));
 * ```
 */
export function groupingBy<T, K>(
  key: (item: T) => K,
): BuiltInCollector<T, Map<K, T[]>>;
/**
 * Groups the items by key, in a `Map` in first-seen order, and collects each group with
 * `downstream`.
 *
 * @param key Gives an item's key. Keys compare as in a `Map`, so an array, a date or another object
 * equals only itself, and `[a, b]` makes a new group each time. For several keys, or for dates, use
 * the stream's `aggregate`.
 * @param downstream Makes the value for each key from the items of its group.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const sales = Stream.of({ shop: "Oslo", price: 9 }, { shop: "Oslo", price: 2 });
 * const { groupingBy, summing } = Collectors;
 * const income = sales.collect(groupingBy((sale) => sale.shop, summing((sale) => sale.price)));
 * assertEquals(income, new Map([["Oslo", 11]]));
 * ```
 */
export function groupingBy<T, K, R>(
  key: (item: T) => K,
  downstream: Collector<T, R>,
): BuiltInCollector<T, Map<K, R>>;
/** @ignore */
export function groupingBy(key: unknown, downstream: unknown = toArray()): unknown {
  const action = "group items";
  const keyOf = checkFunction(key, action, "key");
  return builtIn(grouping, [keyOf, checkCollector(downstream, action), refusals]);
}

type Halves = [unknown, unknown];

const partitioning = /* @__PURE__ */ defineCollector({
  name: "halves",
  create: (predicate: Callback, downstream: AnyCollector, refuse: Refusals) => ({
    predicate,
    downstream,
    init: (): Halves => [downstream.init(), downstream.init()],
    add(halves: Halves, item: unknown): Halves {
      const passes = predicate(item);
      refuse.promise(passes, "partition items");
      const half = passes ? 0 : 1;
      halves[half] = downstream.add(halves[half], item);
      return halves;
    },
    merge: downstream.merge &&
      ((left: Halves, right: Halves) =>
        left.map((state, half) => downstream.merge!(state, right[half]))),
    finish: (halves: Halves) => halves.map((state) => downstream.finish(state)),
  }),
  callbacks: ["predicate"],
  downstream: ["downstream"],
  addCode({ state, item, callbacks, downstream, name }) {
    const passes = name("passes");
    const half = name("half");
    return code`const ${passes} = ${callbacks.predicate}(${item});
      ${refusePromiseCode(passes, "partition items")}
      const ${half} = ${passes} ? 0 : 1;
      ${downstream.downstream.add(code`${state}[${half}]`, item)}`;
  },
});

/**
 * Splits the items by a type guard into `[matching, rest]`. Both halves are always there, even if
 * one has no items.
 *
 * @param predicate Must answer at once: a promise fails the run with a `TypeError`.
 */
export function partitioningBy<T, U extends T>(
  predicate: (item: T) => item is U,
): BuiltInCollector<T, [U[], Exclude<T, U>[]]>;
/**
 * Splits the items into `[matching, rest]`. Both halves are always there, even if one has no items.
 *
 * @param predicate Must answer at once: a promise fails the run with a `TypeError`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const [even, odd] = Stream.of(1, 2, 3).collect(Collectors.partitioningBy((n) => n % 2 === 0));
 * assertEquals([even, odd], [[2], [1, 3]]);
 * ```
 */
export function partitioningBy<T, Promised = never>(
  predicate: AtOnce<[item: T], Promised>,
): BuiltInCollector<T, [T[], T[]]>;
/**
 * Splits the items into `[matching, rest]`, and collects each half with `downstream`. Both halves
 * are always there, even if one has no items.
 *
 * @param predicate Must answer at once: a promise fails the run with a `TypeError`.
 */
export function partitioningBy<T, R, Promised = never>(
  predicate: AtOnce<[item: T], Promised>,
  downstream: Collector<T, R>,
): BuiltInCollector<T, [R, R]>;
/** @ignore */
export function partitioningBy(predicate: unknown, downstream: unknown = toArray()): unknown {
  const action = "partition items";
  const test = checkFunction(predicate, action);
  return builtIn(partitioning, [test, checkCollector(downstream, action), refusals]);
}
