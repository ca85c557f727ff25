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
import { type KeyRules, keyRules } from "./keys.ts";

// A box for each group lets a state that is replaced, like a count, change with one look-up.
type Group = { state: unknown; given?: Date };
type Groups = Map<unknown, Group>;

/**
 * A date's group is under a copy of the date, since the user's may change, and `given` is the first
 * that the user gave. Self-contained, because workers receive it as source text.
 */
function createGrouping(
  keyOf: Callback,
  downstream: AnyCollector,
  { refuse, canonical, timeOf }: KeyRules,
) {
  const action = "group items";
  let datesByGroups: WeakMap<Groups, Map<number, Date>> | undefined;

  function heldKey(groups: Groups, key: unknown): unknown {
    if (timeOf(key) === undefined) return key;
    datesByGroups ??= new WeakMap();
    if (!datesByGroups.has(groups)) {
      // Groups that have come from a worker may hold dates already.
      const held = [...groups.keys()].filter((key) => timeOf(key) !== undefined) as Date[];
      datesByGroups.set(groups, new Map(held.map((date) => [date.getTime(), date])));
    }
    return canonical(datesByGroups.get(groups)!, key);
  }

  /** For a key that is not in `groups` as it is. */
  function groupOf(groups: Groups, key: unknown): Group {
    refuse.promise(key, action);
    const held = heldKey(groups, key);
    let group = held === key ? undefined : groups.get(held);
    if (group) return group;
    group = { state: downstream.init() };
    if (!Object.is(held, key)) group.given = key as Date;
    refuse.setEntry(groups, held, group, action);
    return group;
  }

  return {
    keyOf,
    downstream,
    groupOf,
    init: (): Groups => new Map(),
    add(groups: Groups, item: unknown): Groups {
      const key = keyOf(item);
      const group = groups.get(key) ?? groupOf(groups, key);
      group.state = downstream.add(group.state, item);
      return groups;
    },
    merge: downstream.merge && ((left: Groups, right: Groups): Groups => {
      for (const [key, group] of right) {
        const held = heldKey(left, key);
        const earlier = left.get(held);
        if (earlier) earlier.state = downstream.merge!(earlier.state, group.state);
        else refuse.setEntry(left, held, group, action);
      }
      return left;
    }),
    finish(groups: Groups): Map<unknown, unknown> {
      const hasDates = Array.from(groups.values()).some(({ given }) => given);
      const results: Map<unknown, unknown> = hasDates ? new Map() : groups;
      for (const [key, { state, given }] of groups) {
        const isIntact = given !== undefined && Object.is(timeOf(given), timeOf(key));
        results.set(isIntact ? given : key, downstream.finish(state));
      }
      return results;
    },
  };
}

const grouping = /* @__PURE__ */ defineCollector({
  name: "groups",
  create: createGrouping,
  callbacks: ["keyOf"],
  downstream: ["downstream"],
  initCode: () => code`new Map()`,
  addCode({ state, item, self, callbacks, downstream: { downstream }, name }) {
    const key = name("key");
    const group = name("group");
    return code`const ${key} = ${callbacks.keyOf}(${item});
      const ${group} = ${state}.get(${key}) ?? ${self}.groupOf(${state}, ${key});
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
  return builtIn(grouping, [keyOf, checkCollector(downstream, action), keyRules]);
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
