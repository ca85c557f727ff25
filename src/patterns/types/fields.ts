// Object patterns. An object is taken to have no fields but those of its type, unless that is open.
import type { IsOpen, OneOf, Primitive, Provided } from "../../match/types/basics.ts";
import type {
  Absent,
  Present,
  WithFieldOrNone,
  WithFields,
} from "../../match/types/field_types.ts";
import type { IsUnit, Plain } from "../../match/types/leaves.ts";
import type { Narrow } from "./narrow.ts";
import type { AllowsMissing } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/**
 * The type of field `K` when it is read.
 * @internal
 */
export type Read<T, K> = T extends unknown ? Present<T, K> | Absent<T, K> : never;

/**
 * The keys that the pattern surely has. A variable's type can have optional ones too.
 * @internal
 */
export type TestedKeys<P, K extends keyof P = keyof P> = K extends unknown
  ? [IsUnit<K>, Absent<P, K>] extends [true, never] ? K : never
  : never;

/**
 * `undefined` if field `K` may be absent in a value that matches, and otherwise `never`.
 * @internal
 */
export type AbsentInMatch<T, K, P> = Provided<AllowsMissing<P>, Absent<T, K>>;

/**
 * `undefined` if a value may fail to match because field `K` is absent, and otherwise `never`.
 * @internal
 */
export type AbsentInRest<T, K, P> = [AllowsMissing<P>] extends [never] ? Absent<T, K>
  : Provided<Subtract<undefined, P>, Absent<T, K>>;

/**
 * The keys at which a member of a union cannot match.
 * @internal
 */
export type Mismatch<T, P, K extends keyof P = TestedKeys<P>> = K extends unknown
  ? [Narrow<Present<T, K>, P[K]>] extends [never]
    ? [AbsentInMatch<T, K, P[K]>] extends [never] ? K : never
  : never
  : never;

/**
 * The keys of which a match tells more than `T` does, among those that it leaves `Optional` or not.
 * @internal
 */
export type NarrowedKeys<T, P, K extends keyof P, Optional> = K extends unknown
  ? [AbsentInMatch<T, K, P[K]>] extends [never] ? Optional extends true ? never
    : [Present<T, K>, Absent<T, K>] extends [Narrow<Present<T, K>, P[K]>, never] ? never
    : K
  : Optional extends false ? never
  : IsOpen<T> extends true ? K
  : [Present<T, K>] extends [Narrow<Present<T, K>, P[K]>] ? never
  : K
  : never;

/** @internal */
export type NarrowFields<
  T,
  P,
  Keys extends keyof P,
  Needed extends keyof P = NarrowedKeys<T, P, Keys, false>,
  Optional extends keyof P = NarrowedKeys<T, P, Keys, true>,
> = [Needed | Optional] extends [never] ? T
  : WithFields<T, NarrowedFields<T, P, Needed, Optional>>;

/** @internal */
export type NarrowedFields<T, P, Needed extends PropertyKey, Optional extends PropertyKey> =
  & { [K in Needed]: Narrow<Present<T, K>, P[K & keyof P]> }
  & { [K in Optional]?: Narrow<Present<T, K>, P[K & keyof P]> };

/**
 * A type that only members with another tag than the pattern's have. One comparison with it then
 * stands in for a walk of the pattern, which counts in a union of hundreds.
 * @internal
 */
export type OtherVariants<T, P, K extends keyof P = TestedKeys<P>> = K extends keyof T
  ? [P[K]] extends [string | number] ? WithOtherTag<K, T[K], Plain<P[K]>> : never
  : never;

/** @internal */
export type WithOtherTag<K extends PropertyKey, Tags, Tag, Others = Exclude<Tags, Tag>> =
  [Others & Tag] extends [never] ? { readonly [Key in K]: Others } : never;

/** @internal */
export type NarrowObjects<T, P> = NarrowMembers<Exclude<T, OtherVariants<T, P>>, P>;

/** @internal */
export type NarrowMembers<T, P> = T extends Primitive ? never
  : [Mismatch<T, P>] extends [never] ? NarrowFields<T, P, TestedKeys<P>>
  : never;

/**
 * The keys at which some value may fail to match.
 * @internal
 */
export type UncoveredKeys<T, P, K extends keyof P = keyof P> = K extends unknown
  ? Provided<Subtract<Present<T, K>, P[K]> | AbsentInRest<T, K, P[K]>, K>
  : never;

/**
 * The keys at which any value may fail to match, as `{ n: 1 }` may for a number.
 * @internal
 */
export type UntouchedKeys<T, P, K extends keyof P> = K extends unknown
  ? [Present<T, K>, Absent<T, K>] extends [Subtract<Present<T, K>, P[K]>, AbsentInRest<T, K, P[K]>]
    ? K
  : never
  : never;

/** @internal */
export type SubtractObjects<T, P> = SubtractMembers<T, P, OtherVariants<T, P> | Primitive>;

/** @internal */
export type SubtractMembers<T, P, Untouched> = T extends Untouched ? T : SubtractMember<T, P>;

/** @internal */
export type SubtractMember<T, P> = [Mismatch<T, P> | Exclude<keyof P, TestedKeys<P>>] extends
  [never] ? [UncoveredKeys<T, P>] extends [never] ? PrimitivesOfOpen<T>
  : IsOpen<T> extends true ? T
  : [UntouchedKeys<T, P, UncoveredKeys<T, P>>] extends [never]
    ? SubtractFields<T, P, UncoveredKeys<T, P>>
  : T
  : T;

/**
 * The type `{}` has primitives too, which no object pattern matches.
 * @internal
 */
export type PrimitivesOfOpen<T> = symbol | boolean extends T ? NonNullable<Primitive> : never;

/** @internal */
export type SubtractFields<T, P, Keys, Rest = never, K = OneOf<Keys>> = [Keys] extends [never]
  ? Rest
  : K extends keyof P ? SubtractFields<
      NarrowFields<T, P, K>,
      P,
      Exclude<Keys, K>,
      Rest | WithFieldOrNone<T, K, Subtract<Present<T, K>, P[K]>, AbsentInRest<T, K, P[K]>>
    >
  : never;
