import type { FigureCollectors, KeyFunctions, Row } from "../../collectors/aggregating.ts";
import { checkCollector, type Collector } from "../../collectors/collector.ts";
import { toSet } from "../../collectors/containers.ts";
import type { Fold } from "../../collectors/definition.ts";
import {
  joiningAsArray,
  toTypedArray,
  type TypedArrayClass,
} from "../../collectors/for_terminals.ts";
import { greatestOne, leastOne, type Sortable } from "../../collectors/leaders.ts";
import { averaging } from "../../collectors/numbers.ts";
import { maxBy, minBy } from "../../collectors/reducing.ts";
import type { SortKeys } from "../../collectors/sorting_by.ts";
import type { AtOnce } from "../../support/at_once.ts";
import { isBuiltIn } from "../../support/brands.ts";
import { checkFunction, checkInteger, checkSignal, complaint } from "../../support/checks.ts";
import type { Comparator } from "../../support/comparator.ts";
import { natural } from "../../support/natural_order.ts";
import { Search } from "../search.ts";
import { checkDepth, NESTING_DEPTH } from "../plan.ts";
import { runtime } from "../runtime.ts";
import type { Step } from "../stage.ts";
import { reduce, reduced } from "../stages/accumulate.ts";
import { aggregate } from "../stages/aggregate.ts";
import { chunkBy } from "../stages/chunk_by.ts";
import { distinct, distinctBy } from "../stages/distinct.ts";
import { dropWhile } from "../stages/drop_while.ts";
import { filter } from "../stages/filter.ts";
import { findIndex, indexFound } from "../stages/find_index.ts";
import { always, firstFailing, firstPassing } from "../stages/first.ts";
import { flatMap } from "../stages/flat_map.ts";
import { gather, type Gatherer } from "../stages/gather.ts";
import { type JoinRules, joinRules } from "../stages/join.ts";
import { keysOnly, withKeys } from "../stages/keyed.ts";
import { map } from "../stages/map.ts";
import { mapMulti } from "../stages/map_multi.ts";
import { mapNotNullish } from "../stages/map_not_nullish.ts";
import { removeAll, retainAll } from "../stages/membership.ts";
import { peek } from "../stages/peek.ts";
import { reversed } from "../stages/reversed.ts";
import { drop, take, toCount } from "../stages/slice.ts";
import { sorted } from "../stages/sorted.ts";
import { sortedBy } from "../stages/sorted_by.ts";
import { takeWhile } from "../stages/take_while.ts";
import { windowFixed, windows } from "../stages/windows.ts";
import { pair } from "../stages/zip.ts";
import { Stream } from "../stream.ts";
import { COUNT, GROUP_ENTRIES, LAST, SUM, TALLY, TO_ARRAY } from "../terminals.ts";
import { type ChunkOptions, throughTimedChunks } from "./chunks.ts";
import { closeUnread, concatenated, type Part } from "./combining.ts";
import { search } from "./containment.ts";
import type { AsyncEmit } from "./emitting.ts";
import { inputOf, isAsyncSource } from "./inputs.ts";
import { withJoin } from "./join.ts";
import { type LineOptions, linesOf } from "./lines.ts";
import { type ConcurrentOptions, throughMapConcurrent } from "./map_concurrent.ts";
import { merged } from "./merge.ts";
import { checkWindow, concurrentOptions, maxWaitOf } from "./options.ts";
import {
  type AsyncPlan,
  collect,
  inputOfPlan,
  planOfInput,
  planOfPart,
  wholeOf,
  withProducer,
  withStep,
} from "./plan.ts";
import { ignore, type Producer } from "./producer.ts";
import { pullAsync, toReadable } from "./pull.ts";
import { abandonOf } from "./reader.ts";
import { sequence } from "./sequence.ts";
import { throughTwoInput } from "./stages.ts";
import { throughThrottle } from "./throttle.ts";

/** Anything that an async stream can read. Promises in a plain iterable are awaited. */
export type AsyncSource<T> = AsyncIterable<T> | ReadableStream<T> | Iterable<T | PromiseLike<T>>;

