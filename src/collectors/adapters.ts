// Collectors that change what goes into, or comes out of, another collector.
import { code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import type { AtOnce } from "../support/at_once.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import {
  type AnyCollector,
  type BuiltInCollector,
  checkCollector,
  type Collector,
} from "./collector.ts";
import { builtIn, defineCollector, refusePromiseCode } from "./definition.ts";

const mappingItems = /* @__PURE__ */ defineCollector({
  name: "mapping",
  create: (mapper: Callback, downstream: AnyCollector) => ({
    mapper,
    downstream,
    init: () => downstream.init(),
    add: (state: unknown, item: unknown) => downstream.add(state, mapper(item)),
    merge: downstream.merge?.bind(downstream),
    finish: (state: unknown) => downstream.finish(state),
  }),
  callbacks: ["mapper"],
  downstream: ["downstream"],
  addCode({ state, item, callbacks, downstream, name }) {
    const mapped = name("mapped");
    return code`const ${mapped} = ${callbacks.mapper}(${item});
      ${downstream.downstream.add(state, mapped)}`;
  },
});

/**
 * Maps each item before `downstream` gets it. Use it inside `groupingBy` or `aggregate`, where a
 * stream's `map` would also change what the keys see.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = Stream.of("a", "bb")
 *   .collect(Collectors.mapping((s) => s.length, Collectors.toArray()));
 * assertEquals(lengths, [1, 2]);
 * ```
 */
export function mapping<T, U, R>(
  mapper: (item: T) => U,
  downstream: Collector<U, R>,
): BuiltInCollector<T, R> {
  const action = "map collected items";
  return builtIn(mappingItems, [checkFunction(mapper, action), checkCollector(downstream, action)]);
}

const filteringItems = /* @__PURE__ */ defineCollector({
  name: "filtering",
  create: (predicate: Callback, downstream: AnyCollector, refuse: Refusals) => ({
    predicate,
    downstream,
    init: () => downstream.init(),
    add(state: unknown, item: unknown): unknown {
      const passes = predicate(item);
      refuse.promise(passes, "filter collected items");
      return passes ? downstream.add(state, item) : state;
    },
    merge: downstream.merge?.bind(downstream),
    finish: (state: unknown) => downstream.finish(state),
  }),
  callbacks: ["predicate"],
  downstream: ["downstream"],
  addCode({ state, item, callbacks, downstream, name }) {
    const passes = name("passes");
    return code`const ${passes} = ${callbacks.predicate}(${item});
      ${refusePromiseCode(passes, "filter collected items")}
      if (${passes}) {
        ${downstream.downstream.add(state, item)}
      }`;
  },
});

/**
 * Gives `downstream` only the items that pass a test. Inside `groupingBy` or `aggregate`, a group
 * stays even if none of its items passes, which it would not after a stream's `filter`.
 *
 * @param predicate Must answer at once: a promise fails the run with a `TypeError`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { counting, filtering, groupingBy } = Collectors;
 * const longWords = Stream.of("ant", "bee", "beetle")
 *   .collect(groupingBy((s) => s[0], filtering((s) => s.length > 3, counting())));
 * assertEquals(longWords, new Map([["a", 0], ["b", 1]]));
 * ```
 */
export function filtering<T, R, Promised = never>(
  predicate: AtOnce<[item: T], Promised>,
  downstream: Collector<T, R>,
): BuiltInCollector<T, R> {
  const action = "filter collected items";
  const test = checkFunction(predicate, action);
  return builtIn(filteringItems, [test, checkCollector(downstream, action), refusals]);
}

const mappingPresentItems = /* @__PURE__ */ defineCollector({
  name: "mappingNotNullish",
  create: (mapper: Callback, downstream: AnyCollector) => ({
    mapper,
    downstream,
    init: () => downstream.init(),
    add(state: unknown, item: unknown): unknown {
      const mapped = mapper(item);
      return mapped === null || mapped === undefined ? state : downstream.add(state, mapped);
    },
    merge: downstream.merge?.bind(downstream),
    finish: (state: unknown) => downstream.finish(state),
  }),
  callbacks: ["mapper"],
  downstream: ["downstream"],
  addCode({ state, item, callbacks, downstream, name }) {
    const mapped = name("mapped");
    return code`const ${mapped} = ${callbacks.mapper}(${item});
      if (${mapped} !== null && ${mapped} !== undefined) {
        ${downstream.downstream.add(state, mapped)}
      }`;
  },
});

/**
 * Maps each item, and gives `downstream` the results that are not null or undefined. This is how
 * to add up or average a field with holes inside `aggregate`. NaN is passed on.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { averaging, mappingNotNullish } = Collectors;
 * const films = Stream.of({ rating: 6 }, { rating: null }, { rating: 8 });
 * assertEquals(films.collect(mappingNotNullish((film) => film.rating, averaging())), 7);
 * ```
 */
