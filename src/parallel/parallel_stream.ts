import { type AsyncSource, AsyncStream } from "../async/async_stream.ts";
import { checkChunks } from "../async/lines.ts";
import {
  aggregating,
  type FigureCollectors,
  type KeyFunctions,
  type Row,
} from "../collectors/aggregating.ts";
import { checkCollector, type Collector } from "../collectors/collector.ts";
import { toArray, toSet } from "../collectors/containers.ts";
import {
  joiningAsArray,
  lastOne,
  toTypedArray,
  type TypedArrayClass,
} from "../collectors/for_terminals.ts";
import { groupingBy } from "../collectors/grouping.ts";
import { greatestOne, leastOne, type Sortable } from "../collectors/leaders.ts";
import { averaging, counting, summing } from "../collectors/numbers.ts";
import { maxBy, minBy } from "../collectors/reducing.ts";
import { isIndexed } from "../stream/sources/indexed.ts";
import { rangeOf } from "../stream/sources/range.ts";
import type { Emit, Stage, Step } from "../stream/stage.ts";
import { reduce, reduced } from "../stream/stages/accumulate.ts";
import { filter } from "../stream/stages/filter.ts";
import { findIndex, indexFound, type Searched } from "../stream/stages/find_index.ts";
import { always, firstFailing, firstPassing } from "../stream/stages/first.ts";
import { flatMap } from "../stream/stages/flat_map.ts";
import { join, joinRules } from "../stream/stages/join.ts";
import { map } from "../stream/stages/map.ts";
import { mapMulti } from "../stream/stages/map_multi.ts";
import { mapNotNullish } from "../stream/stages/map_not_nullish.ts";
import { pair } from "../stream/stages/zip.ts";
import type { Answer, AtOnce } from "../support/at_once.ts";
import { type Callback, checkFunction, checkPredicate, complaint } from "../support/checks.ts";
import type { TwoItemComparator } from "../support/comparator.ts";
import { type LineOptions, lineSettings } from "../text/line_reader.ts";
import { checkParallelOptions, type ParallelOptions } from "../workers/pools.ts";
import {
  asComparable,
  isAmong,
  mergeCopies,
  refuseObjects,
  refuseObjectsButDates,
  wantedKeys,
} from "./copied_keys.ts";
import { Lines, runLines } from "./run_lines.ts";
import { type Items, runPlan } from "./run_plan.ts";
import type { ParallelWork, Take } from "./work.ts";

const MAX_STAGES = 64;

interface ParallelPlan {
  readonly items: Items | Lines;
  readonly steps: readonly Step<Stage>[];
  readonly options: ParallelOptions;
}

/** A worker cannot know how many items came before its chunk, so no callback gets an index. */
function withoutIndex(callback: unknown, action: string, arity = 1): Callback {
  const checked = checkPredicate(callback, action, "callback");
  if (checked.length <= arity) return checked;
  throw new TypeError(
    `Cannot ${action}: a parallel callback gets no index: stream a range of indexes instead`,
  );
}

/** From any realm, or behind Vue's Proxy: those have iterators of their own, which read by index. */
function isOrdinaryArray(items: unknown): boolean {
  return Array.isArray(items) && items.constructor?.name === "Array" &&
    !Object.hasOwn(items, Symbol.iterator);
}

/**
 * A stream whose terminal operations run on worker threads, and give what the sequential ones
 * would. It pays for work that takes long to compute.
 *
 * Callbacks travel as source text, so they can use only their arguments and the standard globals:
 * see `portable` and `portableImport`. One that reaches for another variable makes the run reject.
 * Items and results are copied, so they must be plain data.
 *
 * A mapper or a test that is async, or that declares an index parameter, is refused with a
 * `TypeError`. More than 64 stages are a `RangeError`.
 *
 * @example
 * ```ts
 * import { ParallelStream, portable, WorkerPool } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * await using pool = new WorkerPool();
 * const multipleOf = (k: number) => portable((k) => (n: number) => n % k === 0, k);
 * assertEquals(await ParallelStream.range(0, 100, { pool }).filter(multipleOf(7)).count(), 15);
 * ```
 */
