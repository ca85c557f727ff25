// Tells the combinators in a pattern which type they apply to, when that is inferred in the same
// call, as in `matches`. TypeScript then looks a field up before it knows `T`, and can do that only
// in a mapped type whose keys are unresolved: `Pattern<T>` would give it `never`.
import type { FieldOf, KeysOf, Primitive } from "../../match/types/basics.ts";
import type { Accepting } from "./combinator.ts";
import type { NumberSpelled } from "../../match/types/leaves.ts";
import type { ArraysOf, ItemAt } from "./pattern.ts";

/** @internal */
declare const NOTHING: unique symbol;

/**
 * Once `T` is known, nothing is of this type.
 * @internal
 */
export type Hint<T> =
  | Accepting<T, never>
  | { [K in [T] extends [unknown] ? typeof NOTHING : string]: Hint<PartAt<T, K>> };

/** @internal */
export type PartAt<T, K, Objects = Exclude<T, Primitive | readonly unknown[]>> =
  | (K extends `${number}` ? ItemAt<ArraysOf<T>, K> : never)
  | FieldOf<Objects, string extends KeysOf<Objects> ? string : K | NumberSpelled<K>>;