export function mappingNotNullish<T, U, R>(
  mapper: (item: T) => U | null | undefined,
  downstream: Collector<U, R>,
): BuiltInCollector<T, R> {
  const action = "map collected items";
  const parts = [checkFunction(mapper, action), checkCollector(downstream, action)] as const;
  return builtIn(mappingPresentItems, [...parts]);
}

const flatteningItems = /* @__PURE__ */ defineCollector({
  name: "flatMapping",
  create: (mapper: Callback, downstream: AnyCollector, refuse: Refusals) => ({
    init: () => downstream.init(),
    add(state: unknown, item: unknown): unknown {
      const items = mapper(item) as Iterable<unknown>;
      if (typeof items !== "object" || typeof items?.[Symbol.iterator] !== "function") {
        refuse.notIterable(items);
      }
      for (const inner of items) state = downstream.add(state, inner);
      return state;
    },
    merge: downstream.merge?.bind(downstream),
    finish: (state: unknown) => downstream.finish(state),
  }),
});

/**
 * Gives `downstream` the items of the iterable that `mapper` returns for each item.
 *
 * @param mapper Returns an array or another iterable object. Anything else, a bare string included,
 * fails the run with a `TypeError`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const tags = Stream.of({ tags: ["sql", "io"] }, { tags: ["io"] })
 *   .collect(Collectors.flatMapping((post) => post.tags, Collectors.toSet()));
 * assertEquals(tags, new Set(["sql", "io"]));
 * ```
 */
export function flatMapping<T, U, R>(
  mapper: (item: T) => Iterable<U> & object,
  downstream: Collector<U, R>,
): BuiltInCollector<T, R> {
  const action = "flatten collected items";
  const expand = checkFunction(mapper, action);
  return builtIn(flatteningItems, [expand, checkCollector(downstream, action), refusals]);
}

const finishing = /* @__PURE__ */ defineCollector({
  name: "finishing",
  create: (downstream: AnyCollector, finisher?: Callback) => ({
    downstream,
    init: () => downstream.init(),
    add: (state: unknown, item: unknown) => downstream.add(state, item),
    merge: downstream.merge?.bind(downstream),
    finish: (state: unknown) => finisher!(downstream.finish(state)),
  }),
  downstream: ["downstream"],
  addCode: ({ state, item, downstream }) => downstream.downstream.add(state, item),
});

/**
 * Passes the result of `downstream` through `finisher`.
 *
 * @param finisher Is called once for each result, after the last item, and also if there were none.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { collectingAndThen, toSet } = Collectors;
 * assertEquals(Stream.from("aba").collect(collectingAndThen(toSet(), (set) => set.size)), 2);
 * ```
 */
export function collectingAndThen<T, R, U>(
  downstream: Collector<T, R>,
  finisher: (result: R) => U,
): BuiltInCollector<T, U> {
  const action = "finish a collector";
  const checked = checkCollector(downstream, action);
  return builtIn(finishing, [checked, checkFunction(finisher, action, "finisher")], [checked]);
}

type Both = { first: unknown; second: unknown };

const tee = /* @__PURE__ */ defineCollector({
  name: "teeing",
  create: (first: AnyCollector, second: AnyCollector, merger?: Callback) => ({
    first,
    second,
    init: (): Both => ({ first: first.init(), second: second.init() }),
    add(both: Both, item: unknown): Both {
      both.first = first.add(both.first, item);
      both.second = second.add(both.second, item);
      return both;
    },
    merge: first.merge && second.merge && ((left: Both, right: Both): Both => ({
      first: first.merge!(left.first, right.first),
      second: second.merge!(left.second, right.second),
    })),
    finish: (both: Both) => merger!(first.finish(both.first), second.finish(both.second)),
  }),
  downstream: ["first", "second"],
  addCode({ state, item, downstream, name }) {
    const both = name("both");
    return code`const ${both} = ${state};
      ${downstream.first.add(code`${both}.first`, item)}
      ${downstream.second.add(code`${both}.second`, item)}`;
  },
});

/**
 * Gives every item to two collectors, and combines their results. The stream is read once. For more
 * than two, use `combining`.
 *
 * @param merger Gets the two results after the last item, and also if there were none.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { counting, summing, teeing } = Collectors;
 * assertEquals(Stream.of(1, 5).collect(teeing(summing(), counting(), (sum, n) => sum / n)), 3);
 * ```
 */
export function teeing<T, A, B, R>(
  first: Collector<T, A>,
  second: Collector<T, B>,
  merger: (first: A, second: B) => R,
): BuiltInCollector<T, R> {
  const action = "tee two collectors";
  const left = checkCollector(first, action);
  const right = checkCollector(second, action);
  return builtIn(tee, [left, right, checkFunction(merger, action, "merger")], [left, right]);
}
