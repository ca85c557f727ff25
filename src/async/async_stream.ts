import type { FigureCollectors, KeyFunctions, Row } from "../collectors/aggregating.ts";
import { checkCollector, type Collector } from "../collectors/collector.ts";
import { toSet } from "../collectors/containers.ts";
import type { Fold } from "../collectors/definition.ts";
import { joiningAsArray, toTypedArray, type TypedArrayClass } from "../collectors/for_terminals.ts";
import { greatestOne, leastOne, type Sortable } from "../collectors/leaders.ts";
import { averaging } from "../collectors/numbers.ts";
import { maxBy, minBy } from "../collectors/reducing.ts";
import type { SortKeys } from "../collectors/sorting_by.ts";
import type { AtOnce } from "../support/at_once.ts";
import { isBuiltIn } from "../support/brands.ts";
import { checkFunction, checkInteger, checkSignal } from "../support/checks.ts";
import type { TwoItemComparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";
import { Search } from "../stream/search.ts";
import { checkDepth, NESTING_DEPTH } from "../stream/plan.ts";
import { runtime } from "../stream/runtime.ts";
import type { Step } from "../stream/stage.ts";
import { reduce, reduced } from "../stream/stages/accumulate.ts";
import { aggregate } from "../stream/stages/aggregate.ts";
import { chunkBy } from "../stream/stages/chunk_by.ts";
import { distinct, distinctBy } from "../stream/stages/distinct.ts";
import { dropWhile } from "../stream/stages/drop_while.ts";
import { filter } from "../stream/stages/filter.ts";
import { findIndex, indexFound } from "../stream/stages/find_index.ts";
import { always, firstFailing, firstPassing } from "../stream/stages/first.ts";
import { flatMap } from "../stream/stages/flat_map.ts";
import { gather, type Gatherer } from "../stream/stages/gather.ts";
import { type JoinRules, joinRules } from "../stream/stages/join.ts";
import { keysOnly, withKeys } from "../stream/stages/keyed.ts";
import { map } from "../stream/stages/map.ts";
import { mapMulti } from "../stream/stages/map_multi.ts";
import { mapNotNullish } from "../stream/stages/map_not_nullish.ts";
import { removeAll, retainAll } from "../stream/stages/membership.ts";
import { peek } from "../stream/stages/peek.ts";
import { reversed } from "../stream/stages/reversed.ts";
import { drop, take, toCount } from "../stream/stages/slice.ts";
import { sorted } from "../stream/stages/sorted.ts";
import { sortedBy } from "../stream/stages/sorted_by.ts";
import { takeWhile } from "../stream/stages/take_while.ts";
import { windowFixed, windows } from "../stream/stages/windows.ts";
import { pair } from "../stream/stages/zip.ts";
import { Stream } from "../stream/stream.ts";
import { COUNT, GROUP_ENTRIES, LAST, SUM, TALLY, TO_ARRAY } from "../stream/terminals.ts";
import { type LineOptions, lineSettings } from "../text/line_reader.ts";
import { checkParallelOptions } from "../workers/pools.ts";
import { type ChunkOptions, throughTimedChunks } from "./chunks.ts";
import { closeUnread, concatenated, type Feed } from "./combining.ts";
import { afterReading, search } from "./containment.ts";
import type { AsyncEmit } from "./emitting.ts";
import { inputOf, isAsyncSource } from "./inputs.ts";
import { withJoin } from "./join.ts";
import { checkChunks, linesOf } from "./lines.ts";
import { type ConcurrentOptions, throughMapConcurrent } from "./map_concurrent.ts";
import { type MapParallelOptions, throughMapParallel } from "./map_parallel.ts";
import { merged } from "./merge.ts";
import { checkOptions, checkWindow, concurrentOptions, maxWaitOf } from "./options.ts";
import {
  alsoReading,
  type AsyncPlan,
  collect,
  inputOfPlan,
  planOfFeed,
  planOfInput,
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
 * The operations of `Stream` over async sources. It is an immutable, lazy plan: nothing is read
 * before a terminal operation or `for await…of`. An early exit or an error cancels the source.
 *
 * Callbacks that get an index may be async, and are awaited one at a time. Comparators, collectors,
 * gatherers and the keys that sort, rank or join are synchronous.
 *
 * A stage throws at once for a bad argument. A terminal operation never throws: its promise
 * rejects.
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

  /**
   * Streams an async iterable, a `ReadableStream` or an iterable, such as a `Stream`.
   *
   * @param items They are not read until the stream runs. Promises in a plain iterable are awaited
   * in turn. A `ReadableStream` or a generator can be read only once, and a second run over it
   * fails.
   * @throws {TypeError} If `items` is none of those.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * async function* countdown() {
   *   yield* [3, 2, 1];
   * }
   * assertEquals(await AsyncStream.from(countdown()).take(2).toArray(), [3, 2]);
   * ```
   */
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
   * @param step The distance between items, which is 1 by default. It may be a fraction, or
   * negative to count down. If it leads away from `end`, the stream is empty.
   * @throws {RangeError} If `start` or `step` is not finite, `step` is 0, or `end` is NaN or no
   * number.
   */
  static range(start: number, end: number, step = 1): AsyncStream<number> {
    return AsyncStream.from(Stream.range(start, end, step));
  }

  /** Makes a stream that has no items. */
  static empty<T = never>(): AsyncStream<T> {
    return AsyncStream.of();
  }

  /**
   * Streams `seed`, then what `next` gives for it, and so on without end.
   *
   * @param seed The first item, or a promise of it. Every run starts from the same one.
   * @param next May be async. It is called only when another item is wanted.
   */
  static iterate<T>(
    seed: T | PromiseLike<T>,
    next: (value: T) => T | PromiseLike<T>,
  ): AsyncStream<T>;
  /**
   * Streams `seed`, then what `next` gives for it, and so on for as long as a type guard holds.
   * This is how to read the pages of a service.
   *
   * @param seed The first item, or a promise of it. Every run starts from the same one.
   * @param holds Ends the stream before the first item that fails it.
   * @param next May be async. It is called only when another item is wanted. If only `next` can
   * give undefined, write the type of its parameter, so that TypeScript looks at it first.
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
  /**
   * Streams `seed`, then what `next` gives for it, and so on for as long as `holds` is true, like a
   * `for` loop.
   *
   * @param seed The first item, or a promise of it. Every run starts from the same one.
   * @param holds Ends the stream before the first item that fails it. It may be async.
   * @param next May be async. It is called only when another item is wanted.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const halves = AsyncStream.iterate(8, (n) => n > 1, (n) => Promise.resolve(n / 2));
   * assertEquals(await halves.toArray(), [8, 4, 2]);
   * ```
   */
  static iterate<T>(
    seed: T | PromiseLike<T>,
    holds: (value: T) => unknown,
    next: (value: T) => T | PromiseLike<T>,
  ): AsyncStream<T>;
  /** @ignore */
  static iterate(seed: unknown, ...callbacks: unknown[]): AsyncStream<unknown> {
    // A run reports its rejection, which may be too late for the platform's watch on it.
    if (isBuiltIn(seed, "Promise")) seed.catch(ignore);
    const following = checkFunction(callbacks.pop(), "iterate", "next");
    const holds = checkFunction(callbacks[0] ?? always, "iterate", "holds");
    return new AsyncStream(planOfFeed(sequence(() => seed, holds, following), 0));
  }

  /**
   * What `supplier` gives, again and again without end.
   *
   * @param supplier May be async. It is called only when an item is wanted, one call at a time.
   */
  static generate<T>(supplier: () => T): AsyncStream<Awaited<T>> {
    const first = checkFunction(supplier, "generate items", "supplier");
    return new AsyncStream(planOfFeed(sequence(first, always, () => first()), 0));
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
  /**
   * The items of all sources, as they become ready, with their type given as a type argument. An
   * early exit, an error or an abort closes every source.
   *
   * @returns A stream that ends when every source has, and fails when one does.
   * @throws {TypeError} If a source cannot be read.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const all = AsyncStream.merge<number>([1, 2], [Promise.resolve(3)]);
   * assertEquals(await all.toSet(), new Set([1, 2, 3]));
   * ```
   */
  static merge<T>(...sources: AsyncSource<T>[]): AsyncStream<T>;
  /** @ignore */
  static merge(...sources: AsyncSource<unknown>[]): AsyncStream<unknown> {
    const plans = sources.map((source) =>
      source instanceof AsyncStream ? source.#plan : planOfInput(inputOf(source, "merge streams"))
    );
    const depth = plans.reduce((deepest, plan) => Math.max(deepest, plan.depth), 0);
    return new AsyncStream(planOfFeed(merged(plans.map(wholeOf)), depth + NESTING_DEPTH, plans));
  }

  /**
   * The items of each part in turn. A part is not opened before it is reached, and a stream or an
   * iterator that is never reached is closed.
   *
   * @throws {TypeError} If a part cannot be read.
   */
  static concat<T>(...parts: AsyncSource<T>[]): AsyncStream<T> {
    const plans = parts.map((part) => AsyncStream.from(part).#plan);
    const depth = plans.reduce((deepest, plan) => Math.max(deepest, plan.depth), 0);
    return new AsyncStream(
      planOfFeed(concatenated(plans.map(wholeOf)), depth + NESTING_DEPTH, plans),
    );
  }

  /**
   * The lines of a text, without their endings, which may be LF, CRLF or CR. Empty lines are kept,
   * but an ending at the very end starts no further line. Invalid bytes fail the run with a
   * `TypeError`, and a line over `maxLength` with a `RangeError`, after the lines before them.
   *
   * @param chunks The text in pieces of bytes or strings, such as a file's `readable` or a
   * response's `body`. They may be cut anywhere.
   * @throws {TypeError} If `chunks` is a bare string. Write `[text]` instead.
   * @throws {RangeError} If an option is out of range, or `TextDecoder` does not know the encoding.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const lines = AsyncStream.lines(new Blob(["one\r\n\ntwo\n"]).stream());
   * assertEquals(await lines.toArray(), ["one", "", "two"]);
   * ```
   */
  static lines(
    chunks: AsyncSource<Uint8Array | string> & object,
    options: LineOptions = {},
  ): AsyncStream<string> {
    checkChunks(chunks);
    const source = AsyncStream.from<Uint8Array | string>(chunks);
    return source.#with(linesOf(source.#plan.producer, lineSettings(options)));
  }

  /**
   * Makes every run fail with the signal's reason as soon as it aborts, whatever it waits for. The
   * source is then cancelled. It covers the stages before it and those after it.
   *
   * @throws {TypeError} If `signal` is not an `AbortSignal`.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertRejects } from "@std/assert";
   *
   * const controller = new AbortController();
   * const run = AsyncStream.of(new Promise(() => {})).withSignal(controller.signal).toArray();
   * controller.abort(new Error("Stopped"));
   * await assertRejects(() => run, Error, "Stopped");
   * ```
   */
  withSignal(signal: AbortSignal): AsyncStream<T> {
    const signals = [...this.#plan.signals, checkSignal(signal, "watch a signal")];
    return new AsyncStream({ ...this.#plan, signals, depth: checkDepth(this.#plan.depth + 1) });
  }

  /**
   * Replaces each item by what `mapper` gives.
   *
   * @param mapper Gets each item and its index. It may be async, and each call is awaited before
   * the next starts; `mapConcurrent` overlaps them.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const doubled = AsyncStream.of(1, 2).map((n) => Promise.resolve(n * 2));
   * assertEquals(await doubled.toArray(), [2, 4]);
   * ```
   */
  map<U>(mapper: (value: T, index: number) => U): AsyncStream<Awaited<U>> {
    return this.#then(map(mapper));
  }

  /**
   * Replaces each item by what `mapper` gives, with up to `limit` calls under way. Results keep the
   * order of their items, unless `ordered` is false. A finished result keeps its place among the
   * `limit` until it is delivered, unless `readAhead` makes room for it.
   *
   * @param limit A positive integer. Infinity is not allowed.
   * @param mapper Gets the item, its index and a signal. Read a response's body inside it: the
   * signal aborts when the stage ends, which cuts off a body that is still unread. With a
   * `timeout`, each item has a signal of its own, which is left alone once the item is delivered.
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
   * Like `map`, with the mapper running in a pool's workers. Cheap items go in batches, a lone item
   * goes at once, and the source is read only a few batches ahead. A failure arrives in its turn.
   *
   * @param mapper Travels as source text, so it cannot use the variables around it; see `portable`,
   * which is also how a part of this library gets to it. It may be async, and each worker then
   * awaits one call at a time. Items and results are copied.
   * @throws {TypeError} If `pool` is no `WorkerPool`. The run fails with one if an item or a result
   * cannot be copied.
   *
   * @example
   * ```ts
   * import { AsyncStream, WorkerPool } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * await using pool = new WorkerPool();
   * const squares = AsyncStream.range(1, 4).mapParallel((n) => n * n, { pool });
   * assertEquals(await squares.toArray(), [1, 4, 9]);
   * ```
   */
  mapParallel<U>(
    mapper: (value: T, index: number) => U,
    options: MapParallelOptions = {},
  ): AsyncStream<Awaited<U>> {
    const action = "map items in parallel";
    const callback = checkFunction(mapper, action);
    const { pool, ordered } = checkOptions(options, action, "{ ordered: false }");
    checkParallelOptions({ pool });
    const producer = throughMapParallel(this.#plan.producer, callback, { pool, ordered });
    return new AsyncStream(withProducer(this.#plan, producer, this.#plan.depth + NESTING_DEPTH));
  }

  /**
   * Passes on at most `count` items in any `ms` milliseconds, each as early as that allows. It
   * drops nothing, and holds the source back instead. Each run has an allowance of its own. Items
   * are counted as they leave it, so put it right before the stage that makes the requests.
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

  /**
   * Replaces each item by what `mapper` gives, and leaves out the results that are null or
   * undefined. Other falsy results, such as 0 and NaN, stay.
   */
  mapNotNullish<U>(mapper: (value: T, index: number) => U): AsyncStream<NonNullable<Awaited<U>>> {
    return this.#then(mapNotNullish(mapper));
  }

  /**
   * Keeps the items that pass a type guard, and narrows their type.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): AsyncStream<U>;
  /**
   * Keeps the items that pass a test.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const isFree = (name: string) => Promise.resolve(name !== "admin");
   * assertEquals(await AsyncStream.of("admin", "ada").filter(isFree).toArray(), ["ada"]);
   * ```
   */
  filter(predicate: (value: T, index: number) => unknown): AsyncStream<T>;
  /** @ignore */
  filter(predicate: unknown): AsyncStream<T> {
    return this.#then(filter(predicate));
  }

  /**
   * Replaces each item by the items of an async source, one level deep.
   *
   * @param mapper Gives an iterable, an async iterable or a `ReadableStream`, or a promise of one.
   * Each is read to its end before the next item is taken. Anything else, a bare string included,
   * fails the run with a `TypeError`.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const idsOnPage = (page: number) => Promise.resolve([page * 10, page * 10 + 1]);
   * assertEquals(await AsyncStream.of(1, 2).flatMap(idsOnPage).toArray(), [10, 11, 20, 21]);
   * ```
   */
  flatMap<U>(
    mapper: (
      value: T,
      index: number,
    ) => (AsyncSource<U> & object) | PromiseLike<AsyncSource<U> & object>,
  ): AsyncStream<U> {
    return this.#then(flatMap(mapper));
  }

  /**
   * Replaces each item by those that `mapper` emits before it has finished, which may be none. To
   * emit another type than that of the items, give it as a type argument, as in
   * `mapMulti<string>(…)`: TypeScript cannot infer it from the calls of `emit`.
   *
   * @param mapper Gets each item and `emit`, and may be async. `await emit(item)` waits for room,
   * and gives false once no more items are wanted.
   * @throws {TypeError} If `mapper` is a generator function.
   */
  mapMulti<U = T>(mapper: (value: T, emit: AsyncEmit<U>) => unknown): AsyncStream<U> {
    return this.#then(mapMulti(mapper, true));
  }

  /**
   * Ends the stream after `count` items, and cancels its source.
   *
   * @param count A fraction is cut off, and Infinity is allowed.
   * @throws {RangeError} If `count` is NaN, or is -1 or less.
   */
  take(count: number): AsyncStream<T> {
    const limit = toCount(count, "take items");
    const { producer, limitedTo, depth } = this.#plan;
    if (limit === 0) {
      return this.#with((_push, cancellation) => closeUnread(producer, cancellation));
    }
    const limited = limitedTo ? withProducer(this.#plan, limitedTo(limit), depth) : this.#plan;
    return new AsyncStream(withStep(limited, take(limit), AsyncStream.#innerFeed));
  }

  /**
   * Skips the first `count` items.
   *
   * @param count A fraction is cut off, and Infinity is allowed.
   * @throws {RangeError} If `count` is NaN, or is -1 or less.
   */
  drop(count: number): AsyncStream<T> {
    return this.#then(drop(count));
  }

  /**
   * Ends the stream before the first item that fails a type guard, and narrows the items.
   *
   * @param predicate Gets each item, and its index among the items that reach it.
   */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): AsyncStream<U>;
  /**
   * Ends the stream before the first item that fails a test.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   */
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncStream<T>;
  /** @ignore */
  takeWhile(predicate: unknown): AsyncStream<T> {
    return this.#then(takeWhile(predicate));
  }

  /**
   * Skips the items before the first that fails a test. That item and all later ones pass,
   * untested.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   */
  dropWhile(predicate: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(dropWhile(predicate));
  }

  /**
   * Calls `action` for each item as it passes, and passes the item on once the call has been
   * awaited. Like any stage it is lazy, so `action` sees only the items that a run asks for.
   */
  peek(action: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(peek(action));
  }

  /**
   * Keeps the first of each set of equal items. Items compare as in a `Set`, so an object equals
   * only itself: use `distinctBy` for objects. A run remembers every item that it has passed on.
   */
  distinct(): AsyncStream<T> {
    return this.#then(distinct());
  }

  /**
   * Keeps the first of the items that have equal keys. A run remembers every key that it has seen.
   *
   * @param key Gives an item's key. Keys compare as in a `Set`, so an array or another object
   * equals only itself. It may be async.
   */
  distinctBy(key: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#then(distinctBy(key));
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
   */
  sorted<Given = unknown>(compare: TwoItemComparator<T, Given> = natural as never): AsyncStream<T> {
    return this.#then(sorted(compare));
  }

  /**
   * Sorts the items by keys in natural order, and keeps those that tie in their order. It reads
   * them all before it passes one on. Followed by `take(n)`, it holds only about twice `n` items.
   *
   * @param keys Key functions, of which each later one breaks the ties of those before. `"desc"` or
   * `"asc"`, the default, may follow any of them. Each key is computed once for each item, and
   * cannot be async. A key that is null, undefined, NaN or an invalid date comes last in both
   * directions.
   * @throws {TypeError} If a key function declares two parameters, as a comparator does, or a
   * direction follows no key.
   */
  sortedBy(...keys: SortKeys<T>): AsyncStream<T> {
    return this.#then(sortedBy(keys));
  }

  /** Gives the items from last to first, once it has read them all. */
  reversed(): AsyncStream<T> {
    return this.#then(reversed());
  }

  /**
   * Gives each run of `size` neighbouring items as a new array, moving on by one item at a time.
   *
   * @param undersized What a stream of fewer than `size` items gives: nothing with `"only-full"`,
   * the default, and one shorter window with `"allow-partial"`. An empty stream never gives a
   * window.
   * @throws {RangeError} If `size` is not a positive integer.
   */
  windows(size: number, undersized: "only-full" | "allow-partial" = "only-full"): AsyncStream<T[]> {
    return this.#then(windows(size, undersized));
  }

  /**
   * Groups neighbouring items into arrays, and starts a new one wherever the key changes. A key
   * that comes again later starts another array; `groupBy` would put those items together.
   *
   * @param key Gives an item's key. Dates compare by their time, and any other object equals only
   * itself. It may be async.
   */
  chunkBy(key: (value: T, index: number) => unknown): AsyncStream<T[]> {
    return this.#then(chunkBy(key));
  }

  /**
   * Gives one plain row for each combination of keys, in first-seen order, with the keys and each
   * collector's result under their names. Keys compare by SameValueZero, and dates by their time.
   *
   * @param keys A function for each key of a row, by name. An array as a key equals only itself, so
   * give each part a name of its own. With `{}` there is exactly one row, also for no items.
   * @param collectors A collector for each of a row's other fields, by name.
   * @throws {TypeError} If a key and a collector have the same name.
   */
  aggregate<Keys, Figures>(
    keys: KeyFunctions<T, Keys>,
    collectors: FigureCollectors<T, Keys, Figures>,
  ): AsyncStream<Row<NoInfer<Keys>, NoInfer<Figures>>> {
    return this.#then(aggregate(keys, collectors));
  }

  /**
   * Gives `[item, other]` for each of `others` that has the item's key, in the order of this stream
   * and then of `others`. An item that has no match is left out.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key, and cannot be async. Keys compare as in a `Set`, and dates by
   * their time. Null, undefined, NaN and an invalid date match nothing. An array fails the run with
   * a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   */
  innerJoin<U, K>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): AsyncStream<[T, U]>;
  /**
   * Combines each item with each of `others` that has its key, in the order of this stream and then
   * of `others`. An item that has no match is left out.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key, and cannot be async. Keys compare as in a `Set`, and dates by
   * their time. Null, undefined, NaN and an invalid date match nothing. An array fails the run with
   * a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   * @param combine Makes the result for an item and one of its matches. It may be async.
   */
  innerJoin<U, K, R>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U) => R,
  ): AsyncStream<Awaited<R>>;
  /** @ignore */
  innerJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    return this.#joined(others, joinRules("inner", key, otherKey, combine));
  }

  /**
   * Gives `[item, other]` for each of `others` that has the item's key, and `[item, undefined]` for
   * an item that has no match.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key, and cannot be async. Keys compare as in a `Set`, and dates by
   * their time. Null, undefined, NaN and an invalid date match nothing. An array fails the run with
   * a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   */
  leftJoin<U, K>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): AsyncStream<[T, U | undefined]>;
  /**
   * Combines each item with each of `others` that has its key, and keeps the items that have no
   * match.
   *
   * @param others Each run first reads them all into memory, so let them be the smaller side.
   * @param key Gives an item's key, and cannot be async. Keys compare as in a `Set`, and dates by
   * their time. Null, undefined, NaN and an invalid date match nothing. An array fails the run with
   * a `TypeError`.
   * @param otherKey Gives the key of each of `others`, under the same rules.
   * @param combine Makes the result for an item and one of its matches. For an item that has none,
   * it is called once, with undefined. It may be async.
   */
  leftJoin<U, K, R>(
    others: AsyncSource<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U | undefined) => R,
  ): AsyncStream<Awaited<R>>;
  /** @ignore */
  leftJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    return this.#joined(others, joinRules("left", key, otherKey, combine));
  }

  /**
   * Pairs each item with the next of `others`. It ends with the shorter side, and closes the other.
   */
  zip<U>(others: AsyncSource<U>): AsyncStream<[T, U]>;
  /**
   * Combines each item with the next of `others`. It ends with the shorter side, and closes the
   * other.
   *
   * @param combine May be async.
   */
  zip<U, R>(others: AsyncSource<U>, combine: (value: T, other: U) => R): AsyncStream<Awaited<R>>;
  /** @ignore */
  zip(others: unknown, combine: unknown = pair): AsyncStream<unknown> {
    const callback = checkFunction(combine, "zip items", "combine");
    const plan = this.#plan;
    const otherPlan = others instanceof AsyncStream ? others.#plan : undefined;
    const input = otherPlan ? inputOfPlan(otherPlan) : inputOf(others, "zip items");
    const depth = Math.max(plan.depth, otherPlan ? otherPlan.depth + NESTING_DEPTH : 0) + 1;
    const producer = throughTwoInput(plan.producer, input, callback);
    const both = otherPlan ? alsoReading(plan, otherPlan) : plan;
    return new AsyncStream(withProducer(both, producer, depth, abandonOf(input)));
  }

  /**
   * Drops the items that are among `others`.
   *
   * @param others Each run first reads them all, so they must have an end.
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  removeAll<Promised = never>(
    others: Iterable<T> | AsyncIterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): AsyncStream<T> {
    return this.#among(others, (items) => removeAll(items, key));
  }

  /**
   * Keeps the items that are among `others`, repeats included.
   *
   * @param others Each run first reads them all, so they must have an end.
   * @param key Gives what to compare, for the items of both sides. Without it, the items themselves
   * compare as in a `Set`, so an object equals only itself.
   */
  retainAll<Promised = never>(
    others: Iterable<T> | AsyncIterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): AsyncStream<T> {
    return this.#among(others, (items) => retainAll(items, key));
  }

  /**
   * Adds a stage that has state, and may pass on any number of items for each that it gets.
   *
   * @param gatherer One from `Gatherers`, or a `Gatherer` of your own. Each run starts with a new
   * state. Its methods cannot be async.
   */
  gather<U, S>(gatherer: Gatherer<T, U, S>): AsyncStream<U> {
    return this.#then(gather(gatherer));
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
  toArray(): Promise<T[]> {
    return this.#run(TO_ARRAY);
  }

  /** Collects the items into a `Set`, in first-seen order. */
  toSet(): Promise<Set<T>> {
    return this.collect(toSet());
  }

  /**
   * Collects the items into a typed array of the given class, such as `Float64Array`. Items are
   * converted as in an assignment to such an array, so 300 becomes 44 in a `Uint8Array`.
   *
   * @throws {TypeError} As a rejection, if `type` is not one of the platform's typed array classes.
   * A subclass is refused.
   */
  async toTypedArray<A extends ArrayLike<unknown>>(
    this: AsyncStream<A[number]>,
    type: TypedArrayClass<A>,
  ): Promise<A> {
    return await this.collect(toTypedArray(type));
  }

  /**
   * Makes a `ReadableStream` that runs this stream as it is read, and reads nothing ahead.
   * Cancelling it cancels the source, which hears the reason if it is a web stream.
   */
  toReadableStream(): ReadableStream<T> {
    return toReadable(wholeOf(this.#plan).producer, this.#plan.signals);
  }

  /**
   * Runs the stream, and calls `action` for each item.
   *
   * @param action Gets each item and its index. It may be async, and each call is awaited before
   * the next starts.
   *
   * @example
   * ```ts
   * import { AsyncStream } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const saved: number[][] = [];
   * const save = (batch: number[]) => Promise.resolve(saved.push(batch));
   * await AsyncStream.range(0, 3).chunks(2).forEach(save);
   * assertEquals(saved, [[0, 1], [2]]);
   * ```
   */
  async forEach(action: (value: T, index: number) => unknown): Promise<void> {
    await this.#runThrough(peek(action, "visit items"), COUNT);
  }

  /**
   * Folds the items into one value from left to right, starting from the first item.
   *
   * @param reducer Gets the total so far, an item and its index, and gives the new total. Its first
   * call is for the second item. It may be async.
   * @throws {TypeError} As a rejection, if the stream is empty. Pass an initial value to allow
   * that.
   */
  reduce(reducer: (total: T, value: T, index: number) => T | PromiseLike<T>): Promise<T>;
  /**
   * Folds the items into one value from left to right, starting from `initial`.
   *
   * @param reducer Gets the total so far, an item and its index, and gives the new total. It may be
   * async.
   * @returns The last total, which is `initial` if there are no items.
   */
  reduce<U>(
    reducer: (total: U, value: T, index: number) => U | PromiseLike<U>,
    initial: U,
  ): Promise<U>;
  /** @ignore */
  async reduce(reducer: unknown, ...initial: unknown[]): Promise<unknown> {
    return reduced(await this.#runThrough<unknown[]>(reduce(reducer, initial), TO_ARRAY));
  }

  /**
   * Runs the stream, and folds the items with a collector.
   *
   * @param collector One from `Collectors`, or a `Collector` of your own. Its callbacks are not
   * awaited.
   */
  async collect<R>(collector: Collector<T, R>): Promise<R> {
    return await collect(
      this.#plan,
      checkCollector(collector, "collect items"),
      AsyncStream.#innerFeed,
    ) as R;
  }

  /**
   * Adds the numbers from left to right.
   *
   * @returns The sum, which is 0 if there are no items, and NaN if any item is NaN.
   * @throws {TypeError} As a rejection, if an item is not a number. Leave out null and undefined
   * first, with `mapNotNullish`.
   */
  sum(this: AsyncStream<number>): Promise<number> {
    return this.#run(SUM);
  }

  /** Counts the items. Every stage still runs for each of them. */
  count(): Promise<number> {
    return this.#run(COUNT);
  }

  /**
   * The mean of the numbers.
   *
   * @returns The mean, which is undefined if there are no items, and NaN if any item is NaN.
   * @throws {TypeError} As a rejection, if an item is not a number. Leave out null and undefined
   * first, with `mapNotNullish`.
   */
  average(this: AsyncStream<number>): Promise<number | undefined> {
    return this.collect(averaging());
  }

  /**
   * The least item, and the first of them if several tie. To compare by a key, use `minBy`.
   *
   * @param compare Natural order by default. With that and with `Comparators`, null, undefined and
   * NaN are passed over unless there is nothing else. `nullsFirst`, `nullsLast` and a comparator of
   * your own decide for themselves.
   * @returns The item, or undefined if there are no items.
   * @throws {TypeError} As a rejection, if `compare` declares just one parameter, as a key function
   * does, or if natural order meets items that have no order between them.
   */
  async min<Given = unknown>(compare?: TwoItemComparator<T, Given>): Promise<T | undefined> {
    return await this.collect(minBy<T>(compare));
  }

  /**
   * The greatest item, and the first of them if several tie. To compare by a key, use `maxBy`.
   *
   * @param compare Natural order by default. With that and with `Comparators`, null, undefined and
   * NaN are passed over unless there is nothing else. `nullsFirst`, `nullsLast` and a comparator of
   * your own decide for themselves.
   * @returns The item, or undefined if there are no items.
   * @throws {TypeError} As a rejection, if `compare` declares just one parameter, as a key function
   * does, or if natural order meets items that have no order between them.
   */
  async max<Given = unknown>(compare?: TwoItemComparator<T, Given>): Promise<T | undefined> {
    return await this.collect(maxBy<T>(compare));
  }

  /**
   * The item with the least key, and the first of them if several tie.
   *
   * @param key Gives a value to compare in natural order. An item whose key is null, undefined, NaN
   * or an invalid date is passed over.
   * @returns The item, or undefined if no item has a key.
   * @throws {TypeError} As a rejection, if `key` declares two parameters, as a comparator does, or
   * if the keys have no order between them.
   */
  async minBy(key: (value: T) => Sortable): Promise<T | undefined> {
    return await this.collect(leastOne<T>(key));
  }

  /**
   * The item with the greatest key, and the first of them if several tie.
   *
   * @param key Gives a value to compare in natural order. An item whose key is null, undefined, NaN
   * or an invalid date is passed over.
   * @returns The item, or undefined if no item has a key.
   * @throws {TypeError} As a rejection, if `key` declares two parameters, as a comparator does, or
   * if the keys have no order between them.
   */
  async maxBy(key: (value: T) => Sortable): Promise<T | undefined> {
    return await this.collect(greatestOne<T>(key));
  }

  /**
   * Groups the items into arrays by key, in a `Map` whose keys are in first-seen order.
   *
   * @param key Gives an item's key, and may be async. Dates compare by their time, but an array or
   * another object equals only itself, so `[a, b]` makes a new group each time. For several keys,
   * use `aggregate`.
   */
  async groupBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T[]>> {
    return await this.#runThrough(withKeys(key), GROUP_ENTRIES);
  }

  /**
   * Counts the items that have each key, in a `Map` whose keys are in first-seen order.
   *
   * @param key Gives an item's key, and may be async. Dates compare by their time, but an array or
   * another object equals only itself, so `[a, b]` makes a new group each time. For several keys,
   * use `aggregate`.
   */
  async countBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, number>> {
    return await this.#runThrough(keysOnly(key), TALLY);
  }

  /**
   * Joins the items as text. As in an array's `join`, null and undefined give no text. To join two
   * streams by key, use `innerJoin` or `leftJoin`.
   *
   * @param separator Goes between the items. It is a comma by default.
   * @returns The text, which is empty if there are no items.
   */
  async join(separator = ","): Promise<string> {
    return await this.collect(joiningAsArray(separator));
  }

  /**
   * Finds the first item that passes a type guard, and stops there.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   * @returns The item, or undefined if none passes.
   */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /**
   * Finds the first item that passes a test, and stops there. Without a test, it gives the very
   * first item.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   * @returns The item, or undefined if none passes.
   */
  find(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  /** @ignore */
  async find(predicate: unknown = always): Promise<T | undefined> {
    return (await this.#runThrough<T[]>(firstPassing(predicate, "find an item"), TO_ARRAY))[0];
  }

  /**
   * Finds the first item that passes a test, and stops there.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   * @returns Its index among the items that the earlier stages pass on, from 0, or -1 if none
   * passes.
   */
  async findIndex(predicate: (value: T, index: number) => unknown): Promise<number> {
    return indexFound(await this.#runThrough(findIndex(predicate), TO_ARRAY));
  }

  /** The last item, or undefined if there are no items. It reads the whole stream. */
  last(): Promise<T | undefined> {
    return this.#run(LAST);
  }

  /**
   * Whether any item passes a test. It stops at the first that does, and is false for an empty
   * stream.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   */
  async some(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return await this.#runThrough(firstPassing(predicate), COUNT) === 1;
  }

  /**
   * Whether all items pass a test. It stops at the first that fails, and is true for an empty
   * stream.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   */
  async every(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return await this.#runThrough(firstFailing(predicate), COUNT) === 0;
  }

  /**
   * Whether no item passes a test. It stops at the first that does, and is true for an empty
   * stream.
   *
   * @param predicate Gets each item, and its index among the items that reach it. It may be async.
   */
  async none(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return !await this.some(predicate);
  }

  /**
   * Whether `item` occurs in the stream. It stops once it has found it.
   *
   * @param key Gives what to compare, for the items of both sides. It cannot be async. Without it,
   * the items themselves compare as in a `Set`, so an object equals only itself.
   */
  contains<Promised = never>(item: T, key?: AtOnce<[value: T], Promised>): Promise<boolean> {
    return this.#search(false, [item], key);
  }

  /**
   * Whether all of `items` occur in the stream, in any order. It is true if `items` is empty. It
   * stops once it knows, so either side may be endless.
   *
   * @param key Gives what to compare, for the items of both sides. It cannot be async. Without it,
   * the items themselves compare as in a `Set`, so an object equals only itself.
   */
  containsAll<Promised = never>(
    items: Iterable<T> | AsyncIterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): Promise<boolean> {
    return this.#search(true, items, key);
  }

  /**
   * Whether any of `items` occurs in the stream. It is false if `items` is empty. It stops once it
   * knows, so either side may be endless.
   *
   * @param key Gives what to compare, for the items of both sides. It cannot be async. Without it,
   * the items themselves compare as in a `Set`, so an object equals only itself.
   */
  containsAny<Promised = never>(
    items: Iterable<T> | AsyncIterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): Promise<boolean> {
    return this.#search(false, items, key);
  }

  /**
   * Runs the stream one item at a time, for `for await…of`. Each call starts a new run, and leaving
   * the loop early cancels the source.
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    const plan = this.#plan;
    return pullAsync(wholeOf(plan).producer, plan.signals) as AsyncIterableIterator<T>;
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "AsyncStream";
  }

  static #innerFeed(items: unknown): Feed {
    const source = isAsyncSource(items) ? items : runtime.flattenable(items);
    return wholeOf(AsyncStream.from(source as AsyncSource<unknown>).#plan);
  }

  async #search(needsAll: boolean, items: AsyncSource<T>, key: unknown): Promise<boolean> {
    const state = new Search(needsAll, items, key);
    return await search(state, this.#plan, AsyncStream.from(items).#plan);
  }

  #among(others: AsyncSource<T>, stepOf: (others: unknown) => Step): AsyncStream<T> {
    if (!isAsyncSource(others)) return this.#then(stepOf(others));
    // Now, so that a wrong key is refused before any run.
    stepOf([]);
    const planWith = (items: unknown[]): AsyncPlan => this.#then(stepOf(items)).#plan;
    return new AsyncStream(afterReading(this.#plan, AsyncStream.from(others).#plan, planWith));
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
    return new AsyncStream(withStep(this.#plan, step, AsyncStream.#innerFeed));
  }

  #run<R>({ collector }: Fold): Promise<R> {
    return collect(this.#plan, collector, AsyncStream.#innerFeed) as Promise<R>;
  }

  /** Runs a terminal that has a stage of its own, which does not count toward the limit. */
  #runThrough<R>(last: Step, { collector }: Fold): Promise<R> {
    const plan = withStep(this.#plan, last, AsyncStream.#innerFeed, this.#plan.depth);
    return collect(plan, collector, AsyncStream.#innerFeed) as Promise<R>;
  }
}
