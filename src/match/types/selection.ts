// What a handler gets from a pattern with P.select.
import type { AnyClass } from "../../sealed/classes.ts";
import type { SealedType } from "../../sealed/union_types.ts";
import type { Flatten, Narrow } from "./narrow.ts";
import type { FieldOf, Parts, Primitive, Schema } from "./pattern.ts";

/**
 * A `[name, type]` pair for each selection that `P` makes in the narrowed type `T`.
 * @internal
 */
export type Selections<T, P> = P extends Primitive | SealedType<unknown, string> | Schema | AnyClass
  ? never
  : P extends Parts<infer Kind, infer A, infer B> ? PartSelections<T, Kind, A, B>
  : P extends readonly unknown[] ? ItemSelections<T, P>
  : { [K in keyof P]-?: Selections<FieldOf<T, K>, P[K]> }[keyof P];

/** @internal */
export type AsArrays<Pairs> = Pairs extends [infer Name, infer V] ? [Name, V[]] : never;

/** @internal */
export type NameOf<Pairs> = Pairs extends [infer Name, unknown] ? Name : never;

/**
 * A name that some alternative does not select is undefined when that one matches.
 * @internal
 */
export type OptionSelections<T, P, All = P> = P extends unknown ?
    | Selections<Narrow<T, P>, P>
    | (Exclude<NameOf<Selections<T, All>>, NameOf<Selections<T, P>>> extends infer Name
      ? Name extends unknown ? [Name, undefined] : never
      : never)
  : never;

/** @internal */
export type PartSelections<T, Kind, A, B> = Kind extends "type" | "guard" | "not" ? never
  : Kind extends "select" ? [B, T] | Selections<T, A>
  : Kind extends "union" ? OptionSelections<T, (A & readonly unknown[])[number]>
  : Kind extends "intersection" ? Selections<T, (A & readonly unknown[])[number]>
  : Kind extends "map"
    ? T extends ReadonlyMap<infer K, infer V> ? AsArrays<Selections<K, A> | Selections<V, B>>
    : never
  : Kind extends "record" ? AsArrays<Selections<string, A> | Selections<T[keyof T], B>>
  : AsArrays<Selections<T extends Iterable<infer V> ? V : never, A>>;

/** @internal */
export type ItemSelections<T, P> = P extends readonly [infer First, ...infer Others]
  ? T extends readonly [infer Head, ...infer Tail]
    ? Selections<Head, First> | ItemSelections<Tail, Others>
  : never
  : P extends readonly [...infer Others, infer Final]
    ? T extends readonly [...infer Init, infer Last]
      ? Selections<Last, Final> | ItemSelections<Init, Others>
    : never
  : P extends readonly (infer Rest)[] ? Selections<T, Rest>
  : never;

/** @internal */
export type ValueOf<Pairs, Name> = Pairs extends [Name, infer V] ? V : never;

/**
 * The first argument of a case's guard and handler.
 * @internal
 */
export type HandlerInput<T, P, Pairs = Selections<T, P>> = [Pairs] extends [never] ? T
  : undefined extends NameOf<Pairs> ? ValueOf<Pairs, undefined>
  : Flatten<{ [Name in NameOf<Pairs> & string]: ValueOf<Pairs, Name> }>;