/**
 * The vocabulary of `Stream` over async sources. Callbacks that get an index may be async, and are
 * awaited one at a time. An early exit or an error cancels the source.
 *
 * @example
 * ```ts
 * import { AsyncStream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = AsyncStream.lines(new Blob(["a\r\nbb\n\nccc"]).stream())
 *   .filter((line) => line !== "")
 *   .mapConcurrent(2, (line) => Promise.resolve(line.length));
 * assertEquals(await lengths.toArray(), [1, 2, 3]);
 * ```
 */
export class AsyncStream<out T> implements AsyncIterable<T> {
  readonly #plan: AsyncPlan;

  private constructor(plan: unknown) {
    this.#plan = plan as AsyncPlan;
  }

  /** Streams an async iterable, a `ReadableStream` or an iterable, such as a `Stream`. */
  static from<T>(items: AsyncSource<T>): AsyncStream<T> {
    if (items instanceof AsyncStream) return items;
    return new AsyncStream(planOfInput(inputOf(items, "make a stream")));
  }

  /** Streams its arguments, awaiting each. */
  static of<T>(...items: (T | PromiseLike<T>)[]): AsyncStream<T> {
    return AsyncStream.from(items);
  }

  /**
   * The numbers from `start` up to, but without, `end`, which may be Infinity.
   *
   * @param step May be negative or a fraction.
   * @throws {RangeError} If `start` or `step` is not finite, `step` is 0, or `end` is no number.
   */
  static range(start: number, end: number, step = 1): AsyncStream<number> {
    return AsyncStream.from(Stream.range(start, end, step));
  }

  /** A stream of nothing. */
  static empty<T = never>(): AsyncStream<T> {
    return AsyncStream.of();
  }

  /**
   * `seed`, then what `next` gives for it, and so on without end.
   *
   * @param seed The first item, or a promise of it. Every run starts from the same one.
   * @param next May be async. It is called only when another item is wanted.
   */
  static iterate<T>(
    seed: T | PromiseLike<T>,
    next: (value: T) => T | PromiseLike<T>,
  ): AsyncStream<T>;
  /**
   * The same for as long as a type guard holds, which is how to read the pages of a service.
   *
   * @param seed The first item, or a promise of it. Every run starts from the same one.
   * @param holds Ends the stream before the first item that fails it.
   * @param next May be async. It is called only when another item is wanted. If only `next` can give
   * undefined, write the type of its parameter, so that TypeScript looks at it first.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * type Page = { ids: number[]; next?: number };
   * const pages: Page[] = [{ ids: [1, 2], next: 1 }, { ids: [3] }];
   * const getPage = (at: number) => Promise.resolve(pages[at]!);
   * const nextPage = (page: Page) => page.next === undefined ? undefined : getPage(page.next);
   *
   * const ids = AsyncStream.iterate(getPage(0), (page) => page !== undefined, nextPage)
   *   .flatMap((page) => page.ids);
   * assertEquals(await ids.toArray(), [1, 2, 3]);
   * ```
   */
  static iterate<T, U extends T>(
    seed: T | PromiseLike<T>,
    holds: (value: T) => value is U,
    next: (value: U) => T | PromiseLike<T>,
  ): AsyncStream<U>;
  /** The same for as long as `holds`, which may be async, is true, like a `for` loop. */
  static iterate<T>(
    seed: T | PromiseLike<T>,
    holds: (value: T) => unknown,
    next: (value: T) => T | PromiseLike<T>,
  ): AsyncStream<T>;
  static iterate(seed: unknown, ...callbacks: unknown[]): AsyncStream<unknown> {
    // A run reports its rejection, which may be too late for the platform's watch on it.
    if (isBuiltIn(seed, "Promise")) seed.catch(ignore);
    const following = checkFunction(callbacks.pop(), "iterate", "next");
    const holds = checkFunction(callbacks[0] ?? always, "iterate", "holds");
    return new AsyncStream(planOfPart(sequence(() => seed, holds, following), 0));
  }

