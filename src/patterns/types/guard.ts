// `matches` as a type guard. Where a guard is false, TypeScript drops every member of the value's
// type that the guard's type includes, though a pattern such as `P.number.gt(0)` fails for some.
import type { IsAny, Primitive, Provided } from "../../match/types/basics.ts";
import type { IfKnown } from "../../support/context_types.ts";
import type { Faults } from "./faults.ts";
import type { Narrow, PatternType } from "./narrow.ts";
import type { Subtract } from "./subtract.ts";

/** @internal */
declare const MATCHED: unique symbol;

/**
 * Marks the values of a type that have passed a test which others may fail.
 * @internal
 */
export type Matched = { readonly [MATCHED]: true };

/**
 * The members of `T` that have a value which may not match.
 * @internal
 */
export type Uncovered<T, P> = T extends unknown ? Provided<Subtract<T, P>, T> : never;

/**
 * The mark is optional on a primitive, which is enough there, so that others can be assigned to it.
 * @internal
 */
export type Marked<Narrowed, Kept> = Narrowed extends unknown
  ? [Extract<Kept, Narrowed>] extends [never] ? Narrowed
  : Narrowed extends Primitive ? Narrowed & Partial<Matched>
  : Narrowed & Matched
  : never;

/**
 * The type of a value that matches, marked where the false branch has to keep that type too.
 * @internal
 */
export type Guarded<T, P> = IfKnown<
  T,
  // A field's type can be a type parameter too.
  IfKnown<
    Narrow<T, P>,
    Within<Marked<Narrow<T, P>, Uncovered<T, P>>, T>,
    T & Narrow<T, P> & Readonly<PatternType<P>>
  >,
  T & NarrowEach<T, P>
>;

/**
 * In this form, TypeScript works a type parameter out by its constraint.
 * @internal
 */
export type NarrowEach<T, P> = T extends unknown ? T & Narrow<T, P> : never;

/** @internal */
export type Within<Narrowed, T> = Narrowed extends T ? Narrowed : Narrowed & T;

/**
 * No type guard fits `any`, or null or undefined in both branches, since they take no mark.
 * @internal
 */
export type IsGuardable<T, P> = IsAny<T> extends true ? false
  : unknown extends T ? unknown extends Narrow<T, P> ? false : true
  : [Extract<Uncovered<Extract<T, null | undefined>, P>, Narrow<T, P>>] extends [never] ? true
  : false;

/**
 * A rest parameter that rules an overload out by its length, which keeps it out of error messages.
 * @internal
 */
export type UnlessGuardable<T, P> = [IsGuardable<T, P>, Faults<T, P>] extends [false, never] ? []
  : [never];
