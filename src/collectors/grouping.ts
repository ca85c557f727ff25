import { code } from "../codegen/code.ts";
import { checkFunction } from "../support/checks.ts";
import {
  type AddCode,
  type AnyCollector,
  builtIn,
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
    const results = new Map();
    for (const [key, group] of groups) results.set(key, downstream.finish(group.state));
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
export function groupingBy<T, K>(key: (item: T) => K): Collector<T, Map<K, T[]>>;
/** Groups the items by key, and collects each group with `downstream`. */
export function groupingBy<T, K, R>(
  key: (item: T) => K,
  downstream: Collector<T, R>,
): Collector<T, Map<K, R>>;
export function groupingBy(key: unknown, downstream: unknown = toArray()): AnyCollector {
  const action = "group items";
  return builtIn(
    grouping,
    [checkFunction(key, action, "key"), checkCollector(downstream, action)],
    groupingCode,
  );
}
