// Collectors of the items with the greatest or least keys.
import type { BuiltInCollector } from "./collector.ts";
import { leaders, type Sortable } from "./leaders.ts";

const itself = (item: unknown): unknown => item;

/**
 * The `count` items with the greatest keys, greatest first. Ties keep their order, and items whose
 * key is missing are passed over. It holds at most twice `count` items at a time.
 *
 * @param key What to rank an item by, in natural order; by default the item itself.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const films = [{ id: 1, rating: 7 }, { id: 2, rating: null }, { id: 3, rating: 9 }];
 * const best = Stream.from(films).collect(Collectors.greatest(5, (film) => film.rating));
 * assertEquals(best.map((film) => film.id), [3, 1]);
 * ```
 */
export function greatest<T>(
  count: number,
  key: (item: T) => Sortable = itself as never,
): BuiltInCollector<T, T[]> {
  return leaders(count, key, 1);
}

/** Like {@linkcode greatest}, for the items with the least keys, least first. */
export function least<T>(
  count: number,
  key: (item: T) => Sortable = itself as never,
): BuiltInCollector<T, T[]> {
  return leaders(count, key, -1);
}
