// Tuple patterns. Items are taken off the front until the rest part, and then off the back. Each
// walk calls itself last, with what it has so far, since TypeScript allows only that to go deep.
import type { Provided } from "../../match/types/basics.ts";
import type { Parts } from "./combinator.ts";
import type { Narrow } from "./narrow.ts";
import type { Subtract } from "./subtract.ts";

/** @internal */
export type List = readonly unknown[];

/**
 * The items of `T` as a plain, mutable array or tuple, without a brand or other members.
 * @internal
 */
export type ItemsOf<T extends List> = [...T] extends T ? [...T] : KnownItems<T, []>;

/** @internal */
export type KnownItems<T extends List, Front extends List> = T extends
  { [I in `${Front["length"]}`]: infer Item } ? KnownItems<T, [...Front, Item]>
  : T["length"] extends Front["length"] ? Front
  : [...Front, ...T[number][]];

/**
 * Turns `Items` back into a kind of `T`: as readonly as that is, and with its other members.
 * @internal
 */
export type Restored<T, Items> = Items extends unknown ? T extends Readonly<Items> ? T
  : (T extends unknown[] ? Items : Readonly<Items>) extends infer Same
    ? [Same, Exclude<keyof T, keyof unknown[] | `${number}`>] extends [T, never] ? Same : T & Same
  : never
  : never;

/**
 * Each way for `T` to have a first item, as `[first, others]`. An optional item may be undefined.
 * @internal
 */
export type SplitFirst<T> = T extends readonly [] ? never
  : T extends List
    ? "0" extends keyof T ? T extends readonly [unknown?, ...infer Others] ? [T[0], Others] : never
    : T extends readonly [...infer Front, infer Last]
      ? ([] extends Front ? [Last, []] : never) | WithLastAdded<SplitFirst<Front>, Last>
    : [T[number], T]
  : never;

/** @internal */
export type WithLastAdded<Split, Last> = Split extends [infer First, infer Others extends List]
  ? [First, [...Others, Last]]
  : never;

/**
 * Each way for `T` to have a last item, as `[last, others]`.
 * @internal
 */
export type SplitLast<T> = T extends readonly [] ? never
  : T extends readonly [...infer Others, infer Last] ? [Last, Others]
  : T extends List
    ? "0" extends keyof T
      ? T extends readonly [unknown?, ...infer Back]
        ? ([] extends Back ? [T[0], []] : never) | WithFirstAdded<SplitLast<Back>, T[0]>
      : never
    : [T[number], T]
  : never;

/** @internal */
export type WithFirstAdded<Split, First> = Split extends [infer Last, infer Others extends List]
  ? [Last, [First, ...Others]]
  : never;

/** @internal */
export type NarrowArrays<T, P> = T extends List ? Restored<T, NarrowItems<ItemsOf<T>, P, [], []>>
  : never;

/** @internal */
export type NarrowItems<T extends List, P, Front extends List, Back extends List> = P extends
  readonly [] ? [] extends T ? [...Front, ...Back] : never
  : P extends readonly [infer First, ...infer Others]
    ? NarrowFirst<SplitFirst<T>, First, Others, Front, Back>
  : P extends readonly [...infer Others, infer Last]
    ? NarrowLast<SplitLast<T>, Last, Others, Front, Back>
  : P extends readonly Parts<"rest", infer Item, unknown>[]
    ? NarrowRest<{ [I in keyof T]: Narrow<T[I], Item> }, Front, Back>
  : [...Front, ...T, ...Back];

/** @internal */
export type NarrowFirst<Split, P, Others, Front extends List, Back extends List> = Split extends
  [infer Item, infer T extends List] ? [Narrow<Item, P>] extends [never] ? never
  : NarrowItems<T, Others, [...Front, Narrow<Item, P>], Back>
  : never;

/** @internal */
export type NarrowLast<Split, P, Others, Front extends List, Back extends List> = Split extends
  [infer Item, infer T extends List] ? [Narrow<Item, P>] extends [never] ? never
  : NarrowItems<T, Others, Front, [Narrow<Item, P>, ...Back]>
  : never;

/**
 * No array matches if an item that must be there cannot.
 * @internal
 */
export type NarrowRest<T extends List, Front extends List, Back extends List> = true extends
  { [I in keyof T]: T extends { [Key in I]: never } ? I extends string ? true : never : never }[
    number
  ] ? never
  : [...Front, ...T, ...Back];

/** @internal */
export type SubtractArrays<T, P> = T extends List
  ? [NarrowItems<ItemsOf<T>, P, [], []>] extends [never] ? T
  : Restored<T, SubtractItems<ItemsOf<T>, P, [], [], never>>
  : T;

/**
 * `Rest` holds the arrays that have failed at an earlier item.
 * @internal
 */
export type SubtractItems<T extends List, P, Front extends List, Back extends List, Rest> =
  P extends readonly [] ? Rest | NonEmpty<SplitFirst<T>, Front, Back>
    : P extends readonly [infer First, ...infer Others]
      ? [T[number]] extends [Subtract<T[number], First>] ? Rest | [...Front, ...T, ...Back]
      : SubtractFirst<SplitFirst<T>, First, Others, Front, Back, Rest | Empty<T, Front, Back>>
    : P extends readonly [...infer Others, infer Last]
      ? [T[number]] extends [Subtract<T[number], Last>] ? Rest | [...Front, ...T, ...Back]
      : SubtractLast<SplitLast<T>, Last, Others, Front, Back, Rest | Empty<T, Front, Back>>
    : P extends readonly Parts<"rest", infer Item, unknown>[]
      ? Rest | Provided<Subtract<T[number], Item>, [...Front, ...T, ...Back]>
    : Rest | [...Front, ...T, ...Back];

/** @internal */
export type Empty<T, Front extends List, Back extends List> = [] extends T ? [...Front, ...Back]
  : never;

/** @internal */
export type NonEmpty<Split, Front extends List, Back extends List> = Split extends
  [infer First, infer Others extends List] ? [...Front, First, ...Others, ...Back]
  : never;

/** @internal */
export type SubtractFirst<Split, P, Others, Front extends List, Back extends List, Rest> =
  Split extends [infer Item, infer T extends List]
    ? [Narrow<Item, P>] extends [never] ? Rest | [...Front, Item, ...T, ...Back]
    : [Item] extends [Subtract<Item, P>] ? Rest | [...Front, Item, ...T, ...Back]
    : SubtractItems<
      T,
      Others,
      [...Front, Narrow<Item, P>],
      Back,
      Rest | Provided<Subtract<Item, P>, [...Front, Subtract<Item, P>, ...T, ...Back]>
    >
    : never;

/** @internal */
export type SubtractLast<Split, P, Others, Front extends List, Back extends List, Rest> =
  Split extends [infer Item, infer T extends List]
    ? [Narrow<Item, P>] extends [never] ? Rest | [...Front, ...T, Item, ...Back]
    : [Item] extends [Subtract<Item, P>] ? Rest | [...Front, ...T, Item, ...Back]
    : SubtractItems<
      T,
      Others,
      Front,
      [Narrow<Item, P>, ...Back],
      Rest | Provided<Subtract<Item, P>, [...Front, ...T, Subtract<Item, P>, ...Back]>
    >
    : never;
