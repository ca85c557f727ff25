import { code } from "../codegen/code.ts";
import { checkFunction, complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { mapping } from "./adapters.ts";
import type { BuiltInCollector } from "./collector.ts";
import { builtIn, defineCollector } from "./definition.ts";

function createQuantile(fraction: number, describe: typeof show) {
  function add(numbers: number[], item: unknown): number[] {
    if (typeof item === "number") {
      if (item === item) numbers.push(item);
    } else if (item !== null && item !== undefined) {
      throw new TypeError(
        `Cannot find a quantile: each must be a number, or missing: received ${describe(item)}`,
      );
    }
    return numbers;
  }
  return {
    init: (): number[] => [],
    add,
    merge: (left: number[], right: number[]) => right.reduce(add, left),
    finish(numbers: number[]): number | undefined {
      const sorted = new Float64Array(numbers).sort();
      const product = fraction * (sorted.length - 1);
      // 0.07 * 100 is a hair above 7, which would bring in the next number.
      const isRank = Math.abs(product - Math.round(product)) <= 2 * Number.EPSILON * product;
      const position = isRank ? Math.round(product) : product;
      const low = sorted[Math.floor(position)];
      const high = sorted[Math.ceil(position)];
      if (low === undefined || high === undefined) return undefined;
      if (low === high) return low;
      const share = position % 1;
      const gap = high - low;
      return Number.isFinite(gap) ? low + share * gap : (1 - share) * low + share * high;
    },
  };
}

const measuringQuantile = /* @__PURE__ */ defineCollector({
  name: "numbers",
  create: createQuantile,
  initCode: () => code`[]`,
  addCode: ({ state, item, self }) =>
    code`if (typeof ${item} === "number" && ${item} === ${item}) ${state}.push(${item});
      else ${self}.add(${state}, ${item});`,
});

/**
 * The value below which `fraction` of the numbers lie, by linear interpolation between the two
 * nearest. Null, undefined and NaN are passed over. It holds all the numbers in memory.
 *
 * @param fraction From 0 to 1; 0.5 gives the median.
 * @returns A collector of the quantile, or of undefined if there is no number.
 * @throws {RangeError} If `fraction` is not from 0 to 1. The 95th percentile is 0.95.
 * @throws {TypeError} While collecting, if a value is neither a number nor missing.
 */
export function quantile(
  fraction: number,
): BuiltInCollector<number | null | undefined, number | undefined>;
/**
 * The value below which `fraction` of the measures lie, by linear interpolation between the two
 * nearest. It holds one number in memory for each item.
 *
 * @param fraction From 0 to 1; 0.5 gives the median.
 * @param measure Gives an item's number. Null, undefined and NaN are passed over.
 * @returns A collector of the quantile, or of undefined if there is no measure.
 * @throws {RangeError} If `fraction` is not from 0 to 1. The 95th percentile is 0.95.
 * @throws {TypeError} While collecting, if a value is neither a number nor missing.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const flights = [{ delay: 10 }, { delay: null }, { delay: 0 }];
 * assertEquals(Stream.from(flights).collect(Collectors.quantile(0.5, (f) => f.delay)), 5);
 * ```
 */
export function quantile<T>(
  fraction: number,
  measure: (item: T) => number | null | undefined,
): BuiltInCollector<T, number | undefined>;
/** @ignore */
export function quantile(fraction: number, measure?: unknown): unknown {
  const action = "find a quantile";
  if (typeof fraction !== "number" || !(fraction >= 0 && fraction <= 1)) {
    const wanted = "fraction must be from 0 to 1, such as 0.95 for the 95th percentile";
    throw new RangeError(complaint(action, wanted, fraction));
  }
  const numbers = builtIn(measuringQuantile, [fraction, show]);
  return measure === undefined ? numbers : mapping(checkFunction(measure, action), numbers);
}
