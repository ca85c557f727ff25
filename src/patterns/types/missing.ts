// The compile error of a switch that is not exhaustive.
import type { FieldOf, Primitive } from "../../match/types/basics.ts";
import type { List } from "./items.ts";
import type { IsUnit } from "../../match/types/leaves.ts";
import type { ItemAt } from "./pattern.ts";

/**
 * Appears in the compile error of an `exhaustive()` call, with the cases that are missing.
 * @internal
 */
export interface MissingCases<Missing> {
  readonly missing: Missing;
}

/**
 * `Left` with only the fields that set it apart within `All`, since an error cuts a long type short.
 * Each level takes one item from `Depth`.
 * @internal
 */
export type Outline<Left, All, Depth = [1, 2, 3, 4]> = Left extends Primitive ? Left
  : Depth extends [unknown, ...infer Deeper]
    ? Left extends List ? { [I in keyof Left]: OutlinePart<Left[I], ItemAt<All, I>, Deeper> }
    : OutlineFields<Left, All, Deeper, TagKeys<Left, All> | InnerKeys<Left, All>>
  : Left;

/**
 * An object of which every value is left says nothing about what is missing.
 * @internal
 */
export type OutlinePart<Left, All, Depth> = [All] extends [Left]
  ? Left extends Primitive ? Left : object
  : Outline<Left, All, Depth>;

/** @internal */
export type OutlineFields<Left, All, Depth, Keys> = [Keys] extends [never] ? Left
  :
    & {
      -readonly [K in keyof Left as K & Keys]: OutlinePart<Left[K], FieldOf<All, K>, Depth>;
    }
    & unknown;

/**
 * The fields that have only some of the literals that they have in `All`.
 * @internal
 */
export type TagKeys<Left, All, K extends keyof Left = keyof Left> = K extends unknown
  ? [FieldOf<All, K>] extends [Left[K]] ? never
  : [Left[K]] extends [Primitive] ? false extends IsUnit<Left[K]> ? never : K
  : never
  : never;

/**
 * The other fields that are narrower than in `All`, or in those members that have the same tags.
 * @internal
 */
export type InnerKeys<
  Left,
  All,
  Alike = SameTags<All, Left, TagKeys<Left, All>>,
  K extends keyof Left = keyof Left,
> = K extends unknown ? [FieldOf<Alike, K>] extends [Left[K]] ? never : K : never;

/** @internal */
export type SameTags<All, Left, Keys extends keyof Left> = All extends unknown
  ? [OtherTags<All, Left, Keys>] extends [never] ? All : never
  : never;

/** @internal */
export type OtherTags<T, Left, K extends keyof Left> = K extends unknown
  ? [FieldOf<T, K> & Left[K]] extends [never] ? K : never
  : never;
