// Collectors that keep one value.
import { code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import { withMissing } from "./missing_values.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import { checkComparator, type TwoItemComparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";
import { mapping } from "./adapters.ts";
import { type BuiltInCollector, checkCollector, type Collector } from "./collector.ts";
import { builtIn, defineCollector, refusePromiseCode } from "./definition.ts";
import type { Kept } from "./for_terminals.ts";

/** `sign` is 1 to pick the greatest item, and -1 to pick the least. */
function createPicking(compare: Callback, sign: number, refuse: Refusals) {
  function add(best: Kept, item: unknown): Kept {
    if (best.found) {
      const order = compare(item, best.value) as number;
      refuse.promise(order, "compare items");
      if (sign * order > 0) best.value = item;
    } else {
      best.found = true;
      best.value = item;
    }
    return best;
  }
  return {
    compare,
    sign,
    init: (): Kept => ({ found: false, value: undefined }),
    add,
    merge: (left: Kept, right: Kept): Kept => right.found ? add(left, right.value) : left,
    finish: (best: Kept) => best.value,
  };
}

const picking = /* @__PURE__ */ defineCollector({
  name: "best",
  create: createPicking,
  callbacks: ["compare"],
  addCode({ state, item, self, callbacks, name }) {
    const order = name("order");
    return code`if (${state}.found) {
        const ${order} = ${callbacks.compare}(${item}, ${state}.value);
        ${refusePromiseCode(order, "compare items")}
        if (${self}.sign * ${order} > 0) ${state}.value = ${item};
      } else {
        ${state}.found = true;
        ${state}.value = ${item};
      }`;
  },
});

/**
 * The least item, and the first of them if several tie. Unlike a stream's `minBy`, it takes a
 * comparator: wrap a key in `Comparators.by`.
 *
 * @param compare Natural order by default. With that and with `Comparators`, null, undefined and
 * NaN are passed over unless there is nothing else. `nullsFirst`, `nullsLast` and a comparator of
 * your own decide for themselves.
 * @returns A collector of the item, or of undefined if there are no items.
 * @throws {TypeError} If `compare` declares just one parameter, as a key function does.
 */
export function minBy<T, Given = unknown>(
  compare: TwoItemComparator<T, Given> = natural as never,
): BuiltInCollector<T, T | undefined> {
  const checked = checkComparator(compare, "find the least item");
  return builtIn(picking, [withMissing("last", checked), -1, refusals]);
}

/**
 * The greatest item, and the first of them if several tie. Unlike a stream's `maxBy`, it takes a
 * comparator: wrap a key in `Comparators.by`.
 *
 * @param compare Natural order by default. With that and with `Comparators`, null, undefined and
 * NaN are passed over unless there is nothing else. `nullsFirst`, `nullsLast` and a comparator of
 * your own decide for themselves.
 * @returns A collector of the item, or of undefined if there are no items.
 * @throws {TypeError} If `compare` declares just one parameter, as a key function does.
 *
 * @example
 * ```ts
 * import { Collectors, Comparators, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const byLength = Comparators.by((word: string) => word.length);
 * assertEquals(Stream.of("a", "bb", "cc").collect(Collectors.maxBy(byLength)), "bb");
 * ```
 */
export function maxBy<T, Given = unknown>(
  compare: TwoItemComparator<T, Given> = natural as never,
): BuiltInCollector<T, T | undefined> {
  const checked = checkComparator(compare, "find the greatest item");
  return builtIn(picking, [withMissing("first", checked), 1, refusals]);
}

type Total = Kept & { seeded: boolean };

function createTotal(combine: Callback, seed?: [unknown]) {
  function add(total: Total, item: unknown): Total {
    total.value = total.found ? combine(total.value, item) : item;
    total.found = true;
    return total;
  }
  const seeded = seed !== undefined;
  const init = (): Total => ({ found: seeded, value: seed?.[0], seeded });
  const merge = (left: Total, right: Total): Total => right.found ? add(left, right.value) : left;
  // Workers start without the seed, so that it is applied once, here.
  const finish = (total: Total): unknown => (total.seeded ? total : merge(init(), total)).value;
  return { combine, init, add, merge, finish };
}

const totalling = /* @__PURE__ */ defineCollector({
  name: "total",
  create: createTotal,
  callbacks: ["combine"],
  addCode: ({ state, item, callbacks }) =>
    code`if (${state}.found) {
        ${state}.value = ${callbacks.combine}(${state}.value, ${item});
      } else {
        ${state}.found = true;
        ${state}.value = ${item};
      }`,
});

/**
 * Folds the items, starting from the first, or gives undefined if there are none.
 *
 * @param combine Gets the total so far and the next value, and returns the new total. In a parallel
 * stream it must be associative.
 */
export function reducing<T>(combine: (total: T, item: T) => T): BuiltInCollector<T, T | undefined>;
/**
 * Folds the items, starting from `identity`.
 *
 * @param identity The first total, and the result if there are no items. Every run and group starts
 * from this same value, so `combine` must not change it.
 * @param combine Gets the total so far and the next value, and returns the new total. In a parallel
 * stream it must be associative.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of(2, 3, 4).collect(Collectors.reducing(1, (a, b) => a * b)), 24);
 * ```
 */
export function reducing<T>(identity: T, combine: (total: T, item: T) => T): BuiltInCollector<T, T>;
/**
 * Folds what `mapper` gives for each item, starting from `identity`.
 *
 * @param identity The first total, and the result if there are no items. Every run and group starts
 * from this same value, so `combine` must not change it.
 * @param combine Gets the total so far and the next value, and returns the new total. In a parallel
 * stream it must be associative.
 */
export function reducing<T, U>(
  identity: U,
  mapper: (item: T) => U,
  combine: (total: U, item: U) => U,
): BuiltInCollector<T, U>;
/** @ignore */
export function reducing(...args: unknown[]): unknown {
  const combine = checkFunction(args.at(-1), "reduce items");
  const seed: [unknown] | undefined = args.length > 1 ? [args[0]] : undefined;
  const collector = builtIn(totalling, [combine, seed], [combine]);
  return args.length > 2 ? mapping(args[1] as Callback, collector) : collector;
}

/**
 * Makes a collector of your own, inferring its types. Without `finish`, the state is the result.
 *
 * @param parts `init` makes an empty state for each run or group, and `add` returns the state with
 * an item added. `merge` joins the states of two neighbouring runs of items, and only parallel
 * streams need it. `finish` turns the last state into the result.
 * @throws {TypeError} If `init` or `add` is not a function.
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