export class ParallelStream<out T> {
  readonly #plan: ParallelPlan;

  private constructor(plan: unknown) {
    this.#plan = plan as ParallelPlan;
  }

  /**
   * Streams an array of plain data, or a typed array.
   *
   * @param items Each terminal operation copies them when it is called. A typed array on a
   * `SharedArrayBuffer` is not copied, so do not change it during a run.
   * @throws {TypeError} If `items` is another kind of iterable, or an option is of the wrong type.
   *
   * @example
   * ```ts
   * import { ParallelStream, WorkerPool } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * await using pool = new WorkerPool({ size: 2 });
   * const lengths = ParallelStream.from(["tea", "milk"], { pool }).map((word) => word.length);
   * assertEquals(await lengths.toArray(), [3, 4]);
   * ```
   */
  static from<T>(
    items: ArrayLike<T> & Iterable<T> & object,
    options: ParallelOptions = {},
  ): ParallelStream<T> {
    if (!isIndexed(items as unknown) && !isOrdinaryArray(items)) {
      throw new TypeError(
        complaint("make a parallel stream", "expected an array or a typed array", items),
      );
    }
    return new ParallelStream({ items, steps: [], options: checkParallelOptions(options) });
  }

  /**
   * The numbers from `start` up to, but without, `end`, in steps of 1 or `options.step`. The
   * workers make the numbers themselves, so nothing is copied.
   *
   * @param options Where the work runs, and `step`, which may be a fraction or negative.
   * @throws {RangeError} If `start` or `step` is not finite, `step` is 0, or `end` is NaN or no
   * number.
   */
  static range(
    start: number,
    end: number,
    options: ParallelOptions & { step?: number } = {},
  ): ParallelStream<number> {
    const items = rangeOf(start, end, options.step ?? 1);
    return new ParallelStream({ items, steps: [], options: checkParallelOptions(options) });
  }

  /**
   * The lines of a text of any size, as `AsyncStream.lines` gives them. Blocks of its bytes go to the
   * workers, which decode and split them, so memory stays flat. A search, an error or an abort stops
   * the reading and closes the source. An error from a callback gets its line's number.
   *
   * @param chunks What `AsyncStream.lines` takes, such as `file.readable`.
   * @param options Those of `AsyncStream.lines` and of `from`. `onProgress` hears of bytes.
   * @throws {TypeError} If `chunks` is a whole text, a file or a response, and not its chunks.
   * @throws {RangeError} If an option of the lines is not valid.
   *
   * @example
   * ```ts
   * import { ParallelStream, WorkerPool } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * await using pool = new WorkerPool();
   * const file = new Blob(['{"n": 1}\n{"n": 2}\n']).stream();
   * assertEquals(await ParallelStream.lines(file, { pool }).map((line) => JSON.parse(line).n).sum(), 3);
   * ```
   */
  static lines(
    chunks: AsyncSource<Uint8Array | string> & object,
    options: LineOptions & ParallelOptions = {},
  ): ParallelStream<string> {
    checkChunks(chunks);
    const checked = checkParallelOptions(options);
    const items = new Lines(AsyncStream.from<unknown>(chunks), lineSettings(options));
    return new ParallelStream({ items, steps: [], options: checked });
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "ParallelStream";
  }

  /**
   * Replaces each item by what `mapper` returns.
   *
   * @param mapper Runs in a worker, so it cannot use the variables around it; see `portable`.
   *
   * @example
   * ```ts
   * import { ParallelStream, portable, WorkerPool } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * await using pool = new WorkerPool({ size: 2 });
   * const factor = 3;
   * const scale = portable((k) => (n: number) => n * k, factor);
   * assertEquals(await ParallelStream.range(0, 3, { pool }).map(scale).toArray(), [0, 3, 6]);
   * ```
   */
  map<U>(mapper: (value: T) => U): ParallelStream<U> {
    return this.#then(map(withoutIndex(mapper, "map items")));
  }

  /**
   * Replaces each item by what `mapper` gives, and leaves out the results that are null or
   * undefined. Other falsy results, such as 0 and NaN, stay.
   */
  mapNotNullish<U>(mapper: (value: T) => U): ParallelStream<NonNullable<U>> {
    return this.#then(mapNotNullish(withoutIndex(mapper, "map items")));
  }

