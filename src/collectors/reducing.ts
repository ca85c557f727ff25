// Collectors that keep one value.
import { code } from "../codegen/code.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import { checkComparator, type Comparator, natural } from "../support/natural_order.ts";
import { mapping } from "./adapters.ts";
import {
  type AddCode,
  builtIn,
  type BuiltInCollector,
  checkCollector,
  type Collector,
} from "./collector.ts";

type Kept = { found: boolean; value: unknown; seeded: boolean };

/** With a `sign`, `callback` is a comparator that picks; otherwise it combines. */
const keeping = (callback: Callback, sign: number, seed?: [unknown]) => {
  function add(kept: Kept, item: unknown): Kept {
    if (!kept.found) kept.value = item;
    else if (sign === 0) kept.value = callback(kept.value, item);
    else if (sign * (callback(item, kept.value) as number) > 0) kept.value = item;
    kept.found = true;
    return kept;
  }
  const init = (): Kept => ({ found: !!seed, value: seed?.[0], seeded: !!seed });
  const merge = (left: Kept, right: Kept): Kept => right.found ? add(left, right.value) : left;
  // Workers start without the seed, so that it is applied once, here.
  const finish = (kept: Kept): unknown => (kept.seeded ? kept : merge(init(), kept)).value;
  return { callback, init, add, merge, finish };
};

const keepCode = (sign: number): AddCode => ({ state, item, part }) => {
  const callback = part("callback");
  const update = sign === 0
    ? code`${state}.value = ${callback}(${state}.value, ${item});`
    : code`if (${sign} * ${callback}(${item}, ${state}.value) > 0) ${state}.value = ${item};`;
  return code`if (${state}.found) { ${update} } else { ${state}.found = true; ${state}.value = ${item}; }`;
};
const minCode = /* @__PURE__ */ keepCode(-1), maxCode = /* @__PURE__ */ keepCode(1);
const combineCode = /* @__PURE__ */ keepCode(0);

/** The first of the least items, in natural order by default, or undefined if there are none. */
export function minBy<T>(compare: Comparator<T> = natural): BuiltInCollector<T, T | undefined> {
  return builtIn(
    keeping,
    [checkComparator(compare, "find the least item"), -1],
    minCode,
  );
}

/** The first of the greatest items, in natural order by default, or undefined if there are none. */
export function maxBy<T>(compare: Comparator<T> = natural): BuiltInCollector<T, T | undefined> {
  return builtIn(
    keeping,
    [checkComparator(compare, "find the greatest item"), 1],
    maxCode,
  );
}

/** Folds the items, starting from the first, or gives undefined if there are none. */
export function reducing<T>(combine: (total: T, item: T) => T): BuiltInCollector<T, T | undefined>;
/** Folds the items, starting from `identity`. */
export function reducing<T>(identity: T, combine: (total: T, item: T) => T): BuiltInCollector<T, T>;
/** Folds what `mapper` gives for each item, starting from `identity`. */
export function reducing<T, U>(
  identity: U,
  mapper: (item: T) => U,
  combine: (total: U, item: U) => U,
): BuiltInCollector<T, U>;
export function reducing(...args: unknown[]): unknown {
  const combine = checkFunction(args.at(-1), "reduce items");
  const seed: [unknown] | undefined = args.length > 1 ? [args[0]] : undefined;
  const collector = builtIn(keeping, [combine, 0, seed], combineCode, [combine, 0]);
  return args.length > 2 ? mapping(args[1] as Callback, collector) : collector;
}

/**
 * Makes a collector of your own, inferring its types. Without `finish`, the state is the result.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const product = Collectors.of({ init: () => 1, add: (total, n: number) => total * n });
 * assertEquals(Stream.of(2, 3, 4).collect(product), 24);
 * ```
 */
export function of<T, S, R = S>(parts: {
  init: () => S;
  add: (state: S, item: T) => S;
  merge?: (left: S, right: S) => S;
  finish?: (state: S) => R;
}): Collector<T, R, S> {
  const finish = parts?.finish ?? ((state: S) => state as unknown as R);
  return checkCollector({ ...parts, finish }, "make a collector");
}
