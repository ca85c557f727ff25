// What a handler gets from a pattern with P.select. The name `undefined` stands for none.
import type { ItemOf, Provided } from "../../match/types/basics.ts";
import type { Parts } from "./combinator.ts";
import type { ForKeys, MapKey, MapValue, RecordValue } from "./entries.ts";
import type { Read } from "./fields.ts";
import type { ItemsOf, List, SplitFirst, SplitLast } from "./items.ts";
import type { Narrow } from "./narrow.ts";
import type { Leaf, Listed, Settled } from "./pattern.ts";

/**
 * The names that a pattern selects.
 * @internal
 */
export type Names<Pat, P = Settled<Pat>> = P extends Leaf ? never
  : P extends Parts<infer Kind, infer A, infer B> ? Kind extends "type" | "guard" | "class" ? never
    : Kind extends "select" ? B | Names<A>
    : Names<A> | Names<B>
  : P extends List ? { [I in keyof P]: Names<P[I]> }[number]
  : NamesOfFields<P, keyof P>;

/** @internal */
export type NamesOfFields<P, K extends keyof P> = K extends unknown ? Names<P[K]> : never;

/**
 * What `P` selects as `Name`, in a type that has been narrowed by it.
 * @internal
 */
export type Selected<T, P, Name> = P extends unknown
  ? Name extends Names<P>
    ? P extends Parts<infer Kind, infer A, infer B> ? SelectedByParts<T, Kind, A, B, Name>
    : P extends List ? SelectedItem<T extends List ? ItemsOf<T> : never, P, Name>
    : SelectedField<T, P, keyof P, Name>
  : never
  : never;

/** @internal */
export type SelectedField<T, P, K extends keyof P, Name> = K extends unknown
  ? Selected<Read<T, K>, P[K], Name>
  : never;

/** @internal */
export type SelectedByParts<T, Kind, A, B, Name> = Kind extends "select"
  ? Name extends B ? Narrow<T, A> : Selected<T, A, Name>
  : Kind extends "union" ? SelectedByOption<T, Listed<A>, Name>
  : Kind extends "intersection" ? Selected<T, Listed<A>, Name>
  : Kind extends "numeric key" ? Selected<number, A, Name>
  : Kind extends "map" ? (Selected<MapKey<T>, A, Name> | Selected<MapValue<T>, B, Name>)[]
  : Kind extends "record"
    ? (Selected<string, ForKeys<A>, Name> | Selected<RecordValue<T>, B, Name>)[]
  : Selected<ItemOf<T>, A, Name>[];

/**
 * A name that an alternative does not select is undefined when that one matches.
 * @internal
 */
export type SelectedByOption<T, P, Name> = P extends unknown
  ? Provided<Narrow<T, P>, Name extends Names<P> ? Selected<Narrow<T, P>, P, Name> : undefined>
  : never;

/** @internal */
export type SelectedItem<T, P, Name> = P extends readonly [infer First, ...infer Others]
  ? Name extends Names<First> ? Selected<SplitFirst<T>[0], First, Name>
  : SelectedItem<SplitFirst<T>[1], Others, Name>
  : P extends readonly [...infer Others, infer Last]
    ? Name extends Names<Last> ? Selected<SplitLast<T>[0], Last, Name>
    : SelectedItem<SplitLast<T>[1], Others, Name>
  : P extends readonly Parts<"rest", unknown, unknown>[] ? Selected<T, P[number], Name>
  : Selected<ItemOf<T>, Listed<P>, Name>;

/**
 * The first argument of a case's guard and handler.
 * @internal
 */
export type HandlerInput<T, P> = P extends unknown ? [Names<P>] extends [never] ? T
  : undefined extends Names<P> ? Selected<T, P, undefined>
  : { [Name in Names<P> & string]: Selected<T, P, Name> } & unknown
  : never;
