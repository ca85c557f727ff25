// The values of a type that a pattern may match. When in doubt, a value stays in. `Subtract` errs
// the same way, which is why `P.not` can turn each into the other.
import type { SealedType } from "../../sealed/union_types.ts";
import type { IsOpen, OrElse, Primitive } from "../../match/types/basics.ts";
import type { Parts } from "./combinator.ts";
import type { NarrowMaps, NarrowNumericKeys, NarrowRecords, NarrowSets } from "./entries.ts";
import type { NarrowObjects } from "./fields.ts";
import type { NarrowArrays } from "./items.ts";
import type { NarrowTo, NarrowToClass, Overlap } from "../../match/types/leaves.ts";
import type { ArraysOf, ClassPattern, Listed, Schema, Settled } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/** @internal */
export type PatternType<P> = Narrow<unknown, P>;

/** @internal */
export type Narrow<T, Pat, P = Settled<Pat>> = [T] extends [never] ? never
  : P extends Primitive ? Overlap<T, P>
  : P extends Parts<infer Kind, infer A, infer B> ? NarrowByParts<T, Kind, A, B>
  : P extends SealedType<infer V, string> ? NarrowTo<T, V>
  : P extends Schema<infer V> ? NarrowTo<T, V>
  : P extends ClassPattern<infer V> ? NarrowToClass<T, V>
  : P extends readonly unknown[] ? NarrowArrays<ArraysOf<T>, P>
  : NarrowObjects<unknown extends T ? object : T, P>;

/** @internal */
export type NarrowByParts<T, Kind, A, B> = Kind extends "type" ? NarrowTo<T, A>
  : Kind extends "guard" ? OrElse<Overlap<T, A>, T & A>
  : Kind extends "class" ? NarrowToClass<T, A>
  : Kind extends "select" ? Narrow<T, A>
  : Kind extends "union" ? NarrowByAny<T, Listed<A>>
  : Kind extends "intersection" ? NarrowByAll<T, A, true extends IsOpen<T> ? true : false>
  : Kind extends "not" ? Subtract<T, A>
  : Kind extends "array" ? NarrowArrays<ArraysOf<T>, Parts<"rest", A>[]>
  : Kind extends "set" ? NarrowSets<T, A>
  : Kind extends "map" ? NarrowMaps<T, A, B>
  : Kind extends "record" ? NarrowRecords<T, B>
  : Kind extends "numeric key" ? NarrowNumericKeys<T, A>
  : T;

/** @internal */
export type NarrowByAny<T, P> = P extends unknown ? Narrow<T, P> : never;

/**
 * Where the type was open, what one part finds out does not rule out the fields of the next.
 * @internal
 */
export type NarrowByAll<T, List, WasOpen> = List extends readonly [infer P, ...infer Rest]
  ? NarrowByAll<
    [WasOpen, P] extends [false, unknown] | [true, Parts<"not", unknown, unknown>] ? Narrow<T, P>
      : Both<T, PatternType<P>>,
    Rest,
    WasOpen
  >
  : T;

/** @internal */
export type Both<A, B> = unknown extends A ? B
  : A extends Primitive ? Overlap<A, B>
  : B extends Primitive ? Overlap<A, B>
  : [A, keyof B] extends [B, keyof A] ? A
  : [B, keyof A] extends [A, keyof B] ? B
  : A & B;
