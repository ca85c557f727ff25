import { code } from "../codegen/code.ts";
import { type Callback, checkFunction, checkOptionalFunction } from "../support/checks.ts";
import { show } from "../support/show.ts";
import {
  type AddCode,
  type AnyCollector,
  builtIn,
  type BuiltInCollector,
  checkCollector,
  type Collector,
} from "./collector.ts";
import { toArray } from "./containers.ts";

// A box for each group lets a state that is replaced, like a count, change with one look-up.
type Groups = Map<unknown, { state: unknown }>;

const grouping = (callback: (item: unknown) => unknown, downstream: AnyCollector) => ({
  callback,
  downstream,
  init: (): Groups => new Map(),
  add(groups: Groups, item: unknown): Groups {
    const key = callback(item);
    let group = groups.get(key);
    if (group === undefined) groups.set(key, group = { state: downstream.init() });
    group.state = downstream.add(group.state, item);
    return groups;
  },
  merge: downstream.merge && ((left: Groups, right: Groups): Groups => {
    for (const [key, group] of right) {
      const earlier = left.get(key);
      if (earlier) earlier.state = downstream.merge!(earlier.state, group.state);
      else left.set(key, group);
    }
    return left;
  }),
  finish(groups: Groups): Map<unknown, unknown> {
    const results: Map<unknown, unknown> = groups;
    groups.forEach((group, key) => results.set(key, downstream.finish(group.state)));
    return results;
  },
});

const groupingCode: AddCode = ({ scope, state, item, part, addDownstream }) => {
  const key = scope.name(), group = scope.name();
  return code`const ${key} = ${part("callback")}(${item});
    let ${group} = ${state}.get(${key});
    if (${group} === undefined) {
      ${state}.set(${key}, ${group} = { state: ${part("downstream")}.init() });
    }
    ${addDownstream(code`${group}.state`, item)}`;
};

/**
 * Groups the items into arrays by key, in a `Map` in first-seen order.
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
export function groupingBy<T, K>(key: (item: T) => K): BuiltInCollector<T, Map<K, T[]>>;
/** Groups the items by key, and collects each group with `downstream`. */
export function groupingBy<T, K, R>(
  key: (item: T) => K,
  downstream: Collector<T, R>,
): BuiltInCollector<T, Map<K, R>>;
export function groupingBy(key: unknown, downstream: unknown = toArray()): unknown {
  const action = "group items";
  return builtIn(
    grouping,
    [checkFunction(key, action, "key"), checkCollector(downstream, action)],
    groupingCode,
  );
}

type Halves = [unknown, unknown];

const partitioning = (callback: Callback, downstream: AnyCollector) => ({
  callback,
  downstream,
  init: (): Halves => [downstream.init(), downstream.init()],
  add(halves: Halves, item: unknown): Halves {
    const half = callback(item) ? 0 : 1;
    halves[half] = downstream.add(halves[half], item);
    return halves;
  },
  merge: downstream.merge &&
    ((left: Halves, right: Halves) =>
      left.map((state, half) => downstream.merge!(state, right[half]))),
  finish: (halves: Halves) => halves.map((state) => downstream.finish(state)),
});

const partitionCode: AddCode = ({ scope, state, item, part, addDownstream }) => {
  const half = scope.name();
  return code`const ${half} = ${part("callback")}(${item}) ? 0 : 1;
    ${addDownstream(code`${state}[${half}]`, item)}`;
};

/** Splits the items by a type guard into `[matching, rest]`. */
export function partitioningBy<T, U extends T>(
  predicate: (item: T) => item is U,
): BuiltInCollector<T, [U[], Exclude<T, U>[]]>;
/** Splits the items into `[matching, rest]`. */
export function partitioningBy<T>(predicate: (item: T) => unknown): BuiltInCollector<T, [T[], T[]]>;
/** Splits the items into `[matching, rest]`, and collects each half with `downstream`. */
export function partitioningBy<T, R>(
  predicate: (item: T) => unknown,
  downstream: Collector<T, R>,
): BuiltInCollector<T, [R, R]>;
export function partitioningBy(predicate: unknown, downstream: unknown = toArray()): unknown {
  const action = "partition items";
  return builtIn(partitioning, [
    checkFunction(predicate, action),
    checkCollector(downstream, action),
  ], partitionCode);
}

type Entries = Map<unknown, unknown>;

const indexing = (
  keyOf: Callback,
  valueOf: Callback,
  merge: Callback | undefined,
  describe: typeof show,
) => {
  function put(entries: Entries, key: unknown, value: unknown): Entries {
    if (!entries.has(key)) return entries.set(key, value);
    if (merge) return entries.set(key, merge(entries.get(key), value));
    throw new RangeError(
      `Cannot collect to a map: key ${describe(key)} has both ${describe(entries.get(key))} and ` +
        `${describe(value)}: pass a merge function`,
    );
  }
  return {
    init: (): Entries => new Map(),
    add: (entries: Entries, item: unknown) => put(entries, keyOf(item), valueOf(item)),
    merge(left: Entries, right: Entries): Entries {
      for (const [key, value] of right) put(left, key, value);
      return left;
    },
    finish: (entries: Entries) => entries,
  };
};

/**
 * Collects the items into a `Map`, in first-seen order. A repeated key is an error, unless `merge`
 * combines the earlier value with the later.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const byInitial = Stream.of("ant", "ape", "bee")
 *   .collect(Collectors.toMap((s) => s[0], (s) => s, (a, b) => `${a} ${b}`));
 * assertEquals(byInitial, new Map([["a", "ant ape"], ["b", "bee"]]));
 * ```
 */
export function toMap<T, K, V>(
  key: (item: T) => K,
  value: (item: T) => V,
  merge?: (earlier: V, later: V) => NoInfer<V>,
): BuiltInCollector<T, Map<K, V>> {
  const action = "collect to a map";
  return builtIn(indexing, [
    checkFunction(key, action, "key"),
    checkFunction(value, action, "value"),
    checkOptionalFunction(merge, action, "merge"),
    show,
  ]);
}
