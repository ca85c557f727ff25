// Whatever this file exports is a member of `Comparators`.

/**
 * Orders numbers, BigInts and dates by size, strings by code unit, and false before true. NaN, null
 * and undefined come last, in that order, and an invalid date counts as NaN.
 *
 * @returns A negative number if `a` comes first, a positive one if `b` does, and 0 for a tie.
 * @throws {TypeError} If the values have no order between them, as a number and a string, or two
 * plain objects, do not.
 *
 * @example
 * ```ts
 * import { Comparators } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([10, NaN, 9].sort(Comparators.natural), [9, 10, NaN]);
 * ```
 */
export function natural(a: unknown, b: unknown): number {
  // Self-contained, because workers receive it as source text.
  if (typeof a === typeof b && (typeof a === "number" || typeof a === "string")) {
    if (a < b!) return -1;
    if (a > b!) return 1;
    if (a === b) return 0;
  }
  function describe(value: unknown): { plain: number; absence: number; type: string } {
    // By its tag, as the date may be another realm's.
    const isDate = value instanceof Date ||
      (typeof value === "object" && Object.prototype.toString.call(value) === "[object Date]");
    const plain = isDate ? (value as Date).getTime() : value;
    const absence = plain === undefined ? 3 : plain === null ? 2 : plain !== plain ? 1 : 0;
    const type = typeof plain === "bigint" ? "number" : typeof plain;
    if (type === "object" && typeof (plain as PromiseLike<unknown> | null)?.then === "function") {
      (plain as PromiseLike<unknown>).then(undefined, () => {});
      return { plain: 0, absence, type: "promise" };
    }
    return { plain: plain as number, absence, type };
  }
  const x = describe(a);
  const y = describe(b);
  if (x.absence || y.absence) return x.absence - y.absence;
  if (x.type !== y.type || !["number", "string", "boolean"].includes(x.type)) {
    const advice = x.type === "promise" || y.type === "promise"
      ? "await it first, in AsyncStream's map"
      : "use keys of one type that has an order, or pass a comparator to sorted, min or max";
    throw new TypeError(`Cannot compare ${x.type} with ${y.type} in natural order: ${advice}`);
  }
  return x.plain < y.plain ? -1 : x.plain > y.plain ? 1 : 0;
}