  /**
   * What `supplier` gives, again and again without end.
   *
   * @param supplier May be async. It is called only when an item is wanted, one call at a time.
   */
  static generate<T>(supplier: () => T): AsyncStream<Awaited<T>> {
    const first = checkFunction(supplier, "generate items", "supplier");
    return new AsyncStream(planOfPart(sequence(first, always, () => first()), 0));
  }

  /**
   * The items of all sources, as they become ready. Sources that are ready take turns, and each is
   * read at most one item ahead. An early exit, an error or an abort closes them all.
   *
   * @returns A stream that ends when every source has, and fails when one does.
   * @throws {TypeError} If a source cannot be read.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const mixed = AsyncStream.merge(AsyncStream.range(0, Infinity), ["a", "b"]);
   * assertEquals(await mixed.take(5).toArray(), [0, "a", 1, "b", 2]);
   * ```
   */
  static merge<Items extends unknown[]>(
    ...sources: { [At in keyof Items]: AsyncSource<Items[At]> }
  ): AsyncStream<Awaited<Items[number]>>;
  /** The same, with the type of the items given. */
  static merge<T>(...sources: AsyncSource<T>[]): AsyncStream<T>;
  static merge(...sources: AsyncSource<unknown>[]): AsyncStream<unknown> {
    const plans = sources.map((source) =>
      source instanceof AsyncStream ? source.#plan : planOfInput(inputOf(source, "merge streams"))
    );
    const depth = plans.reduce((deepest, plan) => Math.max(deepest, plan.depth), 0);
    return new AsyncStream(planOfPart(merged(plans.map(wholeOf)), depth + NESTING_DEPTH));
  }

