import type { Collector } from "../../collectors/collector.ts";
import { toSet, toTypedArray, type TypedArrayClass } from "../../collectors/containers.ts";
import { averaging } from "../../collectors/numbers.ts";
import { maxBy, minBy } from "../../collectors/reducing.ts";
import {
  checkFunction,
  checkInteger,
  checkSignal,
  complaint,
  isThenable,
} from "../../support/checks.ts";
import { type Comparator, natural } from "../../support/natural_order.ts";
import { Search } from "../containment.ts";
import { type Step, step } from "../operation.ts";
import type { Gatherer } from "../operations/gathering.ts";
import * as terminals from "../operations/terminals.ts";
import { pair } from "../operations/zipping.ts";
import { checkDepth, NESTING_DEPTH } from "../plan.ts";
import * as steps from "../steps.ts";
import { Cancellation } from "./cancellation.ts";
import { closed, flattened, zipped } from "./combining.ts";
import { type LineOptions, linesOf } from "./lines.ts";
import { throughMapConcurrent } from "./map_concurrent.ts";
import { type AsyncEmit, throughMapMulti } from "./map_multi.ts";
import type { Producer } from "./producer.ts";
import { pullAsync, toReadable } from "./pull.ts";
import { producerOf } from "./reader.ts";
import { intoTerminal, throughAwaiting, throughStage } from "./shared_steps.ts";

/** Anything that an async stream can read. Promises in a plain iterable are awaited. */
export type AsyncSource<T> = AsyncIterable<T> | ReadableStream<T> | Iterable<T | PromiseLike<T>>;