  /**
   * Keeps the items that pass a type guard, and narrows their type.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   */
  filter<U extends T>(predicate: (value: T) => value is U): ParallelStream<U>;
  /**
   * Keeps the items that pass a test.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   */
  filter<Promised = never>(predicate: AtOnce<[value: T], Promised>): ParallelStream<T>;
  /**
   * Keeps the items that pass a test.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   */
  filter(predicate: (value: T) => Answer): ParallelStream<T>;
  /** @ignore */
  filter(predicate: unknown): ParallelStream<T> {
    return this.#then(filter(withoutIndex(predicate, "filter items")));
  }

  /**
   * Replaces each item by the items of an iterable, one level deep.
   *
   * @param mapper Runs in a worker, and returns an array or another iterable object. Anything else,
   * a bare string included, fails the run with a `TypeError`.
   */
  flatMap<U>(mapper: (value: T) => (Iterable<U> | Iterator<U>) & object): ParallelStream<U> {
    return this.#then(flatMap(withoutIndex(mapper, "flatten items")));
  }

  /**
   * Replaces each item by those that `mapper` emits before it returns, which may be none. To emit
   * another type than that of the items, give it as a type argument, as in `mapMulti<string>(…)`:
   * TypeScript cannot infer it from the calls of `emit`.
   *
   * @param mapper Runs in a worker, and gets each item and `emit`, which returns false once no more
   * items are wanted.
   * @throws {TypeError} If `mapper` is async or a generator function.
   */
  mapMulti<U = T>(mapper: (value: T, emit: Emit<U>) => void): ParallelStream<U> {
    return this.#then(mapMulti(mapper, false));
  }

