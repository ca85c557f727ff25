// Collectors of the items with the greatest or least keys.
import type { BuiltInCollector } from "./collector.ts";
import { leaders, type Sortable } from "./leaders.ts";

const itself = (item: unknown): unknown => item;

/**
 * The `count` items with the greatest keys, greatest first. Ties keep their order. It holds at most
 * twice `count` items at a time.
 *
 * @param count The most items to give. There are fewer if the stream has fewer.
 * @param key What to rank an item by, in natural order; by default the item itself. An item whose
 * key is null, undefined, NaN or an invalid date is passed over.
 * @throws {RangeError} If `count` is not an integer of 0 or more.
 * @throws {TypeError} If `key` declares two parameters, as a comparator does.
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

/**
 * The `count` items with the least keys, least first. Ties keep their order. It holds at most twice
 * `count` items at a time.
 *
 * @param count The most items to give. There are fewer if the stream has fewer.
 * @param key What to rank an item by, in natural order; by default the item itself. An item whose
 * key is null, undefined, NaN or an invalid date is passed over.
 * @throws {RangeError} If `count` is not an integer of 0 or more.
 * @throws {TypeError} If `key` declares two parameters, as a comparator does.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of(7, 2, NaN, 5).collect(Collectors.least(2)), [2, 5]);
 * ```
 */
export function least<T>(
  count: number,
  key: (item: T) => Sortable = itself as never,
): BuiltInCollector<T, T[]> {
  return leaders(count, key, -1);
}
