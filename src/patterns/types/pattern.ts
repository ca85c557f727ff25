// What can be written as a pattern.
import type { AnyClass } from "../../sealed/classes.ts";
import type { SealedType } from "../../sealed/union_types.ts";
import type {
  FieldOf,
  IsOpen,
  ItemOf,
  KeysOf,
  Primitive,
  Provided,
} from "../../match/types/basics.ts";
import type { IfKnown } from "../../support/context_types.ts";
import type { Accepting, Parts, PlainObject } from "./combinator.ts";

export type { Primitive };

/**
 * A parameter that takes the pattern `P`. Nothing is of the second type, which only tells the
 * combinators written there that they apply to `T`.
 * @internal
 */
export type Applying<P, T> = P | NoInfer<Accepting<T, never>>;

/**
 * A Standard Schema validator, as zod and valibot make them.
 * @internal
 */
export interface Schema<Input = unknown> {
  readonly "~standard": { readonly types?: { readonly input: Input } | undefined };
}

/**
 * Unlike `AnyClass`, not also an object pattern with the fields `name` and `prototype`.
 * @internal
 */
export interface ClassPattern<Instance = unknown> extends AnyClass<Instance> {
  readonly [Symbol.hasInstance]: unknown;
}

/**
 * The patterns that have no patterns inside.
 * @internal
 */
export type Leaf = Primitive | SealedType<unknown, string> | Schema | ClassPattern;

/** @internal */
export type AnyPattern = Primitive | readonly [] | readonly AnyPattern[] | object;

/**
 * A brand has no counterpart at run time, so plain literals stand for branded ones.
 * @internal
 */
export type LiteralPattern<T> = T extends object
  ? Unbranded<T> | Extract<string | number | bigint | boolean, T>
  : Extract<T, Primitive>;

/** @internal */
export type Unbranded<T> = T extends string ? string
  : T extends number ? number
  : T extends bigint ? bigint
  : T extends boolean ? boolean
  : T extends symbol ? symbol
  : never;

/**
 * The arrays among `T`, and those that a wider type such as `Iterable` allows.
 * @internal
 */
export type ArraysOf<T> = unknown extends T ? unknown[]
  : T extends readonly unknown[] ? T
  : T extends Primitive ? never
  : ItemOf<T> extends infer Item ? [Item] extends [never] ? never : Extract<Item[], T>
  : never;

/** @internal */
export type ItemAt<T, I> = T extends readonly unknown[] ? I extends keyof T ? T[I]
  : number extends T["length"] ? T[number]
  : never
  : never;

/**
 * The places that some tuple among `T` has a type of its own for.
 * @internal
 */
export type Places<T> = Extract<KeysOf<T>, `${number}`>;

/** @internal */
export type TuplePattern<T extends readonly unknown[]> = [T] extends [never] ? never
  :
    | readonly []
    | readonly Pattern<T[number]>[]
    | Provided<
      Places<T>,
      readonly unknown[] & { readonly [I in Places<T>]?: Pattern<ItemAt<T, I>> }
    >;

/**
 * With `object`, a pattern that has no known field gets as far as the check that says so.
 * @internal
 */
export type ObjectPattern<T, Item> = [T] extends [never] ? never
  : true extends IsOpen<T> ? object
  : FieldPatterns<T, Item> & PlainObject & object;

/**
 * TypeScript looks the items of a tuple pattern up in an index signature too, so beside arrays of
 * `Item`, the signature for numbers has to allow for those.
 * @internal
 */
export type FieldPatterns<T, Item> = {
  readonly [K in KeysOf<T> | (string extends KeysOf<T> ? number : never)]?: number extends K
    ? Pattern<FieldOf<T, string> | Item>
    : Pattern<FieldOf<T, K>>;
};

/**
 * Everything that can be a pattern for values of type `T`. A pattern that is kept in a variable
 * needs `as const`, or TypeScript widens its literals and tuples.
 */
export type Pattern<T> = unknown extends T ? AnyPattern
  :
    | LiteralPattern<T>
    | Accepting<T>
    | SealedType<unknown, string>
    | (abstract new (...args: never) => unknown)
    | Schema
    | TuplePattern<ArraysOf<T>>
    | ObjectPattern<Exclude<T, Primitive | readonly unknown[]>, ArraysOf<T>[number]>;

/**
 * `Pattern<T>`, or any pattern while `T` is a type parameter. In TypeScript 5.7, that of `matches`
 * also gets into combinators that are nested in one another.
 * @internal
 */
export type PatternFor<T> = IfKnown<T, Pattern<T>, AnyPattern>;

/**
 * What a combinator around a `PatternFor<T>` accepts.
 * @internal
 */
export type InputOf<T> = T | NoInfer<IfKnown<T, never, unknown>>;

/**
 * A pattern of which nothing is known: it may match anything, and covers nothing.
 * @internal
 */
export type Unsettled = Parts<"type", unknown>;

/**
 * While it is still inferring a pattern, TypeScript tries all of `Pattern<T>` in its place, and a
 * variable can have that type too. Taking it apart would have no end for a recursive `T`.
 * @internal
 */
export type Settled<P> = object | undefined extends P ? Unsettled
  : [Extract<P, Schema>] extends [never] ? P
  : [P] extends [Schema] ? P
  : Unsettled;

/**
 * The patterns in the list of a union or an intersection.
 * @internal
 */
export type Listed<List> = (List & readonly unknown[])[number];

/**
 * `true` if a field with this pattern may be allowed to be absent, and otherwise `never`.
 * @internal
 */
export type AllowsMissing<P> = P extends undefined ? true
  : P extends Parts<infer Kind, infer A, unknown> ? Kind extends "select" ? AllowsMissing<A>
    : Kind extends "union" ? AllowsMissing<Listed<A>>
    : never
  : never;

/**
 * `true` if the pattern tests something that structural types cannot tell apart.
 * @internal
 */
export type IsNominal<Pat, P = Settled<Pat>> = P extends
  Primitive | SealedType<unknown, string> | Schema ? never
  : P extends Parts<infer Kind, infer A, infer B> ? Kind extends "guard" | "class" ? true
    : Kind extends "type" ? never
    : IsNominal<A> | IsNominal<B>
  : P extends ClassPattern ? true
  : P extends readonly unknown[] ? IsNominal<P[number]>
  : IsNominal<P[keyof P]>;
