// `P.set`, `P.map` and `P.record`.
import type { IsOpen, ItemOf, Primitive, Provided } from "../../match/types/basics.ts";
import type { Parts } from "./combinator.ts";
import type { NumberSpelled, Overlap } from "../../match/types/leaves.ts";
import type { Narrow } from "./narrow.ts";
import type { Listed } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/**
 * `T` itself if it is narrow enough already.
 * @internal
 */
export type Refine<T, Narrowed> = [T] extends [Narrowed] ? T
  : [Narrowed] extends [T] ? Narrowed
  : T & Narrowed;

/** @internal */
export type NarrowSets<T, P> = unknown extends T ? Set<Narrow<unknown, P>>
  : T extends Set<infer V> ? Refine<T, Set<Narrow<V, P>>>
  : T extends ReadonlySet<infer V> ? Refine<T, ReadonlySet<Narrow<V, P>>>
  : Provided<ItemOf<T>, Extract<Set<Narrow<ItemOf<T>, P>>, T>>;

/** @internal */
export type SubtractSets<T, P> = T extends ReadonlySet<infer V> ? Provided<Subtract<V, P>, T> : T;

/** @internal */
export type NarrowMaps<T, KP, VP> = unknown extends T
  ? Map<Narrow<unknown, KP>, Narrow<unknown, VP>>
  : T extends Map<infer K, infer V> ? Refine<T, Map<Narrow<K, KP>, Narrow<V, VP>>>
  : T extends ReadonlyMap<infer K, infer V> ? Refine<T, ReadonlyMap<Narrow<K, KP>, Narrow<V, VP>>>
  : Provided<ItemOf<T>, Extract<Map<Narrow<MapKey<T>, KP>, Narrow<MapValue<T>, VP>>, T>>;

/** @internal */
export type MapKey<T> = Overlap<ItemOf<T>, [unknown, unknown]> extends infer Entry
  ? Entry extends readonly [infer K, unknown] ? K : never
  : never;

/** @internal */
export type MapValue<T> = Overlap<ItemOf<T>, [unknown, unknown]> extends infer Entry
  ? Entry extends readonly [unknown, infer V] ? V : never
  : never;

/** @internal */
export type SubtractMaps<T, KP, VP> = T extends ReadonlyMap<infer K, infer V>
  ? Provided<Subtract<K, KP> | Subtract<V, VP>, T>
  : T;

/** @internal */
export type NarrowRecords<T, P> = unknown extends T ? Record<string, Narrow<unknown, P>>
  : T extends Primitive | Iterable<unknown> ? never
  : IsOpen<T> extends true ? Refine<T, Record<string, Narrow<unknown, P>>>
  : Refine<T, { [K in keyof T]: K extends symbol ? T[K] : Narrow<T[K], P> }>;

/** @internal */
export type RecordValue<T> = unknown extends T ? unknown
  : T extends Primitive | Iterable<unknown> ? never
  : IsOpen<T> extends true ? unknown
  : T[keyof T & (string | number)];

/**
 * An interface is never covered: it may be that of a Date or another object that is no record.
 * @internal
 */
export type SubtractRecords<T, KP, VP> = T extends Primitive ? T
  : IsOpen<T> extends true ? T
  : T extends Record<string, unknown> ? Provided<
      Subtract<`${keyof T & (string | number)}`, ForKeys<KP>> | Subtract<RecordValue<T>, VP>,
      T
    >
  : T;

/**
 * `true` if the pattern is one that a record's key meets as a number.
 * @internal
 */
export type IsNumeric<P> = P extends number ? true
  : P extends Parts<"type", infer A, unknown> ? [A] extends [number] ? true : never
  : P extends Parts<"intersection", infer A, unknown> ? IsNumeric<Listed<A>>
  : never;

/**
 * `P` as a pattern for a record's keys, which are strings at run time.
 * @internal
 */
export type ForKeys<P> = P extends Parts<infer Kind extends "select" | "not", infer A, infer B>
  ? Parts<Kind, ForKeys<A>, B>
  : P extends Parts<"union", infer A, unknown> ? Parts<"union", { [I in keyof A]: ForKeys<A[I]> }>
  : [IsNumeric<P>] extends [never] ? P
  : Parts<"numeric key", P>;

/** @internal */
export type NarrowNumericKeys<Key, P> = Key extends string
  ? `${number}` extends Key ? `${number}` : Provided<Narrow<NumberSpelled<Key>, P>, Key>
  : never;

/** @internal */
export type SubtractNumericKeys<Key, P> = Key extends `${number}`
  ? `${number}` extends Key ? Provided<Subtract<number, P>, Key>
  : [NumberSpelled<Key>] extends [never] ? Key
  : Provided<Subtract<NumberSpelled<Key>, P>, Key>
  : Key;
