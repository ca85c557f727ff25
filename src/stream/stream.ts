import type { FigureCollectors, KeyFunctions, Row } from "../collectors/aggregating.ts";
import { checkCollector, type Collector } from "../collectors/collector.ts";
import { toSet } from "../collectors/containers.ts";
import { foldOf } from "../collectors/definition.ts";
import { joiningAsArray, toTypedArray, type TypedArrayClass } from "../collectors/for_terminals.ts";
import { greatestOne, leastOne, type Sortable } from "../collectors/leaders.ts";
import { averaging } from "../collectors/numbers.ts";
import { maxBy, minBy } from "../collectors/reducing.ts";
import type { SortKeys } from "../collectors/sorting_by.ts";
import type { Answer, AtOnce } from "../support/at_once.ts";
import { checkFunction } from "../support/checks.ts";
import type { TwoItemComparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";
import { type SiteLoops, startSite } from "./compiled_site.ts";
import { search } from "./containment.ts";
import { execute, executeThrough } from "./execute.ts";
import { pushInto } from "./inner.ts";
import {
  abandon,
  depthWith,
  emptied,
  extend,
  limitedTo,
  NESTING_DEPTH,
  type Plan,
  planOf,
  planOfArray,
} from "./plan.ts";
import { pull } from "./pull.ts";
import { Search } from "./search.ts";
import { isPlainArray } from "./sources/indexed.ts";
import { sourceOf } from "./sources/iterable.ts";
import { partsSource } from "./sources/parts.ts";
import { rangeOf, rangeSource } from "./sources/range.ts";
import { sequenceSource } from "./sources/sequence.ts";
import { source } from "./sources/source.ts";
import type { Emit } from "./stage.ts";
import { reduce } from "./stages/accumulate.ts";
import { aggregate } from "./stages/aggregate.ts";
import { chunkBy } from "./stages/chunk_by.ts";
import { distinct, distinctBy } from "./stages/distinct.ts";
import { dropWhile } from "./stages/drop_while.ts";
import { filter } from "./stages/filter.ts";
import { findIndex } from "./stages/find_index.ts";
import { always, firstFailing, firstPassing } from "./stages/first.ts";
import { flatMap } from "./stages/flat_map.ts";
import { gather, type Gatherer } from "./stages/gather.ts";
import { join, joinRules } from "./stages/join.ts";
import { keysOnly, withKeys } from "./stages/keyed.ts";
import { map } from "./stages/map.ts";
import { mapMulti as mapMultiStep } from "./stages/map_multi.ts";
import { mapNotNullish } from "./stages/map_not_nullish.ts";
import { removeAll, retainAll } from "./stages/membership.ts";
import { peek } from "./stages/peek.ts";
import { reversed } from "./stages/reversed.ts";
import { drop, take, toCount } from "./stages/slice.ts";
import { sorted } from "./stages/sorted.ts";
import { sortedBy } from "./stages/sorted_by.ts";
import { takeWhile } from "./stages/take_while.ts";
import { chunks, windows } from "./stages/windows.ts";
import { pair, zip } from "./stages/zip.ts";
import {
  COUNT,
  FIRST,
  GROUP_ENTRIES,
  HAS_ANY,
  HAS_NONE,
  INDEX_FOUND,
  LAST,
  NOTHING,
  REDUCED,
  SUM,
  TALLY,
  TO_ARRAY,
} from "./terminals.ts";

/**
 * An immutable, lazy plan over a sequence of items. Nothing runs until a terminal operation or
 * `for…of`; long or hot pipelines then run as one generated loop.
 *
 * A stage, such as `map`, gives a new stream and leaves this one as it is. A terminal operation,
 * such as `toArray`, runs the plan, and can run it again if the source can be read again. An early
 * exit or an error closes every iterator that the run has opened.
 *
 * A callback that is not a function is a `TypeError` at once, and a plan of more than 1,000 stages
 * is a `RangeError`.
 *
 * @example
 * ```ts
 * import { Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const doubledEvens = Stream.of(3, 2, 5, 6).filter((x) => x % 2 === 0).map((x) => x * 2);
 * assertEquals(doubledEvens.toArray(), [4, 12]);
 * assertEquals(doubledEvens.sum(), 16);
 * ```
 */
export class Stream<out T> implements Iterable<T> {
  // It has no private methods, which would add a brand to every instance and a check to every call.
  readonly #plan: Plan;

  private constructor(plan: unknown) {
    this.#plan = plan as Plan;
  }

  /**
   * Streams any iterable or iterator.
   *
   * @param items They are not copied, and not read until the stream runs. A stream over an
   * iterator, such as a generator, can run only once: a second run throws a `TypeError`.
   * @throws {TypeError} If `items` is neither iterable nor an iterator. For an async source, use
   * `AsyncStream.from`.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new Map([["tea", 0], ["milk", 4]]);
   * const inStock = Stream.from(stock).filter(([, count]) => count > 0).map(([name]) => name);
   * assertEquals(inStock.toArray(), ["milk"]);
   * ```
   */
  static from<T>(items: Iterable<T> | Iterator<T>): Stream<T> {
    if (isPlainArray(items)) return new Stream(planOfArray(items));
    return items instanceof Stream ? items : new Stream(planOf(sourceOf(items, "make a stream")));
  }

  /** Streams its arguments. An array among them is one item; use `from` to stream its contents. */
  static of<T>(...items: T[]): Stream<T> {
    return Stream.from(items);
  }

  /**
   * The numbers from `start` up to, but without, `end`, which may be Infinity.
   *
   * @param step The distance between items, which is 1 by default. It may be a fraction, or
   * negative to count down. If it leads away from `end`, the stream is empty.
   * @throws {RangeError} If `start` or `step` is not finite, `step` is 0, or `end` is NaN or no
   * number.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.range(0, 4).toArray(), [0, 1, 2, 3]);
   * assertEquals(Stream.range(6, 0, -2).toArray(), [6, 4, 2]);
   * ```
   */
  static range(start: number, end: number, step = 1): Stream<number> {
    return new Stream(planOf(source(rangeSource, rangeOf(start, end, step))));
  }

  /** Makes a stream that has no items. */
  static empty<T = never>(): Stream<T> {
    return EMPTY;
  }

  /**
   * Streams `seed`, then `next(seed)`, and so on without end. End it with a stage such as `take`.
   *
   * @param next Makes an item from the one before. It is called only when another item is wanted.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.iterate(1, (n) => n * 2).take(4).toArray(), [1, 2, 4, 8]);
   * ```
   */
  static iterate<T>(seed: T, next: (value: T) => T): Stream<T>;
  /**
   * Streams `seed`, then `next(seed)`, and so on for as long as a type guard holds, and narrows the
   * items.
   *
   * @param holds Ends the stream before the first item that fails it, which may be the seed.
   * @param next Makes an item from the one before. It is called only when another item is wanted.
   */
  static iterate<T, U extends T>(
    seed: T,
    holds: (value: T) => value is U,
    next: (value: U) => T,
  ): Stream<U>;
  /**
   * Streams `seed`, then `next(seed)`, and so on for as long as `holds` is true, like a `for` loop.
   *
   * @param holds Ends the stream before the first item that fails it, which may be the seed.
   * @param next Makes an item from the one before. It is called only when another item is wanted.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.iterate(1, (n) => n < 10, (n) => n * 3).toArray(), [1, 3, 9]);
   * ```
   */
  static iterate<T, Promised = never>(
    seed: T,
    holds: AtOnce<[value: T], Promised>,
    next: (value: T) => T,
  ): Stream<T>;
  /** @ignore */
  static iterate(seed: unknown, ...callbacks: unknown[]): Stream<unknown> {
    const following = checkFunction(callbacks.pop(), "iterate", "next");
    const holds = checkFunction(callbacks[0] ?? always, "iterate", "holds");
    return new Stream(planOf(source(sequenceSource, { first: () => seed, holds, following })));
  }

  /**
   * Streams what `supplier` returns, again and again without end. End it with a stage such as
   * `take`.
   *
   * @param supplier Is called only when an item is wanted.
   */
  static generate<T>(supplier: () => T): Stream<T> {
    const first = checkFunction(supplier, "generate items", "supplier");
    const sequence = { first, holds: always, following: () => first() };
    return new Stream(planOf(source(sequenceSource, sequence)));
  }

  /**
   * The items of each part in turn. A part is not opened before it is reached, and an iterator that
   * is never reached is closed.
   *
   * @throws {TypeError} If a part is neither iterable nor an iterator.
   */
  static concat<T>(...parts: (Iterable<T> | Iterator<T>)[]): Stream<T> {
    const streams = parts.map((part) => Stream.from(part));
    const depth = streams.reduce((deepest, part) => Math.max(deepest, part.#plan.depth), 0);
    const plan = planOf(partsSource(streams as never[]), depth + NESTING_DEPTH);
    return new Stream(extend(plan, flatMap((part: unknown) => part)));
  }

  /**
   * Replaces each item by what `mapper` returns.
   *
   * @param mapper Gets each item, and its index among the items that reach it. A promise that it
   * returns is not awaited: use `AsyncStream` for that.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const lines = Stream.of("tea", "milk").map((name, index) => `${index + 1}. ${name}`);
   * assertEquals(lines.toArray(), ["1. tea", "2. milk"]);
   * ```
   */
  map<U>(mapper: (value: T, index: number) => U): Stream<U> {
    return new Stream(extend(this.#plan, map(mapper)));
  }

  /**
   * Replaces each item by what `mapper` gives, and leaves out the results that are null or
   * undefined. Other falsy results, such as 0 and NaN, stay.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const flights = Stream.of({ delay: 10 }, { delay: null }, { delay: 0 });
   * assertEquals(flights.mapNotNullish((flight) => flight.delay).toArray(), [10, 0]);
   * ```
   */
  mapNotNullish<U>(mapper: (value: T, index: number) => U): Stream<NonNullable<U>> {
    return new Stream(extend(this.#plan, mapNotNullish(mapper)));
  }

  /**
   * Keeps the items that pass a type guard, and narrows their type.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /**
   * Keeps the items that pass a test.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of(1, 2, 3, 4).filter((n) => n % 2 === 0).toArray(), [2, 4]);
   * ```
   */
  filter<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): Stream<T>;
  /**
   * Keeps the items that pass a test.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of("tea", "milk").filter((word) => word.length > 3).toArray(), ["milk"]);
   * ```
   */
  filter(predicate: (value: T, index: number) => Answer): Stream<T>;
  /** @ignore */
  filter(predicate: unknown): Stream<T> {
    return new Stream(extend(this.#plan, filter(predicate)));
  }

  /**
   * Replaces each item by the items of an iterable, one level deep.
   *
   * @param mapper Returns an array, a stream, an `Optional` or another iterable object. Anything
   * else, a bare string included, fails the run with a `TypeError`.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const posts = Stream.of({ tags: ["sql", "io"] }, { tags: [] }, { tags: ["web"] });
   * assertEquals(posts.flatMap((post) => post.tags).toArray(), ["sql", "io", "web"]);
   * ```
   */
  flatMap<U>(
    mapper: (value: T, index: number) => (Iterable<U> | Iterator<U>) & object,
  ): Stream<U> {
    return new Stream(extend(this.#plan, flatMap(mapper)));
  }

  /**
   * Replaces each item by those that `mapper` emits before it returns, which may be none. To emit
   * another type than that of the items, give it as a type argument, as in `mapMulti<string>(…)`:
   * TypeScript cannot infer it from the calls of `emit`.
   *
   * @param mapper Gets each item and `emit`, which returns false once no more items are wanted, and
   * throws if it is called after the mapper has returned.
   * @throws {TypeError} If `mapper` is async or a generator function.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const lengths = Stream.of("tea", "", "milk").mapMulti<number>((word, emit) => {
   *   if (word !== "") emit(word.length);
   * });
   * assertEquals(lengths.toArray(), [3, 4]);
   * ```
   */
  mapMulti<U = T>(mapper: (value: T, emit: Emit<U>) => void): Stream<U> {
    return new Stream(extend(this.#plan, mapMultiStep(mapper, false)));
  }

  /**
   * Ends the stream after `count` items, and closes its source.
   *
   * @param count A fraction is cut off, and Infinity is allowed.
   * @throws {RangeError} If `count` is NaN, or is -1 or less.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.range(0, Infinity).drop(10).take(2).toArray(), [10, 11]);
   * ```
   */
  take(count: number): Stream<T> {
    const limit = toCount(count, "take items");
    const plan = this.#plan;
    return new Stream(limit === 0 ? emptied(plan) : extend(limitedTo(plan, limit), take(limit)));
  }

  /**
   * Skips the first `count` items.
   *
   * @param count A fraction is cut off, and Infinity is allowed.
   * @throws {RangeError} If `count` is NaN, or is -1 or less.
   */
  drop(count: number): Stream<T> {
    return new Stream(extend(this.#plan, drop(count)));
  }

  /**
   * Ends the stream before the first item that fails a type guard.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /**
   * Ends the stream before the first item that fails a test.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  takeWhile<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): Stream<T>;
  /**
   * Ends the stream before the first item that fails a test.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  takeWhile(predicate: (value: T, index: number) => Answer): Stream<T>;
  /** @ignore */
  takeWhile(predicate: unknown): Stream<T> {
    return new Stream(extend(this.#plan, takeWhile(predicate)));
  }

  /**
   * Skips the items before the first that fails a test. That item and all later ones pass,
   * untested.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  dropWhile<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, dropWhile(predicate)));
  }

  /**
   * Calls `action` for each item as it passes, and passes the item on. Like any stage it is lazy,
   * so `action` sees only the items that a run asks for.
   */
  peek(action: (value: T, index: number) => void): Stream<T> {
    return new Stream(extend(this.#plan, peek(action)));
  }

  /**
   * Keeps the first of each set of equal items. Items compare as in a `Set`, so an object equals
   * only itself: use `distinctBy` for objects. A run remembers every item that it has passed on.
   */
  distinct(): Stream<T> {
    return new Stream(extend(this.#plan, distinct()));
  }

  /**
   * Keeps the first of the items that have equal keys. A run remembers every key that it has seen.
   *
   * @param key Gives an item's key. Keys compare as in a `Set`, so an array or another object
   * equals only itself. It must answer at once, not with a promise.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const names = Stream.of("Ada", "ADA", "Bo").distinctBy((name) => name.toLowerCase());
   * assertEquals(names.toArray(), ["Ada", "Bo"]);
   * ```
   */
  distinctBy<Promised = never>(key: AtOnce<[value: T, index: number], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, distinctBy(key)));
  }

  /**
   * Sorts the items, and keeps those that tie in their order. It reads them all before it passes
   * one on. Followed by `take(n)`, it holds only about twice `n` items. To sort by a key, use
   * `sortedBy`.
   *
   * @param compare Natural order by default: numbers, BigInts and dates by size, strings by code
   * unit, and NaN, null and undefined last. Items that have no order between them fail the run with
   * a `TypeError`. `Comparators` has other orders.
   * @throws {TypeError} If `compare` declares just one parameter, as a key function does.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of(10, null, 9).sorted().toArray(), [9, 10, null]);
   * assertEquals(Stream.of(9, 10).sorted((a, b) => b - a).toArray(), [10, 9]);
   * ```
   */
  sorted<Given = unknown>(compare: TwoItemComparator<T, Given> = natural as never): Stream<T> {
    return new Stream(extend(this.#plan, sorted(compare)));
  }

  /**
   * Sorts the items by keys in natural order, and keeps those that tie in their order. It reads
   * them all before it passes one on. Followed by `take(n)`, it holds only about twice `n` items.
   *
   * @param keys Key functions, of which each later one breaks the ties of those before. `"desc"` or
   * `"asc"`, the default, may follow any of them. Each key is computed once for each item. A key
   * that is null, undefined, NaN or an invalid date comes last in both directions.
   * @throws {TypeError} If a key function declares two parameters, as a comparator does, or a
   * direction follows no key.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const films = [{ id: 1, rating: null }, { id: 2, rating: 7 }, { id: 3, rating: 9 }];
   * const best = Stream.from(films).sortedBy((film) => film.rating, "desc", (film) => film.id);
   * assertEquals(best.map((film) => film.id).toArray(), [3, 2, 1]);
   * ```
   */
  sortedBy(...keys: SortKeys<T>): Stream<T> {
    return new Stream(extend(this.#plan, sortedBy(keys)));
  }

  /** Gives the items from last to first, once it has read them all. */
  reversed(): Stream<T> {
    return new Stream(extend(this.#plan, reversed()));
  }

  /**
   * Groups the items into arrays of `size`. The last may be shorter, and none is empty.
   *
   * @throws {RangeError} If `size` is not a positive integer.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of(1, 2, 3).chunks(2).toArray(), [[1, 2], [3]]);
   * ```
   */
  chunks(size: number): Stream<T[]> {
    return new Stream(extend(this.#plan, chunks(size)));
  }

  /**
   * Gives each run of `size` neighbouring items as a new array, moving on by one item at a time.
   *
   * @param undersized What a stream of fewer than `size` items gives: nothing with `"only-full"`,
   * the default, and one shorter window with `"allow-partial"`. An empty stream never gives a
   * window.
   * @throws {RangeError} If `size` is not a positive integer.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of(1, 2, 3).windows(2).toArray(), [[1, 2], [2, 3]]);
   * ```
   */
  windows(size: number, undersized: "only-full" | "allow-partial" = "only-full"): Stream<T[]> {
    return new Stream(extend(this.#plan, windows(size, undersized)));
  }

  /**
   * Groups neighbouring items into arrays, and starts a new one wherever the key changes. A key
   * that comes again later starts another array; `groupBy` would put those items together.
   *
   * @param key Gives an item's key. Dates compare by their time, and any other object equals only
   * itself. It must answer at once, not with a promise.
   */
  chunkBy<Promised = never>(key: AtOnce<[value: T, index: number], Promised>): Stream<T[]> {
    return new Stream(extend(this.#plan, chunkBy(key)));
  }

  /**
   * Gives one plain row for each combination of keys, in first-seen order, with the keys and each
   * collector's result under their names. Keys compare by SameValueZero, and dates by their time.
   *
   * @param keys A function for each key of a row, by name. An array as a key equals only itself, so
   * give each part a name of its own. With `{}` there is exactly one row, also for no items.
   * @param collectors A collector for each of a row's other fields, by name.
   * @throws {TypeError} If a key and a collector have the same name.
   *
   * @example
   * ```ts
   * import { Collectors, Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = [{ shop: "Oslo", price: 9 }, { shop: "Oslo", price: 2 }];
   * const rows = Stream.from(sales).aggregate({ shop: (sale) => sale.shop }, {
   *   sales: Collectors.counting(),
   *   income: Collectors.summing((sale) => sale.price),
   * });
   * assertEquals(rows.toArray(), [{ shop: "Oslo", sales: 2, income: 11 }]);
   * ```
   */
  aggregate<Keys, Figures>(
    keys: KeyFunctions<T, Keys>,
    collectors: FigureCollectors<T, Keys, Figures>,
  ): Stream<Row<NoInfer<Keys>, NoInfer<Figures>>> {
    return new Stream(extend(this.#plan, aggregate(keys, collectors)));
  }

  /**
   * Gives `[item, other]` for each of `others` that has the item's key, in the order of this stream
   * and then of `others`. An item that has no match is left out.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key. Keys compare as in a `Set`, and dates by their time. Null,
   * undefined, NaN and an invalid date match nothing. An array fails the run with a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   */
  innerJoin<U, K>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): Stream<[T, U]>;
  /**
   * Combines each item with each of `others` that has its key, in the order of this stream and then
   * of `others`. An item that has no match is left out.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key. Keys compare as in a `Set`, and dates by their time. Null,
   * undefined, NaN and an invalid date match nothing. An array fails the run with a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   * @param combine Makes the result for an item and one of its matches.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const airports = [{ code: "OSL", city: "Oslo" }];
   * const flights = Stream.of({ id: 1, from: "OSL" }, { id: 2, from: "TRD" })
   *   .innerJoin(airports, (f) => f.from, (a) => a.code, (f, a) => `${f.id} from ${a.city}`);
   * assertEquals(flights.toArray(), ["1 from Oslo"]);
   * ```
   */
  innerJoin<U, K, R>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U) => R,
  ): Stream<R>;
  /** @ignore */
  innerJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    const step = join(others, joinRules("inner", key, otherKey, combine));
    return new Stream(extend(this.#plan, step, depthWith(this.#plan, others)));
  }

  /**
   * Gives `[item, other]` for each of `others` that has the item's key, and `[item, undefined]` for
   * an item that has no match.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key. Keys compare as in a `Set`, and dates by their time. Null,
   * undefined, NaN and an invalid date match nothing. An array fails the run with a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   */
  leftJoin<U, K>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): Stream<[T, U | undefined]>;
  /**
   * Combines each item with each of `others` that has its key, and keeps the items that have no
   * match.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key. Keys compare as in a `Set`, and dates by their time. Null,
   * undefined, NaN and an invalid date match nothing. An array fails the run with a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   * @param combine Makes the result for an item and one of its matches. For an item that has none,
   * it is called once, with undefined.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const airports = [{ code: "OSL", city: "Oslo" }];
   * const cities = Stream.of("OSL", "TRD")
   *   .leftJoin(airports, (code) => code, (a) => a.code, (code, a) => a?.city ?? code);
   * assertEquals(cities.toArray(), ["Oslo", "TRD"]);
   * ```
   */
  leftJoin<U, K, R>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U | undefined) => R,
  ): Stream<R>;
  /** @ignore */
  leftJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    const step = join(others, joinRules("left", key, otherKey, combine));
    return new Stream(extend(this.#plan, step, depthWith(this.#plan, others)));
  }

  /**
   * Pairs each item with the next of `others`. It ends with the shorter side, and closes the other.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of("a", "b").zip([1, 2, 3]).toArray(), [["a", 1], ["b", 2]]);
   * ```
   */
  zip<U>(others: Iterable<U> | Iterator<U>): Stream<[T, U]>;
  /**
   * Combines each item with the next of `others`. It ends with the shorter side, and closes the
   * other.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of(2, 3).zip([10, 20, 30], (a, b) => a * b).toArray(), [20, 60]);
   * ```
   */
  zip<U, R>(others: Iterable<U> | Iterator<U>, combine: (value: T, other: U) => R): Stream<R>;
  /** @ignore */
  zip(others: unknown, combine: unknown = pair): Stream<unknown> {
    return new Stream(extend(this.#plan, zip(others, combine), depthWith(this.#plan, others)));
  }

  /**
   * Drops the items that are among `others`.
   *
   * @param others Each run first reads them all, so they must have an end.
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  removeAll<Promised = never>(others: Iterable<T>, key?: AtOnce<[value: T], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, removeAll(others, key)));
  }

  /**
   * Keeps the items that are among `others`, repeats included.
   *
   * @param others Each run first reads them all, so they must have an end.
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  retainAll<Promised = never>(others: Iterable<T>, key?: AtOnce<[value: T], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, retainAll(others, key)));
  }

  /**
   * Adds a stage that has state, and may pass on any number of items for each that it gets.
   *
   * @param gatherer One from `Gatherers`, or a `Gatherer` of your own. Each run starts with a new
   * state. Its methods cannot be async.
   */
  gather<U, S>(gatherer: Gatherer<T, U, S>): Stream<U> {
    return new Stream(extend(this.#plan, gather(gatherer)));
  }

  /**
   * Applies an operation of your own, so that the chain can go on.
   *
   * @param operation Is called at once, with this stream.
   * @returns Whatever `operation` returns, which need not be a stream.
   */
  pipe<R>(operation: (stream: this) => R): R {
    return checkFunction(operation, "pipe a stream")(this) as R;
  }

  /** Runs the stream, and collects the items into a new array. */
  toArray(): T[] {
    return execute(this.#plan, TO_ARRAY);
  }

  /**
   * Runs the stream, and calls `action` for each item.
   *
   * @param action Gets each item and its index. A promise that it returns is not awaited: use
   * `AsyncStream` for that.
   */
  forEach(action: (value: T, index: number) => void): void {
    return executeThrough(this.#plan, peek(action, "visit items"), NOTHING);
  }

  /**
   * Folds the items into one value from left to right, starting from the first item.
   *
   * @param reducer Gets the total so far, an item and its index, and gives the new total. Its first
   * call is for the second item.
   * @throws {TypeError} If the stream is empty. Pass an initial value to allow that.
   */
  reduce(reducer: (total: T, value: T, index: number) => T): T;
  /**
   * Folds the items into one value from left to right, starting from `initial`.
   *
   * @param reducer Gets the total so far, an item and its index, and gives the new total.
   * @returns The last total, which is `initial` if there are no items.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of("a", "bb").reduce((total, word) => total + word.length, 0), 3);
   * ```
   */
  reduce<U>(reducer: (total: U, value: T, index: number) => U, initial: U): U;
  /** @ignore */
  reduce(reducer: unknown, ...initial: unknown[]): unknown {
    return executeThrough(this.#plan, reduce(reducer, initial), REDUCED);
  }

  /**
   * Adds the numbers from left to right.
   *
   * @returns The sum, which is 0 if there are no items, and NaN if any item is NaN.
   * @throws {TypeError} If an item is not a number. Leave out null and undefined first, with
   * `mapNotNullish`.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of({ price: 9 }, { price: 2 }).map((sale) => sale.price).sum(), 11);
   * ```
   */
  sum(this: Stream<number>): number {
    return execute(this.#plan, SUM);
  }

  /** Counts the items. Every stage still runs for each of them. */
  count(): number {
    return execute(this.#plan, COUNT);
  }

  /**
   * Runs the stream, and folds the items with a collector.
   *
   * @param collector One from `Collectors`, or a `Collector` of your own.
   *
   * @example
   * ```ts
   * import { Collectors, Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const { counting, groupingBy } = Collectors;
   * const counts = Stream.of("a", "bb", "c").collect(groupingBy((s) => s.length, counting()));
   * assertEquals(counts, new Map([[1, 2], [2, 1]]));
   * ```
   */
  collect<R>(collector: Collector<T, R>): R {
    return execute(this.#plan, foldOf(checkCollector(collector, "collect items")));
  }

  /** Collects the items into a `Set`, in first-seen order. */
  toSet(): Set<T> {
    return this.collect(toSet());
  }

  /**
   * Collects the items into a typed array of the given class, such as `Float64Array`. Items are
   * converted as in an assignment to such an array, so 300 becomes 44 in a `Uint8Array`.
   *
   * @throws {TypeError} If `type` is not one of the platform's typed array classes. A subclass is
   * refused.
   */
  toTypedArray<A extends ArrayLike<unknown>>(this: Stream<A[number]>, type: TypedArrayClass<A>): A {
    return this.collect(toTypedArray(type));
  }

  /**
   * Finds the first item that passes a type guard, and stops there.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   * @returns The item, or undefined if none passes.
   */
  find<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /**
   * Finds the first item that passes a test, and stops there. Without a test, it gives the very
   * first item.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   * @returns The item, or undefined if none passes.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.range(1, Infinity).find((n) => n * n > 50), 8);
   * assertEquals(Stream.empty().find(), undefined);
   * ```
   */
  find<Promised = never>(predicate?: AtOnce<[value: T, index: number], Promised>): T | undefined;
  /**
   * Finds the first item that passes a test, and stops there. Without a test, it gives the very
   * first item.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   * @returns The item, or undefined if none passes.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.of("tea", "milk").find((word) => word.length > 3), "milk");
   * ```
   */
  find(predicate?: (value: T, index: number) => Answer): T | undefined;
  /** @ignore */
  find(predicate: unknown = always): T | undefined {
    return executeThrough(this.#plan, firstPassing(predicate, "find an item"), FIRST);
  }

  /**
   * Finds the first item that passes a test, and stops there.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   * @returns Its index among the items that the earlier stages pass on, from 0, or -1 if none
   * passes.
   */
  findIndex<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): number {
    return executeThrough(this.#plan, findIndex(predicate), INDEX_FOUND);
  }

  /** The last item, or undefined if there are no items. It reads the whole stream. */
  last(): T | undefined {
    return execute(this.#plan, LAST);
  }

  /**
   * Whether any item passes a test. It stops at the first that does, and is false for an empty
   * stream.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  some<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): boolean {
    return executeThrough(this.#plan, firstPassing(predicate), HAS_ANY);
  }

  /**
   * Whether all items pass a test. It stops at the first that fails, and is true for an empty
   * stream.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  every<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): boolean {
    return executeThrough(this.#plan, firstFailing(predicate), HAS_NONE);
  }

  /**
   * Whether no item passes a test. It stops at the first that does, and is true for an empty
   * stream.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It must answer at
   * once: a promise fails the run with a `TypeError`.
   */
  none<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): boolean {
    return executeThrough(this.#plan, firstPassing(predicate), HAS_NONE);
  }

  /**
   * The least item, and the first of them if several tie. To compare by a key, use `minBy`.
   *
   * @param compare Natural order by default. With that and with `Comparators`, null, undefined and
   * NaN are passed over unless there is nothing else. `nullsFirst`, `nullsLast` and a comparator of
   * your own decide for themselves.
   * @returns The item, or undefined if there are no items.
   * @throws {TypeError} If `compare` declares just one parameter, as a key function does, or if
   * natural order meets items that have no order between them.
   */
  min<Given = unknown>(compare?: TwoItemComparator<T, Given>): T | undefined {
    return this.collect(minBy<T>(compare));
  }

  /**
   * The greatest item, and the first of them if several tie. To compare by a key, use `maxBy`.
   *
   * @param compare Natural order by default. With that and with `Comparators`, null, undefined and
   * NaN are passed over unless there is nothing else. `nullsFirst`, `nullsLast` and a comparator of
   * your own decide for themselves.
   * @returns The item, or undefined if there are no items.
   * @throws {TypeError} If `compare` declares just one parameter, as a key function does, or if
   * natural order meets items that have no order between them.
   */
  max<Given = unknown>(compare?: TwoItemComparator<T, Given>): T | undefined {
    return this.collect(maxBy<T>(compare));
  }

  /**
   * The item with the least key, and the first of them if several tie.
   *
   * @param key Gives a value to compare in natural order. An item whose key is null, undefined, NaN
   * or an invalid date is passed over.
   * @returns The item, or undefined if no item has a key.
   * @throws {TypeError} If `key` declares two parameters, as a comparator does, or if the keys have
   * no order between them.
   */
  minBy(key: (value: T) => Sortable): T | undefined {
    return this.collect(leastOne<T>(key));
  }

  /**
   * The item with the greatest key, and the first of them if several tie.
   *
   * @param key Gives a value to compare in natural order. An item whose key is null, undefined, NaN
   * or an invalid date is passed over.
   * @returns The item, or undefined if no item has a key.
   * @throws {TypeError} If `key` declares two parameters, as a comparator does, or if the keys have
   * no order between them.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const films = Stream.of({ id: 1, rating: null }, { id: 2, rating: 9 }, { id: 3, rating: 7 });
   * assertEquals(films.maxBy((film) => film.rating)?.id, 2);
   * ```
   */
  maxBy(key: (value: T) => Sortable): T | undefined {
    return this.collect(greatestOne<T>(key));
  }

  /**
   * Groups the items into arrays by key, in a `Map` whose keys are in first-seen order.
   *
   * @param key Gives an item's key. Dates compare by their time, but an array or another object
   * equals only itself, so `[a, b]` makes a new group each time. For several keys, use `aggregate`.
   * It must answer at once, not with a promise.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const byLength = Stream.of("a", "bb", "c").groupBy((word) => word.length);
   * assertEquals(byLength, new Map([[1, ["a", "c"]], [2, ["bb"]]]));
   * ```
   */
  groupBy<K>(key: (value: T, index: number) => K): Map<K, T[]> {
    return executeThrough(this.#plan, withKeys(key), GROUP_ENTRIES);
  }

  /**
   * Counts the items that have each key, in a `Map` whose keys are in first-seen order.
   *
   * @param key Gives an item's key. Dates compare by their time, but an array or another object
   * equals only itself, so `[a, b]` makes a new group each time. For several keys, use `aggregate`.
   * It must answer at once, not with a promise.
   *
   * @example
   * ```ts
   * import { Stream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Stream.from("aba").countBy((letter) => letter), new Map([["a", 2], ["b", 1]]));
   * ```
   */
  countBy<K>(key: (value: T, index: number) => K): Map<K, number> {
    return executeThrough(this.#plan, keysOnly(key), TALLY);
  }

  /**
   * Joins the items as text. As in an array's `join`, null and undefined give no text. To join two
   * streams by key, use `innerJoin` or `leftJoin`.
   *
   * @param separator Goes between the items. It is a comma by default.
   * @returns The text, which is empty if there are no items.
   */
  join(separator = ","): string {
    return this.collect(joiningAsArray(separator));
  }

  /**
   * The mean of the numbers.
   *
   * @returns The mean, which is undefined if there are no items, and NaN if any item is NaN.
   * @throws {TypeError} If an item is not a number. Leave out null and undefined first, with
   * `mapNotNullish`.
   */
  average(this: Stream<number>): number | undefined {
    return this.collect(averaging());
  }

  /**
   * Whether `item` occurs in the stream. It stops once it has found it.
   *
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  contains<Promised = never>(item: T, key?: AtOnce<[value: T], Promised>): boolean {
    return this.containsAny([item], key as (value: T) => never);
  }

  /**
   * Whether all of `items` occur in the stream, in any order. It is true if `items` is empty. It
   * stops once it knows, so either side may be endless.
   *
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  containsAll<Promised = never>(items: Iterable<T>, key?: AtOnce<[value: T], Promised>): boolean {
    return search(new Search(true, items, key), this.#plan, Stream.from(items).#plan);
  }

  /**
   * Whether any of `items` occurs in the stream. It is false if `items` is empty. It stops once it
   * knows, so either side may be endless.
   *
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  containsAny<Promised = never>(items: Iterable<T>, key?: AtOnce<[value: T], Promised>): boolean {
    return search(new Search(false, items, key), this.#plan, Stream.from(items).#plan);
  }

  /**
   * Runs the stream one item at a time, for `for…of` and spreading. Each call starts a new run, and
   * leaving the loop early closes the source.
   */
  [Symbol.iterator](): IterableIterator<T> {
    return pull(this.#plan) as Iterator<unknown> as IterableIterator<T>;
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "Stream";
  }

  /** @ignore */
  private get "~plan"(): unknown {
    return this.#plan;
  }

  /** @ignore */
  private "~pushInto"(emit: Emit<unknown>): boolean {
    return pushInto(this.#plan, emit);
  }

  /** @ignore */
  private "~site"(protocol: number, code: unknown): unknown {
    return startSite(protocol, code as () => SiteLoops);
  }

  /** @ignore */
  private "~abandon"(): void {
    abandon(this.#plan);
  }
}

// While no stream exists, a collection makes V8 drop the class's layout, and with it the optimized
// code of every function that builds one. This one always exists.
const EMPTY: Stream<never> = /* @__PURE__ */ Stream.of();

/**
 * Makes a lazy stream of what `mapper` emits for each of `items`; short for
 * `Stream.from(items).mapMulti(mapper)`. To emit another type than that of the items, give both as
 * type arguments, as in `mapMulti<number, string>(…)`.
 *
 * @param mapper Gets each item and `emit`, which returns false once no more items are wanted, and
 * throws if it is called after the mapper has returned.
 * @throws {TypeError} If `mapper` is async or a generator function.
 *
 * @example
 * ```ts
 * import { mapMulti } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const signed = mapMulti([1, 2], (x, emit) => emit(x) && emit(-x));
 * assertEquals(signed.toArray(), [1, -1, 2, -2]);
 * ```
 */
export function mapMulti<T, U = T>(
  items: Iterable<T> | Iterator<T>,
  mapper: (value: T, emit: Emit<U>) => void,
): Stream<U> {
  return Stream.from(items).mapMulti(mapper);
}
