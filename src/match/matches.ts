import { testInPlace } from "./in_place.ts";
import type { Narrow } from "./types/narrow.ts";
import type { Applying, Pattern, Settled } from "./types/pattern.ts";

/**
 * Whether `value` matches `pattern`, as a type guard.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const input: unknown = JSON.parse('{"id": 7}');
 * assert(matches(input, { id: P.number.gt(0) }));
 * assertEquals(input.id, 7);
 * ```
 */
export function matches<T, const Pat extends Pattern<T>>(
  value: T,
  pattern: Applying<Pat, T>,
): value is T & Narrow<T, Settled<Pat>> {
  return testInPlace(pattern, value) !== false;
}
