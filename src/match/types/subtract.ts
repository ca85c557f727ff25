// The values of a type that a pattern may fail to match. Products are split into parts that do not
// overlap, so that a table of cases leaves a type of the table's size, not an exponential one.
import type { AnyClass } from "../../sealed/classes.ts";
import type { SealedType } from "../../sealed/union_types.ts";
import type {
  Append,
  Flatten,
  Mismatch,
  Narrow,
  NarrowItems,
  OptionalKeys,
  Prepend,
  Read,
  WithFirst,
  WithLast,
} from "./narrow.ts";
import type { Parts, Primitive, Schema } from "./pattern.ts";

/** @internal */
export type IsUnion<T, All = T> = T extends unknown ? [All] extends [T] ? false : true : never;

/**
 * Whether a primitive type has one value, unlike `string` or a template type.
 * @internal
 */
export type IsUnit<P> = P extends PropertyKey
  ? Record<never, never> extends Record<P, 1> ? false : true
  : bigint extends P ? false
  : true;

/**
 * A pattern whose type is a union could be any of them at run time, so it covers nothing.
 * @internal
 */
export type Subtract<T, P> = [T] extends [never] ? never
  : true extends IsUnion<P> ? T
  : [P] extends [Primitive] ? IsUnit<P> extends true ? Exclude<T, P> : T
  : P extends Parts<infer Kind, infer A, infer B> ? SubtractParts<T, Kind, A, B>
  : P extends SealedType<infer V, infer Key> ? Exclude<T, Pick<V, Key & keyof V>>
  : P extends Schema ? T
  : P extends AnyClass<infer V> ? T extends Primitive ? T : Exclude<T, V>
  : P extends readonly unknown[] ? SubtractArrays<T, P>
  : SubtractObjects<T, P>;

/**
 * Drops `T` if nothing of its contents is left.
 * @internal
 */
export type UnlessEmpty<T, Left> = [Left] extends [never] ? never : T;

/** @internal */
export type SubtractParts<T, Kind, A, B> = Kind extends "type" | "guard" ? Exclude<T, B>
  : Kind extends "select" ? Subtract<T, A>
  : Kind extends "union" ? SubtractEach<T, A>
  : Kind extends "intersection" ? { [I in keyof A]: Subtract<T, A[I]> }[keyof A & number]
  : Kind extends "not" ? Narrow<T, A>
  : Kind extends "array" ? T extends readonly (infer V)[] ? UnlessEmpty<T, Subtract<V, A>> : T
  : Kind extends "set" ? T extends ReadonlySet<infer V> ? UnlessEmpty<T, Subtract<V, A>> : T
  : Kind extends "map"
    ? T extends ReadonlyMap<infer K, infer V> ? UnlessEmpty<T, Subtract<K, A> | Subtract<V, B>> : T
  : T extends Record<string, infer V>
    ? UnlessEmpty<T, Subtract<keyof T & string, A> | Subtract<V, B>>
  : T;

/** @internal */
export type SubtractEach<T, List> = List extends readonly [infer P, ...infer Rest]
  ? SubtractEach<Subtract<T, P>, Rest>
  : T;

/** @internal */
export type SubtractArrays<T, P> = T extends readonly unknown[]
  ? [NarrowItems<T, P>] extends [never] ? T : SubtractItems<T, P>
  : T;

/** @internal */
export type SubtractItems<T extends readonly unknown[], P> = P extends readonly [] ? WithFirst<T>
  : P extends readonly [infer First, ...infer Others] ?
      | ([] extends T ? [] : never)
      | SubtractFirst<WithFirst<T>, First, Others>
  : P extends readonly [...infer Others, infer Final] ?
      | ([] extends T ? [] : never)
      | SubtractLast<WithLast<T>, Final, Others>
  : P extends readonly Parts<"rest", infer Item, unknown>[]
    ? UnlessEmpty<T, Subtract<T[number], Item>>
  : T;

/** @internal */
export type SubtractFirst<T, P, Others> = T extends readonly [infer Head, ...infer Tail]
  ? Prepend<Subtract<Head, P>, Tail> | Prepend<Narrow<Head, P>, SubtractItems<Tail, Others>>
  : never;

/** @internal */
export type SubtractLast<T, P, Others> = T extends readonly [...infer Init, infer Last]
  ? Append<Init, Subtract<Last, P>> | Append<SubtractItems<Init, Others>, Narrow<Last, P>>
  : never;

/** @internal */
export type SubtractObjects<T, P> = T extends object
  ? [Mismatch<T, P>] extends [never] ? SubtractFields<T, P, keyof P> : T
  : T;

/**
 * Any one member of a union.
 * @internal
 */
export type OneOf<Keys> = (Keys extends unknown ? (take: () => Keys) => void : never) extends
  (take: infer All) => void ? All extends () => infer Key ? Key : never
  : never;

/** @internal */
export type WithField<T, K extends PropertyKey, V> = [V] extends [never] ? never
  : T extends Record<K, V> ? T
  : Flatten<Omit<T, K> & Record<K, V>>;

/**
 * `T` without field `K`, if it can be absent and the pattern needs it.
 * @internal
 */
export type WithoutField<T, P, K extends PropertyKey> = K extends OptionalKeys<P> ? never
  : string extends keyof T ? T
  : T extends Record<K, unknown> ? never
  : Flatten<Omit<T, K> & { [Absent in K]?: undefined }>;

/** @internal */
export type SubtractFields<T, P, Keys, K = OneOf<Keys>> = [T] extends [never] ? never
  : [Keys] extends [never] ? never
  : K extends keyof P ?
      | WithoutField<T, P, K>
      | WithField<T, K, Subtract<Read<T, K>, P[K]>>
      | SubtractFields<WithField<T, K, Narrow<Read<T, K>, P[K]>>, P, Exclude<Keys, K>>
  : never;