  /**
   * The items of each part in turn. A part is not opened before it is reached, and a stream or an
   * iterator that is never reached is closed.
   */
  static concat<T>(...parts: AsyncSource<T>[]): AsyncStream<T> {
    const plans = parts.map((part) => AsyncStream.from(part).#plan);
    const depth = plans.reduce((deepest, plan) => Math.max(deepest, plan.depth), 0);
    return new AsyncStream(planOfPart(concatenated(plans.map(wholeOf)), depth + NESTING_DEPTH));
  }

  /** The lines of a text, without their endings, which may be LF, CRLF or CR. */
  static lines(
    chunks: AsyncSource<Uint8Array | string> & object,
    options: LineOptions = {},
  ): AsyncStream<string> {
    if (typeof chunks === "string") {
      throw new TypeError(
        complaint("read lines", "expected chunks, such as file.readable or [text]", chunks),
      );
    }
    const source = AsyncStream.from<Uint8Array | string>(chunks);
    return source.#with(linesOf(source.#plan.producer, options));
  }

  /** Makes every run fail with the signal's reason as soon as it aborts, whatever it waits for. */
  withSignal(signal: AbortSignal): AsyncStream<T> {
    const signals = [...this.#plan.signals, checkSignal(signal, "watch a signal")];
    return new AsyncStream({ ...this.#plan, signals, depth: checkDepth(this.#plan.depth + 1) });
  }

  /** Replaces each item by what `mapper` gives. */
  map<U>(mapper: (value: T, index: number) => U): AsyncStream<Awaited<U>> {
    return this.#then(map(mapper));
  }

  /**
   * Like `map`, with up to `limit` calls under way. A finished result keeps its place among those
   * until it is delivered, unless `readAhead` makes room for it.
   *
   * @param mapper Its signal aborts when the run ends, so read a response's body before returning.
   * With a `timeout`, each item has a signal of its own, which is left alone once it is delivered.
   * @returns A stream that fails in the turn of the first call that fails. A call that outlasts
   * `timeout` fails with a `TimeoutError`, whatever it does about its signal.
   * @throws {RangeError} If `limit`, `readAhead` or `timeout` is out of range.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const texts = AsyncStream.of("data:,one", "data:,two").mapConcurrent(
   *   8,
   *   async (url, _index, signal) => await (await fetch(url, { signal })).text(),
   *   { readAhead: 100, timeout: 60_000 },
   * );
   * assertEquals(await texts.toArray(), ["one", "two"]);
   * ```
   */
  mapConcurrent<U>(
    limit: number,
    mapper: (value: T, index: number, signal: AbortSignal) => U,
    options: ConcurrentOptions = {},
  ): AsyncStream<Awaited<U>> {
    const action = "map items concurrently";
    checkInteger(limit, 1, action, "limit");
    const callback = checkFunction(mapper, action);
    const settings = { limit, ...concurrentOptions(options, action) };
    return this.#with(throughMapConcurrent(this.#plan.producer, callback, settings));
  }

  /**
   * Passes on at most `count` items in any `ms` milliseconds, each as early as that allows. It drops
   * nothing, and holds the source back instead. Each run has an allowance of its own.
   *
   * @throws {RangeError} If `count` is no positive integer, or `ms` is negative or not finite.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assert } from "@std/assert";
   *
   * const times = await AsyncStream.range(0, 3).throttle(2, 20).map(() => performance.now())
   *   .toArray();
   * assert(times[2]! - times[0]! >= 20);
   * ```
   */
  throttle(count: number, ms: number): AsyncStream<T> {
    const action = "throttle items";
    checkInteger(count, 1, action, "count");
    return this.#with(throughThrottle(this.#plan.producer, count, checkWindow(ms, action)));
  }

  /**
   * Groups the items into arrays of `size`. The last may be shorter, and so may one whose first item
   * has waited `maxWait` milliseconds. None is empty. An error drops the one that is being filled.
   *
   * @throws {RangeError} If `size` is no positive integer, or `maxWait` is negative or no number.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const stalled = AsyncStream.of(1, 2, 3, new Promise<number>(() => {}));
   * assertEquals(await stalled.chunks(2, { maxWait: 50 }).take(2).toArray(), [[1, 2], [3]]);
   * ```
   */
  chunks(size: number, options: ChunkOptions = {}): AsyncStream<T[]> {
    const action = "make chunks";
    checkInteger(size, 1, action, "size");
    const maxWait = maxWaitOf(options, action);
    if (maxWait === Infinity) return this.#then(windowFixed(size));
    const producer = throughTimedChunks(this.#plan.producer, size, maxWait);
    return new AsyncStream(withProducer(this.#plan, producer, this.#plan.depth + NESTING_DEPTH));
  }

  /** Like `map`, and leaves out the results that are null or undefined. */
  mapNotNullish<U>(mapper: (value: T, index: number) => U): AsyncStream<NonNullable<Awaited<U>>> {
    return this.#then(mapNotNullish(mapper));
  }

  /** Keeps the items that pass a type guard. */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): AsyncStream<U>;
  /** Keeps the items that pass a test. */
  filter(predicate: (value: T, index: number) => unknown): AsyncStream<T>;
  filter(predicate: unknown): AsyncStream<T> {
    return this.#then(filter(predicate));
  }

  /** Replaces each item by the items of a source. A bare string is refused. */
  flatMap<U>(
    mapper: (
      value: T,
      index: number,
    ) => (AsyncSource<U> & object) | PromiseLike<AsyncSource<U> & object>,
  ): AsyncStream<U> {
    return this.#then(flatMap(mapper));
  }

  /** Replaces each item by those that `mapper` emits before it has finished. */
  mapMulti<U = T>(mapper: (value: T, emit: AsyncEmit<U>) => unknown): AsyncStream<U> {
    return this.#then(mapMulti(mapper, true));
  }

  /** Ends the stream after `count` items. */
  take(count: number): AsyncStream<T> {
    const limit = toCount(count, "take items");
    const { producer, limitedTo, depth } = this.#plan;
    if (limit === 0) {
      return this.#with((_push, cancellation) => closeUnread(producer, cancellation));
    }
    const limited = withProducer(this.#plan, limitedTo?.(limit) ?? producer, depth);
    return new AsyncStream(withStep(limited, take(limit), AsyncStream.#innerPart));
  }

  /** Skips the first `count` items. */
  drop(count: number): AsyncStream<T> {
    return this.#then(drop(count));
  }

  /** Ends the stream before the first item that fails a test. */
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(takeWhile(predicate));
  }

  /** Skips the items before the first that fails a test. */
  dropWhile(predicate: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(dropWhile(predicate));
  }

  /** Calls `action` for each item as it passes. */
  peek(action: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(peek(action));
  }

  /** Keeps the first of the items that are equal by SameValueZero. */
  distinct(): AsyncStream<T> {
    return this.#then(distinct());
  }

  /** Keeps the first of the items that have equal keys. */
  distinctBy(key: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(distinctBy(key));
  }

  /** Sorts stably, in natural order by default. Followed by `take`, it keeps only that many. */
  sorted(compare: Comparator<T> = natural): AsyncStream<T> {
    return this.#then(sorted(compare));
  }

  /**
   * Sorts stably by keys in natural order. `"desc"` or `"asc"` may follow any key, and missing keys
   * come last in both directions. Followed by `take`, it keeps few items.
   */
  sortedBy(...keys: SortKeys<T>): AsyncStream<T> {
    return this.#then(sortedBy(keys));
  }

  /** Gives the items from last to first, once it has read them all. */
  reversed(): AsyncStream<T> {
    return this.#then(reversed());
  }

  /**
   * Gives each run of `size` neighbouring items.
   *
   * @param undersized With `"allow-partial"`, a stream of fewer items gives one shorter window.
   */
  windows(size: number, undersized: "only-full" | "allow-partial" = "only-full"): AsyncStream<T[]> {
    return this.#then(windows(size, undersized));
  }

  /** Groups neighbouring items into arrays, and starts a new one wherever the key changes. */
  chunkBy(key: (value: T, index: number) => unknown): AsyncStream<T[]> {
    return this.#then(chunkBy(key));
  }

  /**
   * Gives one plain row for each combination of keys, in first-seen order, with the keys and each
   * collector's result under their names. Keys compare by SameValueZero, and dates by their time.
   *
   * @throws {TypeError} If a key and a collector have the same name.
   */
  aggregate<Keys, Figures>(
    keys: KeyFunctions<T, Keys>,
    collectors: FigureCollectors<T, Keys, Figures>,
  ): AsyncStream<Row<Keys, Figures>> {
    return this.#then(aggregate(keys, collectors));
  }

  /** Gives `[item, other]` for each of `others` that has the item's key. */
  innerJoin<U, K>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): AsyncStream<[T, U]>;
  /**
   * Combines each item with each of `others` that has its key, in the order of this stream and then
   * of `others`. Each run reads `others` whole first. A missing key joins nothing, as in SQL.
   */
  innerJoin<U, K, R>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U) => R,
  ): AsyncStream<Awaited<R>>;
  innerJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    return this.#joined(others, joinRules("inner", key, otherKey, combine));
  }

  /** Like `innerJoin`, and gives `[item, undefined]` for an item that has no match. */
  leftJoin<U, K>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): AsyncStream<[T, U | undefined]>;
  /** Like `innerJoin`, and combines an item that has no match with undefined. */
  leftJoin<U, K, R>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U | undefined) => R,
  ): AsyncStream<Awaited<R>>;
  leftJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    return this.#joined(others, joinRules("left", key, otherKey, combine));
  }

