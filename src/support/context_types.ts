// Types for calls in generic surroundings. There, what the context of a call expects is only
// TypeScript's guess so far, so a callback may hear of it, but must not be bound by it.

/**
 * Every value, as a union: beside `unknown`, a hint to the checker would vanish.
 * @internal
 */
export type Anything = NonNullable<unknown> | null | undefined | void;

/**
 * As a callback's result, takes anything, and keeps the literals that `Wanted` has.
 * @internal
 */
export type Hinted<Wanted> = NoInfer<Wanted> | Anything;

/**
 * As a call's result, always `Actual`. TypeScript infers `Wanted` from the call's context through
 * the branch that is never taken. `Known` is any type that the call infers to be no type parameter.
 * @internal
 */
export type Hearing<Wanted, Actual, Known> = [Known] extends [unknown] ? Actual : Wanted;

/**
 * `Known`, or `Otherwise` while `T` is a type parameter. TypeScript lets nothing be assigned to a
 * condition on a type parameter, but it looks an unresolved key up by its constraint: `string`.
 * @internal
 */
export type IfKnown<T, Known, Otherwise> = (
  & { known: Known }
  & { [key: string]: Otherwise }
)[[T] extends [unknown] ? "known" : string];

/**
 * `Otherwise` if `Found` is surely not `never`, and else `Usual`: also while a type parameter hides
 * `Found`, where a plain condition would stay unresolved. `Known` is as in `Hearing`.
 * @internal
 */
export type UnlessFound<Found, Usual, Otherwise, Known> =
  ([Known] extends [unknown] ? { isNever: true } : never) extends
    { isNever: IfKnown<Found, [Found] extends [never] ? true : false, true> } ? Usual
    : Otherwise;
