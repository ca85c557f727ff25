import { testInPlace } from "./in_place.ts";
import type { IfKnown } from "../support/context_types.ts";
import type { Faults, Refusal } from "./types/faults.ts";
import type { Guarded, UnlessGuardable } from "./types/guard.ts";
import type { Hint } from "./types/hint.ts";
import type { PatternFor } from "./types/pattern.ts";

/**
 * Whether `value` matches `pattern`. This form narrows nothing: it is for the rare calls in which a
 * type guard would make the false branch too narrow.
 *
 * @param pattern A literal, an object or a tuple of patterns, a class, a sealed type, a schema or a
 * member of `P`. An object may have fields that its pattern does not name. A pattern that is kept
 * in a variable needs `as const`, or TypeScript widens its literals and tuples.
 * @throws {TypeError} If the value reaches a part that is no pattern, such as `Number` for
 * `P.number`.
 */
export function matches<T, const Pat extends PatternFor<T>>(
  value: T,
  pattern: Pat | NoInfer<Hint<T>>,
  ...none: UnlessGuardable<T, Pat>
): boolean;
/**
 * Whether `value` matches `pattern`, as a type guard. The false branch loses only what the pattern
 * covers. To learn what is wrong with a value, use `validate`.
 *
 * @param pattern A literal, an object or a tuple of patterns, a class, a sealed type, a schema or a
 * member of `P`. An object may have fields that its pattern does not name. A pattern that is kept
 * in a variable needs `as const`, or TypeScript widens its literals and tuples.
 * @throws {TypeError} If the value reaches a part that is no pattern, such as `Number` for
 * `P.number`.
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
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Shape = { kind: "circle"; radius: number } | { kind: "rect"; width: number };
 * const bigCircle = { kind: "circle", radius: P.number.gt(10) } as const;
 * const radiusIfBig = (shape: Shape) => matches(shape, bigCircle) ? shape.radius : 0;
 * assertEquals(radiusIfBig({ kind: "circle", radius: 12 }), 12);
 * ```
 */
export function matches<T, const Pat extends PatternFor<T>>(
  this: NoInfer<IfKnown<T | Faults<T, Pat>, Refusal<Faults<T, Pat>>, unknown>>,
  value: T,
  pattern: Pat | NoInfer<Hint<T>>,
): value is Guarded<T, Pat>;
/** @ignore */
export function matches(value: unknown, pattern: unknown): boolean {
  return testInPlace(pattern, value) !== false;
}
