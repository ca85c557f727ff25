import type { BuiltInCollector, Collector } from "./collector.ts";
import { combined } from "./named_parts.ts";

/**
 * Gives every item to each of the named collectors, and their results under the same names. The
 * stream is read once.
 *
 * @param collectors A plain object with a collector under each name.
 * @throws {TypeError} If `collectors` is not a plain object, or one of its values is no collector.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { combining, counting, summing } = Collectors;
 * const figures = Stream.of("a", "bb")
 *   .collect(combining({ words: counting(), letters: summing((word) => word.length) }));
 * assertEquals(figures, { words: 2, letters: 3 });
 * ```
 */
export function combining<T, Results>(
  collectors:
    & { readonly [Name in keyof Results]: Collector<T, Results[Name]> }
    & { readonly [name: string]: Collector<T, unknown> },
): BuiltInCollector<T, Results>;
/**
 * Gives every item to each of the named collectors, and their results under the same names. The
 * stream is read once. In this form no stream gives the items' type, which then comes from the
 * collectors.
 *
 * @param collectors A plain object with a collector under each name.
 * @throws {TypeError} If `collectors` is not a plain object, or one of its values is no collector.
 */
export function combining<Parts extends Record<string, Collector<never, unknown>>>(
  collectors: Parts,
): BuiltInCollector<ItemOfAll<Parts>, ResultsOf<Parts>>;
/** @ignore */
export function combining(collectors: unknown): unknown {
  return combined(collectors, "combine collectors");
}

/**
 * The items that every one of the collectors takes.
 * @internal
 */
type ItemOfAll<Parts> = {
  [Name in keyof Parts]: Parts[Name] extends Collector<infer T, unknown> ? (item: T) => void
    : never;
}[keyof Parts] extends (item: infer All) => void ? All
  : never;

/** @internal */
type ResultsOf<Parts> =
  & { [Name in keyof Parts]: Parts[Name] extends Collector<never, infer R> ? R : never }
  & unknown;
