import { code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import { collectingAndThen } from "./adapters.ts";
import type { BuiltInCollector } from "./collector.ts";
import { builtIn, defineCollector } from "./definition.ts";

const listing = /* @__PURE__ */ defineCollector({
  name: "array",
  create: () => ({
    init: (): unknown[] => [],
    add(items: unknown[], item: unknown): unknown[] {
      items.push(item);
      return items;
    },
    merge(left: unknown[], right: unknown[]): unknown[] {
      for (const item of right) left.push(item);
      return left;
    },
    finish: (items: unknown[]) => items,
  }),
  initCode: () => code`[]`,
  addCode: ({ state, item }) => code`${state}.push(${item});`,
});

/**
 * Collects the items into an array, in order.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of(1, 2).collect(Collectors.toArray()), [1, 2]);
 * ```
 */
export function toArray<T>(): BuiltInCollector<T, T[]> {
  return builtIn(listing, []);
}

const deduplicating = /* @__PURE__ */ defineCollector({
  name: "set",
  create: (refuse: Refusals) => ({
    init: (): Set<unknown> => new Set(),
    add(items: Set<unknown>, item: unknown): Set<unknown> {
      refuse.addKey(items, item, "collect to a set");
      return items;
    },
    merge(left: Set<unknown>, right: Set<unknown>): Set<unknown> {
      for (const item of right) refuse.addKey(left, item, "collect to a set");
      return left;
    },
    finish: (items: Set<unknown>) => items,
  }),
  initCode: () => code`new Set()`,
  addCode: ({ state, item }) => code`refuse.addKey(${state}, ${item}, "collect to a set");`,
});

/**
 * Collects the items into a `Set`, in first-seen order. An object equals only itself.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of(2, 1, 2).collect(Collectors.toSet()), new Set([2, 1]));
 * ```
 */
export function toSet<T>(): BuiltInCollector<T, Set<T>> {
  return builtIn(deduplicating, [refusals]);
}

/**
 * Joins the items as text. Each goes through `String`, so null gives `"null"`, where a stream's
 * `join` gives no text.
 *
 * @param delimiter Goes between the items. It is empty by default.
 * @param prefix Starts the text, also if there are no items.
 * @param suffix Ends the text, also if there are no items.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of(1, 2).collect(Collectors.joining(", ", "[", "]")), "[1, 2]");
 * ```
 */
export function joining(
  delimiter = "",
  prefix = "",
  suffix = "",
): BuiltInCollector<unknown, string> {
  return collectingAndThen(
    toArray(),
    (items) => prefix + items.map(String).join(delimiter) + suffix,
  );
}
