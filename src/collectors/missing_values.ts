// Lets `min` and `max` move missing values out of the way, in the comparators that the library made.
import { portable } from "../codegen/portable.ts";
import { isBuiltIn } from "../support/brands.ts";
import type { Comparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";

export type Side = "first" | "last";

const variants = /* @__PURE__ */ new WeakMap<object, (side: Side) => unknown>();

const naturalWithMissingFirst: Comparator<unknown> = /* @__PURE__ */ portable(
  (natural, is) => {
    function isMissing(value: unknown): boolean {
      if (typeof value !== "object") return value === undefined || value !== value;
      return value === null || (is(value, "Date") && Number.isNaN(value.getTime()));
    }
    return (a: unknown, b: unknown) => isMissing(a) || isMissing(b) ? natural(b, a) : natural(a, b);
  },
  natural,
  isBuiltIn,
);

/** Records how to make `compare` again with the missing values on a given side. */
export function withMissingAs<T>(
  compare: Comparator<T>,
  variant: (side: Side) => Comparator<T>,
): Comparator<T> {
  variants.set(compare, variant);
  return compare;
}

/** The same order with null, undefined and NaN on `side`. A user's own comparator stays as it is. */
export function withMissing<C extends (a: never, b: never) => unknown>(side: Side, compare: C): C {
  if ((compare as unknown) !== natural) return (variants.get(compare)?.(side) ?? compare) as C;
  return side === "last" ? compare : naturalWithMissingFirst as unknown as C;
}
