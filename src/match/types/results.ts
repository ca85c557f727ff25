// What a table of handlers `H` returns, and how that fits the type `Wanted` by the call's context.
import type { Hearing, UnlessFound } from "../../support/context_types.ts";
import type { Verdict } from "./arms.ts";
import type { IsUnion } from "./basics.ts";

/**
 * The union of what a table's handlers return. With `unknown`, it prints without this name.
 * @internal
 */
export type ArmResult<H> =
  & { [Name in keyof H]: H[Name] extends (...args: never) => infer R ? R : never }[keyof H]
  & unknown;

/** @internal */
export type AwaitedResult<H> = {
  [Name in keyof H]: H[Name] extends (...args: never) => PromiseLike<infer R> | infer R ? R : never;
}[keyof H];

/**
 * The result of a call with a table. `Then` is known and `Wanted` is not where the context has yet
 * to infer a `T | PromiseLike<T>`. TypeScript would take one arm's type for `T`, so it is shown all
 * of them in a member that adds no value.
 * @internal
 */
export type TableResult<H, K, Wanted, Then> = Hearing<
  Wanted,
  Hearing<{ then: Then }, Explained<ArmResult<H>, Wanted, K> | AllAwaited<H, K, Wanted, Then>, K>,
  K
>;

/** @internal */
export type AllAwaited<H, K, Wanted, Then> = UnlessFound<
  unknown extends Then ? never : unknown extends Wanted ? true : never,
  never,
  ArmResult<H> & PromiseLike<AwaitedResult<H>>,
  K
>;

/**
 * The keys under which each member of `Union` has a string literal, and not all the same one.
 * @internal
 */
export type TagKeys<Union, Key extends keyof Union = keyof Union> = Key extends unknown
  ? string extends Union[Key] ? never
  : [Union[Key], IsUnion<Union[Key]>] extends [string, true] ? Key
  : never
  : never;

/** @internal */
export type FieldFaults<Value, Variant, Tag extends string> =
  & unknown
  & {
    [Field in keyof Variant & string]: Value extends Pick<Variant, Field> ? never
      : Field extends keyof Value ? `Field '${Field}' of ${Tag} has the wrong type`
      : `Field '${Field}' of ${Tag} is missing`;
  }[keyof Variant & string];

/** @internal */
export type ClaimFaults<Value, Variant, Key> = Variant extends unknown
  ? Key extends keyof Value & keyof Variant
    ? Value[Key] extends Variant[Key] & string ? FieldFaults<Value, Variant, Value[Key]> : never
  : never
  : never;

/**
 * What is wrong with values that have the tag of a variant of `Wanted`, but not its fields. A union
 * with methods, such as a `Result`, has type arguments that its context may only have guessed.
 * @internal
 */
export type VariantFaults<Value, Wanted> = [Wanted] extends [object]
  ? [Wanted] extends [Iterable<unknown>] ? never
  : Value extends Wanted ? never
  : ClaimFaults<Value, Wanted, TagKeys<Wanted>>
  : never;

/**
 * Appears in the compile error of a handler that returns a variant with wrong fields.
 * @internal
 */
export type BadResult<Why> = { readonly why: Why };

/**
 * Where the result's type is fixed, puts those faults first in the error of each handler.
 * @internal
 */
export type ArmFaults<H, Result> = {
  [Name in keyof H]: Verdict<Result, VariantFaults<ArmResult<Pick<H, Name>>, Result>>;
};

/**
 * `Value`, or else those faults in words, which then stand first in the compile error.
 * @internal
 */
export type Explained<Value, Wanted, Known> = UnlessFound<
  VariantFaults<Value, Wanted>,
  Value,
  BadResult<VariantFaults<Value, Wanted>>,
  Known
>;
