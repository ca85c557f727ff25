// The members of `Comparators`, which mod.ts describes.
import { portable } from "../codegen/portable.ts";
import { type Side, withMissing, withMissingAs } from "../collectors/missing_values.ts";
import { checkFunction } from "../support/checks.ts";
import { checkComparator, type Comparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";

// In a namespace, `deno doc` follows `export *` and no list of names.
export * from "../support/natural_order.ts";

const ACTION = "make a comparator";

/** Orders by a key, in natural order unless `compare` is given. */
export function by<T, K>(key: (item: T) => K, compare: Comparator<K> = natural): Comparator<T> {
  checkFunction(key, ACTION, "key");
  checkComparator(compare, ACTION);
  return withMissingAs(
    portable((key, compare) => (a: T, b: T) => compare(key(a), key(b)), key, compare),
    (side) => by(key, withMissing(side, compare)),
  );
}

/** Orders by the first comparator, breaks its ties by the second, and so on. */
export function chain<T>(...comparators: Comparator<T>[]): Comparator<T> {
  for (const compare of comparators) checkComparator(compare, ACTION);
  const chained = portable((comparators) => (a: T, b: T) => {
    for (const compare of comparators) {
      const order = compare(a, b);
      if (order) return order;
    }
    return 0;
  }, comparators);
  return withMissingAs(
    chained,
    (side) => chain(...comparators.map((compare) => withMissing(side, compare))),
  );
}

/** The opposite order; that of natural order by default. */
export function reversed<T>(compare: Comparator<T> = natural): Comparator<T> {
  checkComparator(compare, ACTION);
  return withMissingAs(
    portable((compare) => (a: T, b: T) => compare(b, a), compare),
    (side) => reversed(withMissing(side === "first" ? "last" : "first", compare)),
  );
}

function withNulls<T>(side: Side, compare: Comparator<T>): Comparator<T | null | undefined> {
  return portable(
    (sign, compare) => (a: T | null | undefined, b: T | null | undefined) => {
      const aIsNull = a === null || a === undefined;
      const bIsNull = b === null || b === undefined;
      if (aIsNull !== bIsNull) return aIsNull ? sign : -sign;
      return aIsNull ? 0 : compare(a, b!);
    },
    side === "first" ? -1 : 1,
    compare,
  );
}

/** The user has said where nulls go, so `min` and `max` move only what `compare` finds missing. */
function withNullsFixed<T>(nulls: Side, compare: Comparator<T>): Comparator<T | null | undefined> {
  checkComparator(compare, ACTION);
  return withMissingAs(
    withNulls(nulls, compare),
    (side) => withNulls(nulls, withMissing(side, compare)),
  );
}

/** Puts null and undefined first. `Array.prototype.sort` puts undefined items last regardless. */
export function nullsFirst<T>(compare: Comparator<T> = natural): Comparator<T | null | undefined> {
  return withNullsFixed("first", compare);
}

/** Puts null and undefined last, without showing them to `compare`. */
export function nullsLast<T>(compare: Comparator<T> = natural): Comparator<T | null | undefined> {
  return withNullsFixed("last", compare);
}

/** Orders by the named fields in turn, each in natural order. */
export function lexicographic<T>(...fields: NoInfer<keyof T>[]): Comparator<T> {
  return chain(...fields.map((field) => by(portable((field) => (item: T) => item[field], field))));
}

/** Orders text as people expect, by `Intl.Collator`. */
export function strings(
  options: { reversed?: boolean; ignoreCase?: boolean; ignoreSpaces?: boolean; locale?: string } =
    {},
): Comparator<string | null | undefined> {
  const collate = portable(({ reversed, ignoreCase, ignoreSpaces, locale }) => {
    const { compare } = new Intl.Collator(locale, {
      sensitivity: ignoreCase ? "accent" : "variant",
    });
    const clean = (text: string): string => ignoreSpaces ? text.replace(/\s/g, "") : text;
    return (a: string, b: string) =>
      reversed ? compare(clean(b), clean(a)) : compare(clean(a), clean(b));
  }, { ...options });
  return withMissingAs(withNulls("last", collate), (side) => withNulls(side, collate));
}
