// The values of a type that a pattern may match.
import type { AnyClass } from "../../sealed/classes.ts";
import type { SealedType } from "../../sealed/union_types.ts";
import type { AllowsMissing, IsNever, Parts, Primitive, Schema } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/**
 * The type of the values that pattern `P` matches.
 * @internal
 */
export type PatternType<P> = Narrow<unknown, P>;

/** @internal */
export type Narrow<T, P> = [T] extends [never] ? never
  : P extends Primitive ? NarrowTo<T, P>
  : P extends Parts<infer Kind, infer A, infer B> ? NarrowByParts<T, Kind, A, B>
  : P extends SealedType<infer V, string> ? NarrowTo<T, V>
  : P extends Schema<infer V> ? NarrowTo<T, V>
  : P extends AnyClass<infer V> ? NarrowTo<T, V>
  : P extends readonly unknown[] ? NarrowArrays<Assume<T, unknown[]>, P>
  : NarrowObjects<Assume<T, object>, P>;

/**
 * `V` where `T` is too wide to say more than that.
 * @internal
 */
export type Assume<T, V> = unknown extends T ? V
  : T extends unknown ? object extends T ? T & V : T
  : never;

/** @internal */
export type Related<T, V> = T extends V ? T : V extends T ? V : never;

/**
 * As a type guard narrows.
 * @internal
 */
export type NarrowTo<T, V> = unknown extends V ? T
  : unknown extends T ? V
  : [Related<T, V>] extends [never] ? T & V
  : Related<T, V>;

/** @internal */
export type NarrowByParts<T, Kind, A, B> = Kind extends "type" | "guard" ? NarrowTo<T, A>
  : Kind extends "select" ? Narrow<T, A>
  : Kind extends "union" ? Narrow<T, (A & readonly unknown[])[number]>
  : Kind extends "intersection" ? NarrowByAll<T, A>
  : Kind extends "not" ? Subtract<T, A>
  : Kind extends "array" ? NarrowArrays<Assume<T, unknown[]>, Parts<"rest", A, never>[]>
  : Kind extends "set" ? NarrowSets<Assume<T, Set<unknown>>, A>
  : Kind extends "map" ? NarrowMaps<Assume<T, Map<unknown, unknown>>, A, B>
  : NarrowRecords<Assume<T, Record<string, unknown>>, B>;

/** @internal */
export type NarrowByAll<T, List> = List extends readonly [infer P, ...infer Rest]
  ? NarrowByAll<Narrow<T, P>, Rest>
  : T;

/**
 * `T` itself if it is narrow enough already.
 * @internal
 */
export type Refine<T, Narrowed> = [T] extends [Narrowed] ? T
  : [Narrowed] extends [T] ? Narrowed
  : T & Narrowed;

/** @internal */
export type NarrowSets<T, P> = T extends ReadonlySet<infer V> ? Refine<T, Set<Narrow<V, P>>>
  : never;

/** @internal */
export type NarrowMaps<T, KP, VP> = T extends ReadonlyMap<infer K, infer V>
  ? Refine<T, Map<Narrow<K, KP>, Narrow<V, VP>>>
  : never;

/** @internal */
export type NarrowRecords<T, P> = T extends Primitive | Iterable<unknown> ? never
  : Refine<T, { [K in keyof T]: Narrow<T[K], P> }>;

/** @internal */
export type Prepend<Head, Tail> = [Head] extends [never] ? never
  : Tail extends readonly unknown[] ? [Head, ...Tail]
  : never;

/** @internal */
export type Append<Init, Last> = [Last] extends [never] ? never
  : Init extends readonly unknown[] ? [...Init, Last]
  : never;

/**
 * The arrays of `T` that have a first item.
 * @internal
 */
export type WithFirst<T extends readonly unknown[]> = T extends readonly [] ? never
  : T extends readonly [unknown, ...unknown[]] ? T
  : T extends readonly [(infer Head)?, ...infer Tail] ? [Head, ...Tail]
  : [T[number], ...T[number][]];

/**
 * The arrays of `T` that have a last item.
 * @internal
 */
export type WithLast<T extends readonly unknown[]> = T extends readonly [] ? never
  : T extends readonly [...unknown[], unknown] ? T
  : [...T[number][], T[number]];

/** @internal */
export type NarrowArrays<T, P> = T extends readonly unknown[]
  ? NarrowItems<T, P> extends infer Items ? [Items] extends [never] ? never
    : T extends Readonly<Items> ? T
    : T extends unknown[] ? Items
    : Readonly<Items>
  : never
  : never;

/** @internal */
export type NarrowItems<T extends readonly unknown[], P> = P extends readonly []
  ? [] extends T ? [] : never
  : P extends readonly [infer First, ...infer Others] ? [WithFirst<T>] extends [never] ? never
    : WithFirst<T> extends readonly [infer Head, ...infer Tail]
      ? Prepend<Narrow<Head, First>, NarrowItems<Tail, Others>>
    : never
  : P extends readonly [...infer Others, infer Final] ? [WithLast<T>] extends [never] ? never
    : WithLast<T> extends readonly [...infer Init, infer Last]
      ? Append<NarrowItems<Init, Others>, Narrow<Last, Final>>
    : never
  : P extends readonly Parts<"rest", infer Item, unknown>[]
    ? { -readonly [I in keyof T]: Narrow<T[I], Item> }
  : T;

/**
 * The keys that pattern `P` allows to be absent.
 * @internal
 */
export type OptionalKeys<P> = {
  [K in keyof P]-?: [AllowsMissing<P[K]>] extends [never] ? never : K;
}[keyof P];

/**
 * The type of field `K` when it is read. A type without any keys says nothing about it.
 * @internal
 */
export type Read<T, K> = K extends keyof T ? T[K] : [keyof T] extends [never] ? unknown : undefined;

/** @internal */
export type Flatten<T> = { [K in keyof T]: T[K] } & unknown;

/**
 * The keys at which a member of a union cannot match.
 * @internal
 */
export type Mismatch<T, P, K extends keyof P = keyof P> = K extends keyof T
  ? IsNever<Narrow<T[K], P[K]>> extends true ? K : never
  : [keyof T] extends [never] ? never
  : Exclude<K, OptionalKeys<P>>;

/** @internal */
export type NarrowedFields<T, P> =
  & { -readonly [K in Exclude<keyof P, OptionalKeys<P>>]: Narrow<Read<T, K>, P[K]> }
  & { -readonly [K in OptionalKeys<P>]?: Narrow<Read<T, K>, P[K]> };

/** @internal */
export type NarrowObjects<T, P> = T extends Primitive ? never
  : [Mismatch<T, P>] extends [never] ? T extends NarrowedFields<T, P> ? T
    : Refine<T, Flatten<Omit<T, keyof P> & NarrowedFields<T, P>>>
  : never;
