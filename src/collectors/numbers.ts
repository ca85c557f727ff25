import { type Code, code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import { checkFunction } from "../support/checks.ts";
import { mapping } from "./adapters.ts";
import type { BuiltInCollector } from "./collector.ts";
import { builtIn, defineCollector } from "./definition.ts";
import type { Summary } from "./summary.ts";

const tallying = /* @__PURE__ */ defineCollector({
  name: "count",
  create: () => ({
    init: () => 0,
    add: (count: number) => count + 1,
    merge: (left: number, right: number) => left + right,
    finish: (count: number) => count,
  }),
  initCode: () => code`0`,
  addCode: ({ state }) => code`${state}++;`,
});

/**
 * Counts the items.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.from("abc").collect(Collectors.counting()), 3);
 * ```
 */
export function counting<T>(): BuiltInCollector<T, number> {
  return builtIn(tallying, []);
}

function checkNumberCode(item: Code): Code {
  return code`if (typeof ${item} !== "number") refuse.notNumber(${item});`;
}

/** Has `numbers` collect what `measure` gives for each item, or else the items themselves. */
function measuring(measure: unknown, numbers: BuiltInCollector<unknown, unknown>): unknown {
  return measure === undefined ? numbers : mapping(checkFunction(measure, "add items"), numbers);
}

const adding = /* @__PURE__ */ defineCollector({
  name: "sum",
  create: (refuse: Refusals) => ({
    init: () => 0,
    add: (sum: number, item: unknown) =>
      typeof item === "number" ? sum + item : refuse.notNumber(item),
    merge: (left: number, right: number) => left + right,
    finish: (sum: number) => sum,
  }),
  initCode: () => code`0`,
  // V8 learns from the subtraction that it need not test each item's type. A BigInt makes it throw.
  addCode: ({ state, item }) =>
    code`try {
        if (${item} - 0 !== ${item} && typeof ${item} !== "number") refuse.notNumber(${item});
      } catch {
        refuse.notNumber(${item});
      }
      ${state} += ${item};`,
});

/**
 * Adds the numbers from left to right.
 *
 * @returns A collector of the sum, which is 0 if there are no items, and NaN if any number is NaN.
 * @throws {TypeError} While collecting, if a value is not a number. Leave out null and undefined
 * with `mappingNotNullish`.
 */
export function summing(): BuiltInCollector<number, number>;
/**
 * Adds what `measure` gives for each item, from left to right.
 *
 * @returns A collector of the sum, which is 0 if there are no items, and NaN if any number is NaN.
 * @throws {TypeError} While collecting, if a value is not a number. Leave out null and undefined
 * with `mappingNotNullish`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of("a", "bb").collect(Collectors.summing((word) => word.length)), 3);
 * ```
 */
export function summing<T>(measure: (item: T) => number): BuiltInCollector<T, number>;
/** @ignore */
export function summing(measure?: unknown): unknown {
  return measuring(measure, builtIn(adding, [refusals]));
}

type Mean = { count: number; sum: number };

const takingMean = /* @__PURE__ */ defineCollector({
  name: "mean",
  create: (refuse: Refusals) => ({
    init: (): Mean => ({ count: 0, sum: 0 }),
    add(mean: Mean, item: unknown): Mean {
      if (typeof item !== "number") return refuse.notNumber(item);
      mean.count++;
      mean.sum += item;
      return mean;
    },
    merge: (left: Mean, right: Mean): Mean => ({
      count: left.count + right.count,
      sum: left.sum + right.sum,
    }),
    finish: ({ count, sum }: Mean) => count > 0 ? sum / count : undefined,
  }),
  addCode: ({ state, item }) =>
    code`${checkNumberCode(item)}
      ${state}.count++;
      ${state}.sum += ${item};`,
});

/**
 * The mean of the numbers.
 *
 * @returns A collector of the mean, which is undefined if there are no items, and NaN if any number
 * is NaN.
 * @throws {TypeError} While collecting, if a value is not a number. Leave out null and undefined
 * with `mappingNotNullish`.
 */
export function averaging(): BuiltInCollector<number, number | undefined>;
/**
 * The mean of what `measure` gives for each item.
 *
 * @returns A collector of the mean, which is undefined if there are no items, and NaN if any number
 * is NaN.
 * @throws {TypeError} While collecting, if a value is not a number. Leave out null and undefined
 * with `mappingNotNullish`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of("a", "bb").collect(Collectors.averaging((word) => word.length)), 1.5);
 * ```
 */
export function averaging<T>(measure: (item: T) => number): BuiltInCollector<T, number | undefined>;
/** @ignore */
export function averaging(measure?: unknown): unknown {
  return measuring(measure, builtIn(takingMean, [refusals]));
}

type Totals = { count: number; sum: number; min: number; max: number };

const totalling = /* @__PURE__ */ defineCollector({
  name: "totals",
  create: (refuse: Refusals) => ({
    init: (): Totals => ({ count: 0, sum: 0, min: Infinity, max: -Infinity }),
    add(totals: Totals, item: unknown): Totals {
      if (typeof item !== "number") return refuse.notNumber(item);
      totals.count++;
      totals.sum += item;
      totals.min = Math.min(totals.min, item);
      totals.max = Math.max(totals.max, item);
      return totals;
    },
    merge: (left: Totals, right: Totals): Totals => ({
      count: left.count + right.count,
      sum: left.sum + right.sum,
      min: Math.min(left.min, right.min),
      max: Math.max(left.max, right.max),
    }),
    finish: ({ count, sum, min, max }: Totals): Summary =>
      count > 0
        ? { count, sum, min, max, average: sum / count }
        : { count, sum, min: undefined, max: undefined, average: undefined },
  }),
  addCode: ({ state, item }) =>
    code`${checkNumberCode(item)}
      ${state}.count++;
      ${state}.sum += ${item};
      ${state}.min = Math.min(${state}.min, ${item});
      ${state}.max = Math.max(${state}.max, ${item});`,
});

/**
 * The count, sum, least, greatest and mean of the numbers, in one pass.
 *
 * @returns A collector of a `Summary`. If there are no items, its `count` and `sum` are 0, and the
 * rest is undefined.
 * @throws {TypeError} While collecting, if a value is not a number. Leave out null and undefined
 * with `mappingNotNullish`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const summary = Stream.of(1, 5).collect(Collectors.summarizing());
 * assertEquals(summary, { count: 2, sum: 6, min: 1, max: 5, average: 3 });
 * ```
 */
export function summarizing(): BuiltInCollector<number, Summary>;
/**
 * The count, sum, least, greatest and mean of what `measure` gives for each item, in one pass.
 *
 * @returns A collector of a `Summary`. If there are no items, its `count` and `sum` are 0, and the
 * rest is undefined.
 * @throws {TypeError} While collecting, if a value is not a number. Leave out null and undefined
 * with `mappingNotNullish`.
 */
export function summarizing<T>(measure: (item: T) => number): BuiltInCollector<T, Summary>;
/** @ignore */
export function summarizing(measure?: unknown): unknown {
  return measuring(measure, builtIn(totalling, [refusals]));
}
