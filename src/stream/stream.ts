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
import type { Comparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";
import { type SiteCode, startSite } from "./compiled_site.ts";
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

  /** Streams any iterable or iterator. A stream over an iterator can run only once. */
  static from<T>(items: Iterable<T> | Iterator<T>): Stream<T> {
    if (isPlainArray(items)) return new Stream(planOfArray(items));
    return items instanceof Stream ? items : new Stream(planOf(sourceOf(items, "make a stream")));
  }

  /** Streams its arguments. */
  static of<T>(...items: T[]): Stream<T> {
    return Stream.from(items);
  }

  /** The numbers from `start` up to, but without, `end`, which may be Infinity. */
  static range(start: number, end: number, step = 1): Stream<number> {
    return new Stream(planOf(source(rangeSource, rangeOf(start, end, step))));
  }

  /** A stream of nothing. */
  static empty<T = never>(): Stream<T> {
    return EMPTY;
  }

  /** `seed`, then `next(seed)`, and so on without end. */
  static iterate<T>(seed: T, next: (value: T) => T): Stream<T>;
  /** The same for as long as `holds` is true, like a `for` loop. */
  static iterate<T, Promised = never>(
    seed: T,
    holds: AtOnce<[value: T], Promised>,
    next: (value: T) => T,
  ): Stream<T>;
  static iterate(seed: unknown, ...callbacks: unknown[]): Stream<unknown> {
    const following = checkFunction(callbacks.pop(), "iterate", "next");
    const holds = checkFunction(callbacks[0] ?? always, "iterate", "holds");
    return new Stream(planOf(source(sequenceSource, { first: () => seed, holds, following })));
  }

  /** What `supplier` returns, again and again without end. */
  static generate<T>(supplier: () => T): Stream<T> {
    const first = checkFunction(supplier, "generate items", "supplier");
    const sequence = { first, holds: always, following: () => first() };
    return new Stream(planOf(source(sequenceSource, sequence)));
  }

  /**
   * The items of each part in turn. A part is not opened before it is reached, and an iterator that
   * is never reached is closed.
   */
  static concat<T>(...parts: (Iterable<T> | Iterator<T>)[]): Stream<T> {
    const streams = parts.map((part) => Stream.from(part));
    const depth = streams.reduce((deepest, part) => Math.max(deepest, part.#plan.depth), 0);
    const plan = planOf(partsSource(streams as never[]), depth + NESTING_DEPTH);
    return new Stream(extend(plan, flatMap((part: unknown) => part)));
  }

  /** Replaces each item by what `mapper` returns. */
  map<U>(mapper: (value: T, index: number) => U): Stream<U> {
    return new Stream(extend(this.#plan, map(mapper)));
  }

  /** Like `map`, and leaves out the results that are null or undefined. */
  mapNotNullish<U>(mapper: (value: T, index: number) => U): Stream<NonNullable<U>> {
    return new Stream(extend(this.#plan, mapNotNullish(mapper)));
  }

  /** Keeps the items that pass a type guard. */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /** Keeps the items that pass a test. */
  filter<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): Stream<T>;
  /** Keeps the items that pass a test. */
  filter(predicate: (value: T, index: number) => Answer): Stream<T>;
  filter(predicate: unknown): Stream<T> {
    return new Stream(extend(this.#plan, filter(predicate)));
  }

  /** Replaces each item by the items of an iterable. A bare string is refused. */
  flatMap<U>(
    mapper: (value: T, index: number) => (Iterable<U> | Iterator<U>) & object,
  ): Stream<U> {
    return new Stream(extend(this.#plan, flatMap(mapper)));
  }

  /** Replaces each item by those that `mapper` emits before it returns. */
  mapMulti<U = T>(mapper: (value: T, emit: Emit<U>) => void): Stream<U> {
    return new Stream(extend(this.#plan, mapMultiStep(mapper, false)));
  }

  /** Ends the stream after `count` items. */
  take(count: number): Stream<T> {
    const limit = toCount(count, "take items");
    const plan = this.#plan;
    return new Stream(limit === 0 ? emptied(plan) : extend(limitedTo(plan, limit), take(limit)));
  }

  /** Skips the first `count` items. */
  drop(count: number): Stream<T> {
    return new Stream(extend(this.#plan, drop(count)));
  }

  /** Ends the stream before the first item that fails a type guard. */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /** Ends the stream before the first item that fails a test. */
  takeWhile<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): Stream<T>;
  /** Ends the stream before the first item that fails a test. */
  takeWhile(predicate: (value: T, index: number) => Answer): Stream<T>;
  takeWhile(predicate: unknown): Stream<T> {
    return new Stream(extend(this.#plan, takeWhile(predicate)));
  }

  /** Skips the items before the first that fails a test. */
  dropWhile<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, dropWhile(predicate)));
  }

  /** Calls `action` for each item as it passes. */
  peek(action: (value: T, index: number) => void): Stream<T> {
    return new Stream(extend(this.#plan, peek(action)));
  }

  /** Keeps the first of the items that are equal by SameValueZero. */
  distinct(): Stream<T> {
    return new Stream(extend(this.#plan, distinct()));
  }

  /** Keeps the first of the items that have equal keys. */
  distinctBy<Promised = never>(key: AtOnce<[value: T, index: number], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, distinctBy(key)));
  }

  /** Sorts stably, in natural order by default. Followed by `take`, it keeps only that many. */
  sorted(compare: Comparator<T> = natural): Stream<T> {
    return new Stream(extend(this.#plan, sorted(compare)));
  }

  /**
   * Sorts stably by keys in natural order. `"desc"` or `"asc"` may follow any key. Each key is
   * computed once for each item, and missing keys come last in both directions. Followed by `take`,
   * it keeps few items.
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

  /** Groups the items into arrays of `size`; the last may be shorter. */
  chunks(size: number): Stream<T[]> {
    return new Stream(extend(this.#plan, chunks(size)));
  }

  /**
   * Gives each run of `size` neighbouring items.
   *
   * @param undersized With `"allow-partial"`, a stream of fewer items gives one shorter window.
   */
  windows(size: number, undersized: "only-full" | "allow-partial" = "only-full"): Stream<T[]> {
    return new Stream(extend(this.#plan, windows(size, undersized)));
  }

  /** Groups neighbouring items into arrays, and starts a new one wherever the key changes. */
  chunkBy<Promised = never>(key: AtOnce<[value: T, index: number], Promised>): Stream<T[]> {
    return new Stream(extend(this.#plan, chunkBy(key)));
  }

  /**
   * Gives one plain row for each combination of keys, in first-seen order, with the keys and each
   * collector's result under their names. Keys compare by SameValueZero, and dates by their time.
   *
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
  ): Stream<Row<Keys, Figures>> {
    return new Stream(extend(this.#plan, aggregate(keys, collectors)));
  }

  /** Gives `[item, other]` for each of `others` that has the item's key. */
  innerJoin<U, K>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): Stream<[T, U]>;
  /**
   * Combines each item with each of `others` that has its key, in the order of this stream and then
   * of `others`. Each run reads `others` whole first. A missing key joins nothing, as in SQL.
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
  innerJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    const step = join(others, joinRules("inner", key, otherKey, combine));
    return new Stream(extend(this.#plan, step, depthWith(this.#plan, others)));
  }

  /** Like `innerJoin`, and gives `[item, undefined]` for an item that has no match. */
  leftJoin<U, K>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): Stream<[T, U | undefined]>;
  /** Like `innerJoin`, and combines an item that has no match with undefined. */
  leftJoin<U, K, R>(
    others: Iterable<U> | Iterator<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U | undefined) => R,
  ): Stream<R>;
  leftJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    const step = join(others, joinRules("left", key, otherKey, combine));
    return new Stream(extend(this.#plan, step, depthWith(this.#plan, others)));
  }

  /** Pairs each item with the next of `others`, and ends with the shorter. */
  zip<U>(others: Iterable<U> | Iterator<U>): Stream<[T, U]>;
  /** Combines each item with the next of `others`, and ends with the shorter. */
  zip<U, R>(others: Iterable<U> | Iterator<U>, combine: (value: T, other: U) => R): Stream<R>;
  zip(others: unknown, combine: unknown = pair): Stream<unknown> {
    return new Stream(extend(this.#plan, zip(others, combine), depthWith(this.#plan, others)));
  }

  /** Drops the items that are among `others`, compared by `key` if there is one. */
  removeAll<Promised = never>(others: Iterable<T>, key?: AtOnce<[value: T], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, removeAll(others, key)));
  }

  /** Keeps the items that are among `others`, compared by `key` if there is one. */
  retainAll<Promised = never>(others: Iterable<T>, key?: AtOnce<[value: T], Promised>): Stream<T> {
    return new Stream(extend(this.#plan, retainAll(others, key)));
  }

  /** Adds a stage that has state; see `Gatherers`. */
  gather<U, S>(gatherer: Gatherer<T, U, S>): Stream<U> {
    return new Stream(extend(this.#plan, gather(gatherer)));
  }

  /** Applies an operation of your own, so that the chain can go on. */
  pipe<R>(operation: (stream: this) => R): R {
    return checkFunction(operation, "pipe a stream")(this) as R;
  }

  /** Collects the items into an array. */
  toArray(): T[] {
    return execute(this.#plan, TO_ARRAY);
  }

  /** Calls `action` for each item. */
  forEach(action: (value: T, index: number) => void): void {
    return executeThrough(this.#plan, peek(action, "visit items"), NOTHING);
  }

  /** Folds the items, starting from the first. Throws if there is none. */
  reduce(reducer: (total: T, value: T, index: number) => T): T;
  /** Folds the items, starting from `initial`. */
  reduce<U>(reducer: (total: U, value: T, index: number) => U, initial: U): U;
  reduce(reducer: unknown, ...initial: unknown[]): unknown {
    return executeThrough(this.#plan, reduce(reducer, initial), REDUCED);
  }

  /** Adds the numbers from left to right. */
  sum(this: Stream<number>): number {
    return execute(this.#plan, SUM);
  }

  /** Counts the items. Every stage still runs. */
  count(): number {
    return execute(this.#plan, COUNT);
  }

  /** Folds the items with a collector; see `Collectors`. */
  collect<R>(collector: Collector<T, R>): R {
    return execute(this.#plan, foldOf(checkCollector(collector, "collect items")));
  }

  /** Collects the items into a `Set`. */
  toSet(): Set<T> {
    return this.collect(toSet());
  }

  /** Collects the items into a typed array of the given class, such as `Float64Array`. */
  toTypedArray<A extends ArrayLike<unknown>>(this: Stream<A[number]>, type: TypedArrayClass<A>): A {
    return this.collect(toTypedArray(type));
  }

  /** The first item that passes a type guard, or undefined. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /** The first item that passes a test, or the very first if there is no test, or undefined. */
  find<Promised = never>(predicate?: AtOnce<[value: T, index: number], Promised>): T | undefined;
  /** The first item that passes a test, or the very first if there is no test, or undefined. */
  find(predicate?: (value: T, index: number) => Answer): T | undefined;
  find(predicate: unknown = always): T | undefined {
    return executeThrough(this.#plan, firstPassing(predicate, "find an item"), FIRST);
  }

  /** The index of the first item that passes a test, or -1. */
  findIndex<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): number {
    return executeThrough(this.#plan, findIndex(predicate), INDEX_FOUND);
  }

  /** The last item, or undefined. */
  last(): T | undefined {
    return execute(this.#plan, LAST);
  }

  /** Whether any item passes. */
  some<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): boolean {
    return executeThrough(this.#plan, firstPassing(predicate), HAS_ANY);
  }

  /** Whether all items pass. */
  every<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): boolean {
    return executeThrough(this.#plan, firstFailing(predicate), HAS_NONE);
  }

  /** Whether no item passes. */
  none<Promised = never>(predicate: AtOnce<[value: T, index: number], Promised>): boolean {
    return executeThrough(this.#plan, firstPassing(predicate), HAS_NONE);
  }

  /** The first of the least items, in natural order by default, or undefined. */
  min(compare?: Comparator<T>): T | undefined {
    return this.collect(minBy(compare));
  }

  /** The first of the greatest items, in natural order by default, or undefined. */
  max(compare?: Comparator<T>): T | undefined {
    return this.collect(maxBy(compare));
  }

  /** The first item with the least key, or undefined. Items whose key is missing are passed over. */
  minBy(key: (value: T) => Sortable): T | undefined {
    return this.collect(leastOne<T>(key));
  }

  /** The first item with the greatest key, or undefined. Items whose key is missing are passed over. */
  maxBy(key: (value: T) => Sortable): T | undefined {
    return this.collect(greatestOne<T>(key));
  }

  /** Groups the items into arrays by key, in first-seen order. Dates compare by their time. */
  groupBy<K>(key: (value: T, index: number) => K): Map<K, T[]> {
    return executeThrough(this.#plan, withKeys(key), GROUP_ENTRIES);
  }

  /** Counts the items that have each key, in first-seen order. */
  countBy<K>(key: (value: T, index: number) => K): Map<K, number> {
    return executeThrough(this.#plan, keysOnly(key), TALLY);
  }

  /** Joins the items as text. As in an array's `join`, null and undefined give no text. */
  join(separator = ","): string {
    return this.collect(joiningAsArray(separator));
  }

  /** The mean of the numbers, or undefined. */
  average(this: Stream<number>): number | undefined {
    return this.collect(averaging());
  }

  /** Whether `item` occurs, compared by SameValueZero, and by `key` if there is one. */
  contains<Promised = never>(item: T, key?: AtOnce<[value: T], Promised>): boolean {
    return this.containsAny([item], key as (value: T) => never);
  }

  /** Whether all of `items` occur; true if there are none. */
  containsAll<Promised = never>(items: Iterable<T>, key?: AtOnce<[value: T], Promised>): boolean {
    return search(new Search(true, items, key), this.#plan, Stream.from(items).#plan);
  }

  /** Whether any of `items` occurs; false if there are none. */
  containsAny<Promised = never>(items: Iterable<T>, key?: AtOnce<[value: T], Promised>): boolean {
    return search(new Search(false, items, key), this.#plan, Stream.from(items).#plan);
  }

  /** Runs the stream one item at a time. */
  [Symbol.iterator](): IterableIterator<T> {
    return pull(this.#plan) as Iterator<unknown> as IterableIterator<T>;
  }

  /** Also keeps Vue from putting it behind a Proxy, where its private members would throw. */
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
    return startSite(protocol, code as () => SiteCode);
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
 * Short for `Stream.from(items).mapMulti(mapper)`.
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
