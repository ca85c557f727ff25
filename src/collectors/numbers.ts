import { code } from "../codegen/code.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { type AddCode, builtIn, type BuiltInCollector, type Collector } from "./collector.ts";

const countCode: AddCode = ({ state }) => code`${state}++;`;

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
  return builtIn(
    (): Collector<T, number, number> => ({
      init: () => 0,
      add: (count) => count + 1,
      merge: (left, right) => left + right,
      finish: (count) => count,
    }),
    [],
    countCode,
  );
}

/** What {@linkcode summarizing} gives. Without items, the last three are undefined. */
export interface Summary {
  /** How many numbers there were. */
  count: number;
  /** Their sum, added from left to right. */
  sum: number;
  /** The least, or NaN if any was. */
  min: number | undefined;
  /** The greatest, or NaN if any was. */
  max: number | undefined;
  /** Their mean. */
  average: number | undefined;
}

type Totals = { count: number; sum: number; min: number; max: number };

const totalling = (callback: Callback, describe: typeof show, pick?: keyof Summary) => ({
  callback,
  init: (): Totals => ({ count: 0, sum: 0, min: Infinity, max: -Infinity }),
  refuse(value: unknown): never {
    throw new TypeError(`Cannot add items: each must be a number: received ${describe(value)}`);
  },
  add(totals: Totals, item: unknown): Totals {
    const value = callback(item);
    if (typeof value !== "number") return this.refuse(value);
    totals.count++;
    totals.sum += value;
    totals.min = Math.min(totals.min, value);
    totals.max = Math.max(totals.max, value);
    return totals;
  },
  merge: (left: Totals, right: Totals): Totals => ({
    count: left.count + right.count,
    sum: left.sum + right.sum,
    min: Math.min(left.min, right.min),
    max: Math.max(left.max, right.max),
  }),
  finish({ count, sum, min, max }: Totals): unknown {
    const summary: Summary = count > 0
      ? { count, sum, min, max, average: sum / count }
      : { count, sum, min: undefined, max: undefined, average: undefined };
    return pick ? summary[pick] : summary;
  },
});

const totalsCode = (withRange: boolean): AddCode => ({ scope, state, item, self, part }) => {
  const value = scope.name();
  const range = code`${state}.min = Math.min(${state}.min, ${value});
    ${state}.max = Math.max(${state}.max, ${value});`;
  return code`const ${value} = ${part("callback")}(${item});
    if (typeof ${value} !== "number") ${self}.refuse(${value});
    ${state}.count++; ${state}.sum += ${value}; ${withRange ? range : []}`;
};
const sumCode = /* @__PURE__ */ totalsCode(false), summaryCode = /* @__PURE__ */ totalsCode(true);

function totals<T, R>(
  measure: unknown = (item: unknown) => item,
  pick?: keyof Summary,
): BuiltInCollector<T, R> {
  const callback = checkFunction(measure, "add items");
  return builtIn(totalling, [callback, show, pick], pick ? sumCode : summaryCode);
}

/** Adds the numbers. */
export function summing(): BuiltInCollector<number, number>;
/** Adds what `measure` gives for each item. */
export function summing<T>(measure: (item: T) => number): BuiltInCollector<T, number>;
export function summing(measure?: unknown): unknown {
  return totals(measure, "sum");
}

/** The mean of the numbers, or undefined if there are none. */
export function averaging(): BuiltInCollector<number, number | undefined>;
/** The mean of what `measure` gives for each item, or undefined if there are none. */
export function averaging<T>(measure: (item: T) => number): BuiltInCollector<T, number | undefined>;
export function averaging(measure?: unknown): unknown {
  return totals(measure, "average");
}

/** The count, sum, range and mean of the numbers. */
export function summarizing(): BuiltInCollector<number, Summary>;
/** The count, sum, range and mean of what `measure` gives for each item. */
export function summarizing<T>(measure: (item: T) => number): BuiltInCollector<T, Summary>;
export function summarizing(measure?: unknown): unknown {
  return totals(measure);
}
