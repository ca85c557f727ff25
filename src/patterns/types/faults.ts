// Mistakes in a pattern, each as the words of its compile error.
import type { SealedType } from "../../sealed/union_types.ts";
import type { FieldOf, IsOpen, ItemOf, KeysOf, Primitive } from "../../match/types/basics.ts";
import type { TagKeys } from "../../match/types/results.ts";
import type { Parts } from "./combinator.ts";
import type { MapKey, MapValue, RecordValue } from "./entries.ts";
import type { TestedKeys } from "./fields.ts";
import type { List } from "./items.ts";
import type { Narrow } from "./narrow.ts";
import type { Leaf, Listed, Schema, Settled } from "./pattern.ts";
import type { Names } from "./selection.ts";

/**
 * Appears in the compile error of a pattern with a mistake.
 * @internal
 */
export interface BadPattern<Why> {
  readonly why: Why;
}

/**
 * `unknown` if there are no faults, and otherwise a type that nothing has.
 * @internal
 */
export type Refusal<Why> = [Why] extends [never] ? unknown : BadPattern<Why>;

/** @internal */
export type Faults<T, P> =
  | FaultsWithin<T, P>
  | (undefined extends Names<P> ? [Names<P>] extends [undefined] ? never : Twice<undefined>
    : never);

/** @internal */
export type LazyFaults<P> = [Names<P>] extends [never] ? FaultsWithin<unknown, P>
  : "Nothing can be selected inside P.lazy";

/** @internal */
export type Twice<Name> = Name extends string
  ? string extends Name ? never : `Selected twice: ${Name}`
  : "A selection without a name must be the only one";

/** @internal */
export type FaultsWithin<T, Pat, P = Settled<Pat>> = P extends Leaf
  ? FaultsOfLeaf<P> | FaultsOfSealed<T, P>
  : P extends Parts<infer Kind, infer A, infer B> ? FaultsOfParts<T, Kind, A, B>
  : P extends List ?
      | { [I in keyof P]: FaultsOfItem<T, I, P[I]> }[number]
      | Repeats<P>
  : FaultsOfFields<Exclude<T, Primitive>, P, TestedKeys<P>>;

/** @internal */
export type FaultsOfLeaf<P> = P extends
  Schema | SealedType<unknown, string> | (abstract new (...args: never) => unknown) ? never
  : P extends (...args: never) => unknown ? "A function must be a class, or be wrapped in P.when"
  : never;

/**
 * A sealed type cannot match among objects that are all told apart by some other key.
 * @internal
 */
export type FaultsOfSealed<T, P, Objects = Exclude<T, Primitive>> = P extends
  SealedType<unknown, infer Key> ? Key extends KeysOf<Objects> ? never
  : [Objects] extends [never] ? never
  : [TagKeys<Objects>] extends [never] ? never
  : "A variant of another union, whose tag is under another key"
  : never;

/** @internal */
export type FaultsOfParts<T, Kind, A, B> = Kind extends "type" | "guard" | "class" ? never
  : Kind extends "select" ? FaultsWithin<T, A> | Twice<Extract<B, Names<A>>>
  : Kind extends "not"
    ? [Names<A>] extends [never] ? FaultsWithin<T, A> : "Nothing can be selected inside P.not"
  : Kind extends "union" ? FaultsOfEach<T, Listed<A>>
  // One part may name a subclass, and another its fields.
  : Kind extends "intersection" ? FaultsOfEach<T | Narrow<T, Listed<A>>, Listed<A>> | Repeats<A>
  : Kind extends "map" ? FaultsWithin<MapKey<T>, A> | FaultsWithin<MapValue<T>, B> | Repeats<[A, B]>
  : Kind extends "record"
    ? FaultsWithin<string, A> | FaultsWithin<RecordValue<T>, B> | Repeats<[A, B]>
  : FaultsWithin<ItemOf<T>, A>;

/** @internal */
export type FaultsOfEach<T, P> = P extends unknown ? FaultsWithin<T, P> : never;

/** @internal */
export type FaultsOfItem<T, I, P> = [P] extends [Parts<"rest", unknown, unknown>]
  ? FaultsWithin<T, P>
  : FaultsWithin<T extends List ? I extends keyof T ? T[I] : T[number] : ItemOf<T>, P>;

/** @internal */
export type FaultsOfFields<T, P, K extends keyof P> = K extends unknown ?
    | Twice<Extract<Names<P[K]>, Names<Omit<P, K>>>>
    | (true extends IsOpen<T> ? FaultsWithin<unknown, P[K]>
      : K extends KeysOf<T> ? FaultsWithin<FieldOf<T, K>, P[K]>
      : `Misspelt field: ${K extends symbol ? "a symbol" : K}`)
  : never;

/**
 * The names that more than one of a list of patterns selects.
 * @internal
 */
export type Repeats<P, Seen = never, Found = never> = P extends
  readonly [infer First, ...infer Others]
  ? Repeats<Others, Seen | Names<First>, Found | Extract<Names<First>, Seen>>
  : P extends readonly [...infer Others, infer Last]
    ? Repeats<Others, Seen | Names<Last>, Found | Extract<Names<Last>, Seen>>
  : Twice<Found | Extract<Names<P>, Seen>>;
