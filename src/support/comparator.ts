import { type Callback, checkFunction } from "./checks.ts";
import type { Hearing, IfKnown } from "./context_types.ts";

/** Orders two values: negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Comparator<T> = (a: T, b: T) => number;

/**
 * A comparator whose own type is inferred as `Given`, so that a key function can be refused. The two
 * cannot be told apart safely at run time: `(a, b = 0)` has one parameter there, and a wrapper none.
 * @internal
 */
export type TwoItemComparator<T, Given> = Comparator<T> & Inferring<Given> & NoInfer<NoKey<Given>>;

/**
 * Takes anything, and lets TypeScript infer its type. `Given` itself would hide the rest of an
 * intersection from a generic call that is written there.
 * @internal
 */
export type Inferring<Given> = Hearing<Given, unknown, Given>;

/** @internal */
export type NoKey<Given> = IfKnown<
  Given,
  1 extends Arity<Given> ? "A comparator takes two items: wrap a key in Comparators.by" : unknown,
  unknown
>;

/** @internal */
export type Arity<F> = F extends (...items: infer Items) => unknown
  ? Items extends [unknown] ? 1 : never
  : never;

/** Gives `value` back if it can be a comparator. A key function would silently give a wrong order. */
export function checkComparator(value: unknown, action: string): Callback {
  const compare = checkFunction(value, action, "compare");
  if (compare.length !== 1) return compare;
  throw new TypeError(
    `Cannot ${action}: a comparator takes two items: wrap a key in Comparators.by, ` +
      "or give it to a stream's sortedBy, minBy or maxBy",
  );
}