  /** Pairs each item with the next of `others`, and ends with the shorter. */
  zip<U>(others: AsyncSource<U>): AsyncStream<[T, U]>;
  /** Combines each item with the next of `others`, and ends with the shorter. */
  zip<U, R>(others: AsyncSource<U>, combine: (value: T, other: U) => R): AsyncStream<Awaited<R>>;
  zip(others: unknown, combine: unknown = pair): AsyncStream<unknown> {
    const callback = checkFunction(combine, "zip items", "combine");
    const plan = this.#plan;
    const otherPlan = others instanceof AsyncStream ? others.#plan : undefined;
    const input = otherPlan ? inputOfPlan(otherPlan) : inputOf(others, "zip items");
    const depth = Math.max(plan.depth, otherPlan ? otherPlan.depth + NESTING_DEPTH : 0) + 1;
    const producer = throughTwoInput(plan.producer, input, callback);
    return new AsyncStream(withProducer(plan, producer, depth, abandonOf(input)));
  }

  /** Drops the items that are among `others`, compared by `key` if there is one. */
  removeAll<Promised = never>(
    others: Iterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): AsyncStream<T> {
    return this.#then(removeAll(others, key));
  }

  /** Keeps the items that are among `others`, compared by `key` if there is one. */
  retainAll<Promised = never>(
    others: Iterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): AsyncStream<T> {
    return this.#then(retainAll(others, key));
  }

