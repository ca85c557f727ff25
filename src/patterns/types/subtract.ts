// The values of a type that a pattern may fail to match. When in doubt, a value stays in. Products
// are split into parts that do not overlap, so that a table of cases leaves a type of the table's
// size, not an exponential one.
import type { SealedType } from "../../sealed/union_types.ts";
import type { IsUnion, Primitive } from "../../match/types/basics.ts";
import type { Parts } from "./combinator.ts";
import type {
  SubtractMaps,
  SubtractNumericKeys,
  SubtractRecords,
  SubtractSets,
} from "./entries.ts";
import type { SubtractObjects } from "./fields.ts";
import type { SubtractArrays } from "./items.ts";
import type { IsUnit, WithoutClass, WithoutUnit } from "../../match/types/leaves.ts";
import type { Narrow } from "./narrow.ts";
import type { ClassPattern, Schema, Settled } from "./pattern.ts";

/**
 * A pattern whose type is a union could be any of them at run time, so it covers nothing.
 * @internal
 */
export type Subtract<T, Pat, P = Settled<Pat>> = [T] extends [never] ? never
  : true extends IsUnion<P> ? T
  : [P] extends [Primitive] ? IsUnit<P> extends true ? WithoutUnit<T, P> : T
  : P extends Parts<infer Kind, infer A, infer B> ? SubtractParts<T, Kind, A, B>
  : P extends SealedType<infer V, infer Key> ? Exclude<T, Pick<V, Key & keyof V>>
  : P extends Schema ? T
  : P extends ClassPattern<infer V> ? WithoutClass<T, V>
  : P extends readonly unknown[] ? SubtractArrays<T, P>
  : unknown extends T ? T
  : SubtractObjects<T, P>;

/** @internal */
export type SubtractParts<T, Kind, A, B> = Kind extends "type" | "guard" ? Exclude<T, B>
  : Kind extends "class" ? WithoutClass<T, B>
  : Kind extends "select" ? Subtract<T, A>
  : Kind extends "union" ? SubtractEach<T, A>
  : Kind extends "intersection" ? { [I in keyof A]: Subtract<T, A[I]> }[keyof A & number]
  : Kind extends "not" ? Narrow<T, A>
  : unknown extends T ? T
  : Kind extends "array" ? SubtractArrays<T, Parts<"rest", A>[]>
  : Kind extends "set" ? SubtractSets<T, A>
  : Kind extends "map" ? SubtractMaps<T, A, B>
  : Kind extends "record" ? SubtractRecords<T, A, B>
  : Kind extends "numeric key" ? SubtractNumericKeys<T, A>
  : T;

/** @internal */
export type SubtractEach<T, List> = List extends readonly [infer P, ...infer Rest]
  ? SubtractEach<Subtract<T, P>, Rest>
  : T;

/**
 * Whether the pattern matches every value there is.
 * @internal
 */
export type IsWildcard<P> = [Subtract<unknown, P>] extends [never] ? true : false;
