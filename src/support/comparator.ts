import { type Callback, checkFunction } from "./checks.ts";

/** Orders two values: negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Comparator<T> = (a: T, b: T) => number;

/** Gives `value` back if it can be a comparator. A key function would silently give a wrong order. */
export function checkComparator(value: unknown, action: string): Callback {
  const compare = checkFunction(value, action, "compare");
  if (compare.length !== 1) return compare;
  throw new TypeError(
    `Cannot ${action}: a comparator takes two items: wrap a key in Comparators.by, ` +
      "or give it to a stream's sortedBy, minBy or maxBy",
  );
}