interface AsyncPlan {
  readonly producer: Producer;
  readonly depth: number;
  readonly signals: readonly AbortSignal[];
  /** Set after `sorted`: the same plan, keeping only the first `count` items in order. */
  readonly keeping?: (count: number) => Producer;
}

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
    checkDepth(this.#plan.depth);
  }

  /** Streams an async iterable, a `ReadableStream` or an iterable, such as a `Stream`. */
  static from<T>(items: AsyncSource<T>): AsyncStream<T> {
    if (items instanceof AsyncStream) return items;
    return new AsyncStream({ producer: producerOf(items, "make a stream"), depth: 0, signals: [] });
  }

  /** Streams its arguments, awaiting each. */
  static of<T>(...items: (T | PromiseLike<T>)[]): AsyncStream<T> {
    return AsyncStream.from(items);
  }

  /** The items of each part in turn. A part is not opened before it is reached. */
  static concat<T>(...parts: AsyncSource<T>[]): AsyncStream<T> {
    const streams = parts.map((part) => AsyncStream.from(part));
    const depth = streams.reduce((deepest, part) => Math.max(deepest, part.#plan.depth), 0);
    const joined = AsyncStream.from(streams).flatMap((part) => part);
    return new AsyncStream({ ...joined.#plan, depth: depth + NESTING_DEPTH });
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
    return new AsyncStream({ ...this.#plan, signals, depth: this.#plan.depth + 1 });
  }

  /** Replaces each item by what `mapper` gives. */
  map<U>(mapper: (value: T, index: number) => U): AsyncStream<Awaited<U>> {
    return this.#awaiting(steps.map(mapper));
  }

  /**
   * Like `map`, with up to `limit` items under way or waiting to be delivered. The mapper's signal
   * aborts when the run ends. With `ordered: false`, results come as they are ready.
   */
  mapConcurrent<U>(
    limit: number,
    mapper: (value: T, index: number, signal: AbortSignal) => U,
    { ordered = true }: { ordered?: boolean } = {},
  ): AsyncStream<Awaited<U>> {
    const action = "map items concurrently";
    checkInteger(limit, 1, action, "limit");
    return this.#with(
      throughMapConcurrent(this.#plan.producer, limit, checkFunction(mapper, action), ordered),
    );
  }

  /** Keeps the items that pass a type guard. */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): AsyncStream<U>;
  /** Keeps the items that pass a test. */
  filter(predicate: (value: T, index: number) => unknown): AsyncStream<T>;
  filter(predicate: unknown): AsyncStream<T> {
    return this.#awaiting(steps.filter(predicate));
  }

  /** Replaces each item by the items of a source. A bare string is refused. */
  flatMap<U>(
    mapper: (
      value: T,
      index: number,
    ) => (AsyncSource<U> & object) | PromiseLike<AsyncSource<U> & object>,
  ): AsyncStream<U> {
    const mapped = throughAwaiting(
      this.#plan.producer,
      steps.map(mapper),
    );
    return this.#with(
      flattened(mapped, (items) => AsyncStream.from(items as AsyncSource<U>).#producer()),
      NESTING_DEPTH,
    );
  }

  /** Replaces each item by those that `mapper` emits before it has finished. */
  mapMulti<U = T>(mapper: (value: T, emit: AsyncEmit<U>) => unknown): AsyncStream<U> {
    return this.#with(throughMapMulti(this.#plan.producer, checkFunction(mapper, "expand items")));
  }

  /** Ends the stream after `count` items. */
  take(count: number): AsyncStream<T> {
    const taking = steps.take(count), limit = taking.argument as number;
    const { producer, keeping } = this.#plan;
    if (limit === 0) return this.#with(closed(producer));
    return this.#with(
      throughStage(keeping?.(limit) ?? producer, taking),
    );
  }

  /** Skips the first `count` items. */
  drop(count: number): AsyncStream<T> {
    return this.#plain(steps.drop(count));
  }

  /** Ends the stream before the first item that fails a test. */
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#awaiting(steps.takeWhile(predicate));
  }

  /** Skips the items before the first that fails a test. */
  dropWhile(predicate: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#awaiting(steps.dropWhile(predicate));
  }

  /** Calls `action` for each item as it passes. */
  peek(action: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#awaiting(steps.peek(action));
  }

  /** Keeps the first of the items that are equal by SameValueZero. */
  distinct(): AsyncStream<T> {
    return this.#plain(steps.distinct());
  }

  /** Keeps the first of the items that have equal keys. */
  distinctBy(key: (value: T, index: number) => unknown): AsyncStream<T> {
    return this.#awaiting(steps.distinctBy(key));
  }

  /** Sorts stably, in natural order by default. Followed by `take`, it keeps only that many. */
  sorted(compare: Comparator<T> = natural): AsyncStream<T> {
    const sorting = steps.sorted(compare);
    const keeping = (count: number): Producer =>
      throughStage(this.#plan.producer, { ...sorting, argument: count });
    return new AsyncStream({ ...this.#with(keeping(Infinity)).#plan, keeping });
  }

  /** Pairs each item with the next of `others`, and ends with the shorter. */
  zip<U>(others: AsyncSource<U>): AsyncStream<[T, U]>;
  /** Combines each item with the next of `others`, and ends with the shorter. */
  zip<U, R>(others: AsyncSource<U>, combine: (value: T, other: U) => R): AsyncStream<Awaited<R>>;
  zip(others: unknown, combine: unknown = pair): AsyncStream<unknown> {
    const producer = zipped(
      this.#plan.producer,
      others,
      checkFunction(combine, "zip items", "combine"),
    );
    const nested = others instanceof AsyncStream ? others.#plan.depth + NESTING_DEPTH : 0;
    return new AsyncStream({
      producer,
      depth: Math.max(this.#plan.depth, nested) + 1,
      signals: this.#plan.signals,
    });
  }

  /** Drops the items that are among `others`, compared by `key` if there is one. */
  removeAll(others: Iterable<T>, key?: (value: T) => unknown): AsyncStream<T> {
    return this.#plain(steps.removeAll(others, key));
  }

  /** Keeps the items that are among `others`, compared by `key` if there is one. */
  retainAll(others: Iterable<T>, key?: (value: T) => unknown): AsyncStream<T> {
    return this.#plain(steps.retainAll(others, key));
  }

  /** Adds a synchronous stage that has state; see `Gatherers`. */
  gather<U, S>(gatherer: Gatherer<T, U, S>): AsyncStream<U> {
    return this.#plain(steps.gather(gatherer));
  }

  /** Applies an operation of your own, so that the chain can go on. */
  pipe<R>(operation: (stream: this) => R): R {
    return checkFunction(operation, "pipe a stream")(this) as R;
  }

  /** Collects the items into an array. */
  toArray(): Promise<T[]> {
    return this.#run(step(terminals.toArray));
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
    await this.#run(steps.forEach(action));
  }

  /** Folds the items, starting from the first. Rejects if there is none. */
  reduce(reducer: (total: T, value: T, index: number) => T | PromiseLike<T>): Promise<T>;
  /** Folds the items, starting from `initial`. */
  reduce<U>(
    reducer: (total: U, value: T, index: number) => U | PromiseLike<U>,
    initial: U,
  ): Promise<U>;
  async reduce(reducer: unknown, ...total: unknown[]): Promise<unknown> {
    const callback = checkFunction(reducer, "reduce items");
    await this.forEach((value, index) => {
      const next = total[0] = total.length > 0 ? callback(total[0], value, index) : value;
      return isThenable(next) && next.then((settled) => total[0] = settled);
    });
    return terminals.reduced(total);
  }

  /** Folds the items with a collector, whose callbacks are synchronous. */
  async collect<R>(collector: Collector<T, R>): Promise<R> {
    const state = await this.#run(steps.collect(collector));
    return collector.finish(state);
  }

  /** Adds the numbers from left to right. */
  sum(this: AsyncStream<number>): Promise<number> {
    return this.#run(step(terminals.sum));
  }

  /** Counts the items. */
  count(): Promise<number> {
    return this.#run(step(terminals.count));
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

  /** The first item that passes a type guard, or undefined. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /** The first item that passes a test, or the very first if there is no test, or undefined. */
  find(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  async find(predicate?: unknown): Promise<T | undefined> {
    return (await this.#run<[T] | undefined>(
      steps.find(predicate),
    ))?.[0];
  }

  /** Whether any item passes. */
  async some(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return await this.#run(steps.some(predicate)) !== undefined;
  }

  /** Whether all items pass. */
  async every(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return await this.#run(steps.every(predicate)) === undefined;
  }

  /** Whether no item passes. */
  async none(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return !await this.some(predicate);
  }

  /** Whether `item` occurs, compared by SameValueZero, and by `key` if there is one. */
  contains(item: T, key?: (value: T) => unknown): Promise<boolean> {
    return this.#search(false, [item], key);
  }

  /** Whether all of `items` occur; true if there are none. */
  containsAll(
    items: Iterable<T> | AsyncIterable<T>,
    key?: (value: T) => unknown,
  ): Promise<boolean> {
    return this.#search(true, items, key);
  }

  /** Whether any of `items` occurs; false if there are none. */
  containsAny(
    items: Iterable<T> | AsyncIterable<T>,
    key?: (value: T) => unknown,
  ): Promise<boolean> {
    return this.#search(false, items, key);
  }

  /** Runs the stream one item at a time. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return pullAsync(this.#producer(), this.#plan.signals) as AsyncIterableIterator<T>;
  }

  async #search(needsAll: boolean, items: AsyncSource<T>, key: unknown): Promise<boolean> {
    const search = new Search(needsAll, items, key);
    const wanted = this.#with(AsyncStream.from(items).#producer())[Symbol.asyncIterator]();
    async function readWanted(): Promise<boolean> {
      while (search.needsWanted) search.want(await wanted.next());
      return search.isTrue;
    }
    try {
      await readWanted();
      await this.take(search.needsStream ? Infinity : 0)
        .some((item) => (search.see(item), search.needsWanted ? readWanted() : search.isTrue));
      search.endStream();
      return await readWanted();
    } finally {
      await wanted.return!();
    }
  }

  /** The whole plan, under its signals. */
  #producer(): Producer {
    return this.#plan.signals.reduce<Producer>(
      (inner, signal) => (push, outer) =>
        outer.within(
          (cancellation) => inner((value) => cancellation.waitFor(push(value)), cancellation),
          signal,
        ),
      this.#plan.producer,
    );
  }

  #with<U>(producer: Producer, depth = 1): AsyncStream<U> {
    return new AsyncStream({
      producer,
      depth: this.#plan.depth + depth,
      signals: this.#plan.signals,
    });
  }

  #plain<U>(stage: Step): AsyncStream<U> {
    return this.#with(throughStage(this.#plan.producer, stage));
  }

  #awaiting<U>(stage: Step): AsyncStream<U> {
    return this.#with(throughAwaiting(this.#plan.producer, stage));
  }

  #run<R>(terminal: Step): Promise<R> {
    return intoTerminal(this.#producer(), terminal, new Cancellation(false)) as Promise<R>;
  }
}
