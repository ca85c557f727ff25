// What can be written as a pattern.
import type { AnyClass } from "../../sealed/classes.ts";
import type { SealedType } from "../../sealed/union_types.ts";

/** @internal */
declare const PARTS: unique symbol;
/** @internal */
declare const INPUT: unique symbol;

/** @internal */
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/**
 * What the members of `P` are to the type checker. For the kinds `"type"` and `"guard"`, `A` is
 * what may match and `B` what surely does; for the others they are the inner patterns.
 * @internal
 */
export interface Combinator<Kind, A, B = never, Input = unknown> {
  readonly [PARTS]: [Kind, A, B];
  readonly [INPUT]: (value: Input) => void;
}

/**
 * Matches any combinator, to take it apart.
 * @internal
 */
export interface Parts<Kind, A, B> {
  readonly [PARTS]: [Kind, A, B];
}

/** @internal */
export type TypePattern<T> = Combinator<"type", T, T>;

/** @internal */
export interface ArrayPattern<Item, Input = unknown>
  extends Combinator<"array", Item, never, Input> {
  [Symbol.iterator](): Iterator<Combinator<"rest", Item>>;
}

/**
 * A parameter that takes the pattern `P`. Nothing is of the second type, which only tells the
 * combinators written there that they apply to `T`.
 * @internal
 */
export type Applying<P, T> = P | Combinator<"hint", never, never, T>;

/** @internal */
export type ItemOf<T> = unknown extends T ? unknown
  : T extends Iterable<infer Item> & object ? Item
  : never;

/** `P.string`. Each method adds a test, after which the pattern no longer covers every string. */
export interface StringPattern<Covered = never> extends Combinator<"type", string, Covered> {
  /** The string begins with `prefix`. */
  startsWith(prefix: string): StringPattern;
  /** The string ends with `suffix`. */
  endsWith(suffix: string): StringPattern;
  /** The string contains `part`. */
  includes(part: string): StringPattern;
  /** The expression is found in the string. */
  regex(regex: RegExp): StringPattern;
  /** The string has exactly this length. */
  length(length: number): StringPattern;
  /** The string has at least this length. */
  minLength(min: number): StringPattern;
  /** The string has at most this length. */
  maxLength(max: number): StringPattern;
}

/** `P.number`. Each method adds a test, after which the pattern no longer covers every number. */
export interface NumberPattern<Covered = never> extends Combinator<"type", number, Covered> {
  /** The number is above `bound`. */
  gt(bound: number): NumberPattern;
  /** The number is `bound` or above. */
  gte(bound: number): NumberPattern;
  /** The number is below `bound`. */
  lt(bound: number): NumberPattern;
  /** The number is `bound` or below. */
  lte(bound: number): NumberPattern;
  /** The number is from `min` to `max`, both included. */
  between(min: number, max: number): NumberPattern;
  /** The number is an integer. */
  int(): NumberPattern;
  /** The number is neither infinite nor NaN. */
  finite(): NumberPattern;
}

/**
 * A Standard Schema validator, as zod and valibot make them.
 * @internal
 */
export interface Schema<Input = unknown> {
  readonly "~standard": { readonly types?: { readonly input: Input } | undefined };
}

/** @internal */
export type AnyPattern = Primitive | readonly [] | readonly AnyPattern[] | object;

/** @internal */
export type KeysOf<T> = T extends unknown ? keyof T : never;

/** @internal */
export type FieldOf<T, K> = T extends unknown ? K extends keyof T ? T[K] : never : never;

/** @internal */
export type ArraysOf<T> = Extract<T, readonly unknown[]>;

/** @internal */
export type TuplePattern<T extends readonly unknown[]> = [T] extends [never] ? never
  : number extends T["length"] ? readonly [] | readonly Pattern<T[number]>[]
  : { readonly [I in keyof T]: Pattern<T[I]> } | readonly Pattern<T[number]>[];

/** @internal */
export type ObjectPattern<T> = [T] extends [never] ? never
  : [KeysOf<T>] extends [never] ? object
  : { readonly [K in KeysOf<T>]?: Pattern<FieldOf<T, K>> };

/** Everything that can be a pattern for values of type `T`. */
export type Pattern<T> = unknown extends T ? AnyPattern
  :
    | Extract<T, Primitive>
    | Combinator<unknown, unknown, unknown, T>
    | SealedType<unknown, string>
    | (abstract new (...args: never) => unknown)
    | Schema
    | TuplePattern<ArraysOf<T>>
    | ObjectPattern<Exclude<T, Primitive | readonly unknown[]>>;

/**
 * While it is still inferring a pattern, TypeScript tries all of `Pattern<T>` in its place. That
 * has no end for a recursive `T`, so a wildcard stands in.
 * @internal
 */
export type Settled<P> = [Extract<P, Schema>] extends [never] ? P
  : [P] extends [Schema] ? P
  : Combinator<"type", unknown>;

/**
 * Whether a field with this pattern may be absent.
 * @internal
 */
export type AllowsMissing<P> = P extends undefined ? true
  : P extends Parts<infer Kind, infer A, unknown> ? Kind extends "select" ? AllowsMissing<A>
    : Kind extends "union" ? AllowsMissing<(A & readonly unknown[])[number]>
    : never
  : never;

/** @internal */
export type IsNever<T> = [T] extends [never] ? true : false;

/**
 * Whether the pattern tests something that structural types cannot tell apart.
 * @internal
 */
export type IsNominal<P> = P extends Primitive | SealedType<unknown, string> | Schema ? never
  : P extends Parts<infer Kind, infer A, infer B>
    ? Kind extends "guard" ? true : Kind extends "type" ? never : IsNominal<A | B>
  : P extends AnyClass ? true
  : P extends readonly unknown[] ? IsNominal<P[number]>
  : IsNominal<P[keyof P]>;