  /**
   * Pairs each item with every one of `others` that has its key, as `Stream`'s `innerJoin` does.
   *
   * @param others Read when a run starts, and sent once to each worker.
   * @param key Like `otherKey`, it must give a primitive or a date, since workers compare copies. A
   * missing key matches nothing.
   */
  innerJoin<U, K>(
    others: Iterable<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): ParallelStream<[T, U]>;
  /** The same, with what `combine` makes of each pair. */
  innerJoin<U, K, R>(
    others: Iterable<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U) => R,
  ): ParallelStream<R>;
  /** @ignore */
  innerJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    return this.#then(join(others, joinRules("inner", key, otherKey, combine)));
  }

  /**
   * Like `innerJoin`, and an item without a match is paired with undefined.
   *
   * @param others Read when a run starts, and sent once to each worker.
   * @param key Like `otherKey`, it must give a primitive or a date, since workers compare copies. A
   * missing key matches nothing.
   */
  leftJoin<U, K>(
    others: Iterable<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
  ): ParallelStream<[T, U | undefined]>;
  /** The same, with what `combine` makes of each pair. */
  leftJoin<U, K, R>(
    others: Iterable<U>,
    key: (value: T) => K,
    otherKey: (other: U) => K | null | undefined,
    combine: (value: T, other: U | undefined) => R,
  ): ParallelStream<R>;
  /** @ignore */
  leftJoin(others: unknown, key: unknown, otherKey: unknown, combine: unknown = pair): unknown {
    return this.#then(join(others, joinRules("left", key, otherKey, combine)));
  }

  /** Runs the stream, and collects copies of the items into a new array, in source order. */
  toArray(): Promise<T[]> {
    return this.collect(toArray());
  }

  /**
   * Collects the items into a typed array of the given class, such as `Float64Array`. Items are
   * converted as in an assignment to such an array, so 300 becomes 44 in a `Uint8Array`.
   *
   * @throws {TypeError} As a rejection, if `type` is not one of the platform's typed array classes.
   * A subclass is refused.
   */
  async toTypedArray<A extends ArrayLike<unknown>>(
    this: ParallelStream<A[number]>,
    type: TypedArrayClass<A>,
  ): Promise<A> {
    return await this.collect(toTypedArray(type));
  }

  /**
   * Adds the numbers chunk by chunk, so fractions may round otherwise than in `Stream`.
   *
   * @returns The sum, which is 0 if there are no items, and NaN if any item is NaN.
   * @throws {TypeError} As a rejection, if an item is not a number. Leave out null and undefined
   * first, with `mapNotNullish`.
   */
  sum(this: ParallelStream<number>): Promise<number> {
    return this.collect(summing());
  }

  /** Counts the items. Every stage still runs for each of them. */
  count(): Promise<number> {
    return this.collect(counting());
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
   * The mean of the numbers.
   *
   * @returns The mean, which is undefined if there are no items, and NaN if any item is NaN.
   * @throws {TypeError} As a rejection, if an item is not a number. Leave out null and undefined
   * first, with `mapNotNullish`.
   */
  average(this: ParallelStream<number>): Promise<number | undefined> {
    return this.collect(averaging());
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
   * The last item in source order, or undefined if there are no items. It reads the whole stream.
   */
  last(): Promise<T | undefined> {
    return this.collect(lastOne<T>());
  }

  /**
   * Joins the items as text. As in an array's `join`, null and undefined give no text. To join two
   * streams by key, use `innerJoin` or `leftJoin` of `Stream`.
   *
   * @param separator Goes between the items. It is a comma by default.
   * @returns The text, which is empty if there are no items.
   */
  async join(separator = ","): Promise<string> {
    return await this.collect(joiningAsArray(separator));
  }

  /**
   * Collects the items into a `Set`, in first-seen order.
   *
   * @throws {TypeError} As a rejection, if an item is an object, because workers compare copies.
   */
  async toSet(): Promise<Set<T>> {
    const items = await this.collect(toSet<T>());
    refuseObjects(items, "collect to a set");
    return items;
  }

  /**
   * Groups the items into arrays by key, in a `Map` whose keys are in first-seen order.
   *
   * @param key Runs in a worker, and gives a primitive, such as a string or a number.
   * @throws {TypeError} As a rejection, if a key is an array, a date or another object. For several
   * keys, or for dates, use `aggregate`.
   */
  groupBy<K>(key: (value: T) => K): Promise<Map<K, T[]>> {
    return this.#group(key, toArray(), "group items");
  }

  /**
   * Counts the items that have each key, in a `Map` whose keys are in first-seen order.
   *
   * @param key Runs in a worker, and gives a primitive, such as a string or a number.
   * @throws {TypeError} As a rejection, if a key is an array, a date or another object. For several
   * keys, or for dates, use `aggregate`.
   */
  countBy<K>(key: (value: T) => K): Promise<Map<K, number>> {
    return this.#group(key, counting(), "count items");
  }

  /**
   * Gives one plain row for each combination of keys, in first-seen order, with the keys and each
   * collector's result under their names. Unlike `Stream`'s, it is a terminal operation.
   *
   * @param keys A function for each key of a row, by name. Each gives a primitive or a date. With
   * `{}` there is exactly one row, also for no items.
   * @param collectors A collector for each of a row's other fields, by name. Each needs a `merge`,
   * which the built-in ones have.
   * @throws {TypeError} As a rejection, if a key is an object other than a date, a collector has no
   * `merge`, or a key and a collector have the same name.
   */
  async aggregate<Keys, Figures>(
    keys: KeyFunctions<T, Keys>,
    collectors: FigureCollectors<T, Keys, Figures>,
  ): Promise<Row<NoInfer<Keys>, NoInfer<Figures>>[]> {
    const rows = await this.collect(aggregating(keys, collectors));
    for (const name of Object.keys(keys)) {
      refuseObjectsButDates(rows.map((row) => row[name]), "aggregate items");
    }
    return rows as Row<Keys, Figures>[];
  }

  /**
   * Folds the items into one value, in each chunk and then across the chunks.
   *
   * @param combine Joins two items or two totals, so it must be associative.
   * `(sum, x) => sum + x * x` is not: write `map((x) => x * x).sum()`.
   * @throws {TypeError} As a rejection, if the stream is empty. Pass an initial value to allow
   * that.
   */
  reduce(combine: (left: T, right: T) => T): Promise<T>;
  /**
   * Folds the items into one value, in each chunk and then across the chunks.
   *
   * @param combine Joins two items or two totals, so it must be associative.
   * `(sum, x) => sum + x * x` is not: write `map((x) => x * x).sum()`.
   * @param initial Is used once, before the first item. It is the result if there are no items.
   */
  reduce(combine: (left: T, right: T) => T, initial: T): Promise<T>;
  /** @ignore */
  async reduce(combine: (left: T, right: T) => T, ...total: T[]): Promise<T> {
    const { steps } = this.#plan;
    const last = reduce(withoutIndex(combine, "reduce items", 2), []);
    await this.#run({ steps: [...steps, last], collector: toArray() }, (parts) => {
      for (const part of parts as T[]) {
        total[0] = total.length > 0 ? combine(total[0]!, part) : part;
      }
    });
    return reduced(total);
  }

  /**
   * Folds each chunk with a collector, and merges the states in source order.
   *
   * @param collector One from `Collectors`, or one of your own that has a `merge` and a state of
   * plain data.
   * @throws {TypeError} As a rejection, if the collector has no `merge`.
   *
   * @example
   * ```ts
   * import { Collectors, ParallelStream, WorkerPool } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * await using pool = new WorkerPool({ size: 2 });
   * const sums = await ParallelStream.range(0, 10, { pool })
   *   .collect(Collectors.groupingBy((n) => n % 2, Collectors.summing()));
   * assertEquals(sums, new Map([[0, 20], [1, 25]]));
   * ```
   */
  async collect<R>(collector: Collector<T, R>): Promise<R> {
    const action = "collect items in parallel";
    const checked = checkCollector(collector, action);
    checkFunction(collector.merge, action, "the collector's merge");
    const { steps } = this.#plan;
    const state: unknown[] = [];
    await this.#run({ steps, collector: checked }, (part) => {
      state[0] = state.length > 0 ? mergeCopies(checked, state[0], part) : part;
    });
    return collector.finish(state.length > 0 ? state[0] : collector.init());
  }

  /**
   * Finds the first item in source order that passes a type guard. Once the answer is known, the
   * workers stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   * @returns The item, or undefined if none passes.
   */
  find<U extends T>(predicate: (value: T) => value is U): Promise<U | undefined>;
  /**
   * Finds the first item in source order that passes a test. Without a test, it gives the very
   * first item. Once the answer is known, the workers stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   * @returns The item, or undefined if none passes.
   */
  find<Promised = never>(predicate?: AtOnce<[value: T], Promised>): Promise<T | undefined>;
  /**
   * Finds the first item in source order that passes a test. Without a test, it gives the very
   * first item. Once the answer is known, the workers stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   * @returns The item, or undefined if none passes.
   */
  find(predicate?: (value: T) => Answer): Promise<T | undefined>;
  /** @ignore */
  async find(predicate: unknown = always): Promise<T | undefined> {
    return (await this.#search(firstPassing, predicate))?.[0];
  }

  /**
   * Whether any item passes a test. It is false for an empty stream. Once the answer is known, the
   * workers stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   */
  async some<Promised = never>(predicate: AtOnce<[value: T], Promised>): Promise<boolean> {
    return await this.#search(firstPassing, predicate) !== undefined;
  }

  /**
   * Whether all items pass a test. It is true for an empty stream. Once the answer is known, the
   * workers stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   */
  async every<Promised = never>(predicate: AtOnce<[value: T], Promised>): Promise<boolean> {
    return await this.#search(firstFailing, predicate) === undefined;
  }

  /**
   * Finds the first item in source order that passes a test. Once the answer is known, the workers
   * stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   * @returns Its index among the items that the earlier stages pass on, from 0, or -1 if none
   * passes.
   */
  async findIndex<Promised = never>(predicate: AtOnce<[value: T], Promised>): Promise<number> {
    const last = findIndex(withoutIndex(predicate, "find an index"));
    return indexFound(await this.#runUntil<Searched>(last, (searches) => searches[0]![1]));
  }

  /**
   * Whether no item passes a test. It is true for an empty stream. Once the answer is known, the
   * workers stop after their current batch.
   *
   * @param predicate Gets each item, in a worker. It gets no index, and cannot be async.
   */
  async none<Promised = never>(predicate: AtOnce<[value: T], Promised>): Promise<boolean> {
    return !await this.some(predicate);
  }

  /**
   * Whether `item` occurs in the stream. Once the answer is known, the workers stop after their
   * current batch.
   *
   * @param key Gives what to compare, for the items of both sides. Objects need one that gives a
   * primitive, because workers compare copies.
   * @throws {TypeError} As a rejection, if what is looked for, or its key, is an object.
   */
  contains<Promised = never>(item: T, key?: AtOnce<[value: T], Promised>): Promise<boolean> {
    return this.containsAny([item], key);
  }

  /**
   * Whether any of `items` occurs in the stream. It is false if `items` is empty. Once the answer
   * is known, the workers stop after their current batch.
   *
   * @param key Gives what to compare, for the items of both sides. Objects need one that gives a
   * primitive, because workers compare copies.
   * @throws {TypeError} As a rejection, if what is looked for, or its key, is an object.
   */
  async containsAny<Promised = never>(
    items: Iterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): Promise<boolean> {
    const wanted = wantedKeys(items, key);
    if (wanted.size > 0) return await keysOf(this, key).some(isAmong(wanted));
    await this.#closeUnread();
    return false;
  }

  /**
   * Whether all of `items` occur in the stream, in any order. It is true if `items` is empty.
   *
   * @param key Gives what to compare, for the items of both sides. Objects need one that gives a
   * primitive, because workers compare copies.
   * @throws {TypeError} As a rejection, if what is looked for, or its key, is an object.
   */
  async containsAll<Promised = never>(
    items: Iterable<T>,
    key?: AtOnce<[value: T], Promised>,
  ): Promise<boolean> {
    const wanted = wantedKeys(items, key);
    const missing = new Set(wanted);
    const { steps } = keysOf(this, key).filter(isAmong(wanted)).#plan;
    const take: Take = (found) => {
      for (const key of found as Set<unknown>) missing.delete(key);
      return missing.size === 0;
    };
    if (wanted.size === 0) await this.#closeUnread();
    else await this.#run({ steps, collector: toSet(), isSearch: true }, take);
    return missing.size === 0;
  }

  async #search(first: (predicate: unknown) => Step, predicate: unknown): Promise<[T] | undefined> {
    const last = first(withoutIndex(predicate, "test items"));
    const found = await this.#runUntil<T>(last, (items) => items.length > 0);
    return found.length > 0 ? found as [T] : undefined;
  }

  /** What `last` passes on in each chunk, up to the first chunk for which `isFinal` is true. */
  async #runUntil<U>(last: Step, isFinal: (items: U[]) => boolean): Promise<U[]> {
    const { steps } = this.#plan;
    const all: U[] = [];
    const search = { steps: [...steps, last], collector: toArray(), isFinal, isSearch: true };
    await this.#run(search, (part) => void all.push(...part as U[]));
    return all;
  }

  async #group<K, R>(key: unknown, each: Collector<T, R>, action: string): Promise<Map<K, R>> {
    const groups = await this.collect(groupingBy(withoutIndex(key, action), each));
    refuseObjectsButDates(groups.keys(), action);
    return groups as Map<K, R>;
  }

  async #closeUnread(): Promise<void> {
    const { items } = this.#plan;
    if (items instanceof Lines) await items.chunks.take(0).count();
  }

  #run(work: ParallelWork, take: Take): Promise<void> {
    const { items, options } = this.#plan;
    return items instanceof Lines
      ? runLines(items, work, take, options)
      : runPlan(items, work, take, options);
  }

  #then<U>(step: Step<Stage>): ParallelStream<U> {
    const steps = [...this.#plan.steps, step];
    if (steps.length > MAX_STAGES) {
      throw new RangeError(`Cannot add a stage: a parallel stream may have at most ${MAX_STAGES}`);
    }
    return new ParallelStream({ ...this.#plan, steps });
  }
}

function keysOf<T>(
  stream: ParallelStream<T>,
  key?: (value: T) => unknown,
): ParallelStream<unknown> {
  return key ? stream.map(key).map(asComparable()) : stream;
}