  /** Adds a synchronous stage that has state; see `Gatherers`. */
  gather<U, S>(gatherer: Gatherer<T, U, S>): AsyncStream<U> {
    return this.#then(gather(gatherer));
  }

  /** Applies an operation of your own, so that the chain can go on. */
  pipe<R>(operation: (stream: this) => R): R {
    return checkFunction(operation, "pipe a stream")(this) as R;
  }

  /** Collects the items into an array. */
  toArray(): Promise<T[]> {
    return this.#run(TO_ARRAY);
  }

  /** Collects the items into a `Set`. */
  toSet(): Promise<Set<T>> {
    return this.collect(toSet());
  }

  /** Collects the items into a typed array of the given class, such as `Float64Array`. */
  async toTypedArray<A extends ArrayLike<unknown>>(
    this: AsyncStream<A[number]>,
    type: TypedArrayClass<A>,
  ): Promise<A> {
    return await this.collect(toTypedArray(type));
  }

  /** A `ReadableStream` that runs this stream as it is read. Cancelling it cancels the source. */
  toReadableStream(): ReadableStream<T> {
    return toReadable(this[Symbol.asyncIterator]());
  }

  /** Calls `action` for each item, and awaits it. */
  async forEach(action: (value: T, index: number) => unknown): Promise<void> {
    await this.#runThrough(peek(action, "visit items"), COUNT);
  }

