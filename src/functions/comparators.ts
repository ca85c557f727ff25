// The members of `Comparators`, which mod.ts describes.
import { portable } from "../codegen/portable.ts";
import { type Side, withMissing, withMissingAs } from "../collectors/missing_values.ts";
import { checkFunction } from "../support/checks.ts";
import {
  checkComparator,
  type Comparator,
  type Inferring,
  type NoKey,
  type TwoItemComparator,
} from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";

// In a namespace, `deno doc` follows `export *` and no list of names.
export * from "../support/natural_order.ts";

const ACTION = "make a comparator";

/**
 * Orders items by a key.
 *
 * @param key Is called for both items at each comparison. A stream's `sortedBy` computes each key
 * once.
 * @param compare Orders the keys, and decides where missing ones go. It is natural order by
 * default, which puts NaN, null and undefined last.
 *
 * @example
 * ```ts
 * import { Comparators } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const films = [{ rating: null }, { rating: 9 }, { rating: 7 }];
 * films.sort(Comparators.by((film) => film.rating));
 * assertEquals(films.map((film) => film.rating), [7, 9, null]);
 * ```
 */
export function by<T, K, Given = unknown>(
  key: (item: T) => K,
  compare: TwoItemComparator<K, Given> = natural as never,
): Comparator<T> {
  checkFunction(key, ACTION, "key");
  checkComparator(compare, ACTION);
  return withMissingAs(
    portable((key, compare) => (a: T, b: T) => compare(key(a), key(b)), key, compare),
    (side) => by(key, withMissing(side, compare)),
  );
}

/**
 * Orders by the first comparator, breaks its ties by the second, and so on. Each puts missing
 * values where it would alone. With no comparators, all items tie.
 *
 * @throws {TypeError} If a comparator declares just one parameter, as a key function does. Wrap a
 * key in `by`.
 */
export function chain<T, Given extends unknown[] = unknown[]>(
  this: NoInfer<NoKey<Given[number]>>,
  ...comparators: Comparator<T>[] & Inferring<Given>
): Comparator<T> {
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

/**
 * Turns an order around, missing values included: what natural order puts last, NaN, null and
 * undefined, comes first. To keep null and undefined last, write `nullsLast(reversed())`, or use a
 * stream's `sortedBy(key, "desc")`.
 *
 * @param compare Natural order by default.
 *
 * @example
 * ```ts
 * import { Comparators, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { nullsLast, reversed } = Comparators;
 * const ratings = Stream.of(7, null, 9);
 * assertEquals(ratings.sorted(reversed()).toArray(), [null, 9, 7]);
 * assertEquals(ratings.sorted(nullsLast(reversed())).toArray(), [9, 7, null]);
 * ```
 */
export function reversed<T, Given = unknown>(
  compare: TwoItemComparator<T, Given> = natural as never,
): Comparator<T> {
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

/**
 * Puts null and undefined first, where they tie with each other, so a stream's `min` picks one if
 * there is any. `Array.prototype.sort` puts undefined items last regardless.
 *
 * @param compare Orders the other values, NaN included, and never sees null or undefined. It is
 * natural order by default, which puts NaN after the numbers.
 */
export function nullsFirst<T, Given = unknown>(
  compare: TwoItemComparator<T, Given> = natural as never,
): Comparator<T | null | undefined> {
  return withNullsFixed("first", compare);
}

/**
 * Puts null and undefined last, where they tie with each other, so a stream's `max` picks one if
 * there is any.
 *
 * @param compare Orders the other values, NaN included, and never sees null or undefined. It is
 * natural order by default, which puts NaN after the numbers.
 */
export function nullsLast<T, Given = unknown>(
  compare: TwoItemComparator<T, Given> = natural as never,
): Comparator<T | null | undefined> {
  return withNullsFixed("last", compare);
}

/**
 * Orders by the named fields in turn, each in natural order. Within each field, NaN, null and
 * undefined come last.
 *
 * @param fields Each later field breaks the ties of those before.
 *
 * @example
 * ```ts
 * import { Comparators } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const people = [{ last: "Li", first: "Mo" }, { last: "Li", first: "Al" }];
 * people.sort(Comparators.lexicographic("last", "first"));
 * assertEquals(people.map((person) => person.first), ["Al", "Mo"]);
 * ```
 */
export function lexicographic<T>(...fields: NoInfer<keyof T>[]): Comparator<T> {
  return chain(...fields.map((field) => by(portable((field) => (item: T) => item[field], field))));
}

/**
 * Orders text as people expect, by `Intl.Collator`. Null and undefined come last, also with
 * `reversed: true`. Digits are compared as text, so `"a10"` comes before `"a2"`.
 *
 * @param options `reversed` turns the order around, `ignoreCase` lets upper and lower case tie, and
 * `ignoreSpaces` leaves out all white space. All three are off by default. `locale` is a language
 * tag such as `"sv"`, and the platform's by default.
 * @throws {RangeError} If `locale` is not a well-formed language tag.
 */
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