  /** Folds the items, starting from the first. Rejects if there is none. */
  reduce(reducer: (total: T, value: T, index: number) => T | PromiseLike<T>): Promise<T>;
  /** Folds the items, starting from `initial`. */
  reduce<U>(
    reducer: (total: U, value: T, index: number) => U | PromiseLike<U>,
    initial: U,
  ): Promise<U>;
  async reduce(reducer: unknown, ...initial: unknown[]): Promise<unknown> {
    return reduced(await this.#runThrough<unknown[]>(reduce(reducer, initial), TO_ARRAY));
  }

  /** Folds the items with a collector, whose callbacks are synchronous. */
  async collect<R>(collector: Collector<T, R>): Promise<R> {
    return await collect(this.#plan, checkCollector(collector, "collect items")) as R;
  }

  /** Adds the numbers from left to right. */
  sum(this: AsyncStream<number>): Promise<number> {
    return this.#run(SUM);
  }

  /** Counts the items. */
  count(): Promise<number> {
    return this.#run(COUNT);
  }

  /** The mean of the numbers, or undefined. */
  average(this: AsyncStream<number>): Promise<number | undefined> {
    return this.collect(averaging());
  }

  /** The first of the least items, in natural order by default, or undefined. */
  async min(compare?: Comparator<T>): Promise<T | undefined> {
    return await this.collect(minBy(compare));
  }

  /** The first of the greatest items, in natural order by default, or undefined. */
  async max(compare?: Comparator<T>): Promise<T | undefined> {
    return await this.collect(maxBy(compare));
  }

  /** The first item with the least key, or undefined. Items whose key is missing are passed over. */
  async minBy(key: (value: T) => Sortable): Promise<T | undefined> {
    return await this.collect(leastOne<T>(key));
  }

  /** The first item with the greatest key, or undefined. Items whose key is missing are passed over. */
  async maxBy(key: (value: T) => Sortable): Promise<T | undefined> {
    return await this.collect(greatestOne<T>(key));
  }

  /** Groups the items into arrays by key, in first-seen order. Dates compare by their time. */
  async groupBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T[]>> {
    return await this.#runThrough(withKeys(key), GROUP_ENTRIES);
  }

  /** Counts the items that have each key, in first-seen order. */
  async countBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, number>> {
    return await this.#runThrough(keysOnly(key), TALLY);
  }

  /** Joins the items as text. As in an array's `join`, null and undefined give no text. */
  async join(separator = ","): Promise<string> {
    return await this.collect(joiningAsArray(separator));
  }

  /** The first item that passes a type guard, or undefined. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /** The first item that passes a test, or the very first if there is no test, or undefined. */
  find(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  async find(predicate: unknown = always): Promise<T | undefined> {
    return (await this.#runThrough<T[]>(firstPassing(predicate, "find an item"), TO_ARRAY))[0];
  }

  /** The index of the first item that passes a test, or -1. */
  async findIndex(predicate: (value: T, index: number) => unknown): Promise<number> {
    return indexFound(await this.#runThrough(findIndex(predicate), TO_ARRAY));
  }

  /** The last item, or undefined. */
  last(): Promise<T | undefined> {
    return this.#run(LAST);
  }

  /** Whether any item passes. */
  async some(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return await this.#runThrough(firstPassing(predicate), COUNT) === 1;
  }

  /** Whether all items pass. */
  async every(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return await this.#runThrough(firstFailing(predicate), COUNT) === 0;
  }

  /** Whether no item passes. */
  async none(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return !await this.some(predicate);
  }

  /** Whether `item` occurs, compared by SameValueZero, and by `key` if there is one. */
  contains<Promised = never>(item: T, key?: AtOnce<[value: T], Promised>): Promise<boolean> {
    return this.#search(false, [item], key);
  }

  /** Whether all of `items` occur; true if there are none. */
  containsAll<Promised = never>(
    items: Iterable<T> | AsyncIterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): Promise<boolean> {
    return this.#search(true, items, key);
  }

  /** Whether any of `items` occurs; false if there are none. */
  containsAny<Promised = never>(
    items: Iterable<T> | AsyncIterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): Promise<boolean> {
    return this.#search(false, items, key);
  }

  /** Runs the stream one item at a time. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    const plan = this.#plan;
    return pullAsync(wholeOf(plan).producer, plan.signals) as AsyncIterableIterator<T>;
  }

  /** Also keeps Vue from putting it behind a Proxy, where its private members would throw. */
  get [Symbol.toStringTag](): string {
    return "AsyncStream";
  }

  static #innerPart(items: unknown): Part {
    const source = isAsyncSource(items) ? items : runtime.flattenable(items);
    return wholeOf(AsyncStream.from(source as AsyncSource<unknown>).#plan);
  }

  async #search(needsAll: boolean, items: AsyncSource<T>, key: unknown): Promise<boolean> {
    const state = new Search(needsAll, items, key);
    return await search(state, this.#plan, AsyncStream.from(items).#plan);
  }

  #joined(others: unknown, rules: JoinRules): AsyncStream<unknown> {
    const plan = others instanceof AsyncStream
      ? others.#plan
      : planOfInput(inputOf(others, "join items"));
    return new AsyncStream(withJoin(this.#plan, plan, rules));
  }

  #with<U>(producer: Producer): AsyncStream<U> {
    return new AsyncStream(withProducer(this.#plan, producer));
  }

  #then<U>(step: Step): AsyncStream<U> {
    return new AsyncStream(withStep(this.#plan, step, AsyncStream.#innerPart));
  }

  #run<R>({ collector }: Fold): Promise<R> {
    return collect(this.#plan, collector) as Promise<R>;
  }

  /** Runs a terminal that has a stage of its own, which does not count toward the limit. */
  #runThrough<R>(last: Step, { collector }: Fold): Promise<R> {
    const plan = withStep(this.#plan, last, AsyncStream.#innerPart, this.#plan.depth);
    return collect(plan, collector) as Promise<R>;
  }
}
