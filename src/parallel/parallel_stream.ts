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
import type { Emit, Step } from "../stream/stage.ts";
import { reduce, reduced } from "../stream/stages/accumulate.ts";
import { filter } from "../stream/stages/filter.ts";
import { findIndex, indexFound, type Searched } from "../stream/stages/find_index.ts";
import { always, firstFailing, firstPassing } from "../stream/stages/first.ts";
import { flatMap } from "../stream/stages/flat_map.ts";
import { map } from "../stream/stages/map.ts";
import { mapMulti } from "../stream/stages/map_multi.ts";
import { mapNotNullish } from "../stream/stages/map_not_nullish.ts";
import { isBuiltIn } from "../support/brands.ts";
import { type Callback, checkFunction, checkPredicate, complaint } from "../support/checks.ts";
import type { Comparator } from "../support/comparator.ts";
import { isAmong, refuseObjects, wantedKeys } from "./copied_keys.ts";
import { type Items, runPlan } from "./run_plan.ts";
import { checkParallelOptions, type ParallelOptions } from "../workers/worker_pool.ts";

const MAX_STAGES = 64;

interface ParallelPlan {
  readonly items: Items;
  readonly steps: readonly Step[];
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
 * A stream whose terminals run on worker threads, and give what the sequential ones would.
 * Callbacks travel as source text, so they can use only their arguments: see `portable`.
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

  /** Streams an array of plain data, or a typed array. Each terminal copies it when called. */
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

  /** The numbers from `start` up to, but without, `end`, in steps of 1 or `options.step`. */
  static range(
    start: number,
    end: number,
    options: ParallelOptions & { step?: number } = {},
  ): ParallelStream<number> {
    const items = rangeOf(start, end, options.step ?? 1);
    return new ParallelStream({ items, steps: [], options: checkParallelOptions(options) });
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "ParallelStream";
  }

  /** Replaces each item by what `mapper` returns. */
  map<U>(mapper: (value: T) => U): ParallelStream<U> {
    return this.#then(map(withoutIndex(mapper, "map items")));
  }

  /** Like `map`, and leaves out the results that are null or undefined. */
  mapNotNullish<U>(mapper: (value: T) => U): ParallelStream<NonNullable<U>> {
    return this.#then(mapNotNullish(withoutIndex(mapper, "map items")));
  }

  /** Keeps the items that pass a type guard. */
  filter<U extends T>(predicate: (value: T) => value is U): ParallelStream<U>;
  /** Keeps the items that pass a test. */
  filter(predicate: (value: T) => unknown): ParallelStream<T>;
  filter(predicate: unknown): ParallelStream<T> {
    return this.#then(filter(withoutIndex(predicate, "filter items")));
  }

  /** Replaces each item by the items of an iterable. */
  flatMap<U>(mapper: (value: T) => (Iterable<U> | Iterator<U>) & object): ParallelStream<U> {
    return this.#then(flatMap(withoutIndex(mapper, "flatten items")));
  }

  /** Replaces each item by those that `mapper` emits before it returns. */
  mapMulti<U = T>(mapper: (value: T, emit: Emit<U>) => void): ParallelStream<U> {
    return this.#then(mapMulti(mapper, false));
  }

  /** Collects the items into an array, in source order. */
  toArray(): Promise<T[]> {
    return this.collect(toArray());
  }

  /** Collects the items into a typed array of the given class, such as `Float64Array`. */
  async toTypedArray<A extends ArrayLike<unknown>>(
    this: ParallelStream<A[number]>,
    type: TypedArrayClass<A>,
  ): Promise<A> {
    return await this.collect(toTypedArray(type));
  }

  /** Adds the numbers chunk by chunk, so fractions may round otherwise than in `Stream`. */
  sum(this: ParallelStream<number>): Promise<number> {
    return this.collect(summing());
  }

  /** Counts the items. */
  count(): Promise<number> {
    return this.collect(counting());
  }

  /** The first of the least items, in natural order by default, or undefined. */
  async min(compare?: Comparator<T>): Promise<T | undefined> {
    return await this.collect(minBy(compare));
  }

  /** The first of the greatest items, in natural order by default, or undefined. */
  async max(compare?: Comparator<T>): Promise<T | undefined> {
    return await this.collect(maxBy(compare));
  }

  /** The mean of the numbers, or undefined. */
  average(this: ParallelStream<number>): Promise<number | undefined> {
    return this.collect(averaging());
  }

  /** The first item with the least key, or undefined. Items whose key is missing are passed over. */
  async minBy(key: (value: T) => Sortable): Promise<T | undefined> {
    return await this.collect(leastOne<T>(key));
  }

  /** The first item with the greatest key, or undefined. Items whose key is missing are passed over. */
  async maxBy(key: (value: T) => Sortable): Promise<T | undefined> {
    return await this.collect(greatestOne<T>(key));
  }

  /** The last item in source order, or undefined. */
  last(): Promise<T | undefined> {
    return this.collect(lastOne<T>());
  }

  /** Joins the items as text. As in an array's `join`, null and undefined give no text. */
  async join(separator = ","): Promise<string> {
    return await this.collect(joiningAsArray(separator));
  }

  /** Collects the items into a `Set`, in first-seen order. Rejects if they are objects. */
  async toSet(): Promise<Set<T>> {
    const items = await this.collect(toSet<T>());
    refuseObjects(items, "collect to a set");
    return items;
  }

  /** Groups the items into arrays by key, in first-seen order. Rejects if a key is an object. */
  groupBy<K>(key: (value: T) => K): Promise<Map<K, T[]>> {
    return this.#group(key, toArray(), "group items");
  }

  /** Counts the items that have each key, in first-seen order. Rejects if a key is an object. */
  countBy<K>(key: (value: T) => K): Promise<Map<K, number>> {
    return this.#group(key, counting(), "count items");
  }

  /**
   * The rows that `Stream`'s `aggregate` gives, as an array. Every collector needs a `merge`.
   * Rejects if a key is an object other than a date.
   */
  async aggregate<Keys, Figures>(
    keys: KeyFunctions<T, Keys>,
    collectors: FigureCollectors<T, Keys, Figures>,
  ): Promise<Row<Keys, Figures>[]> {
    const rows = await this.collect(aggregating(keys, collectors));
    for (const name of Object.keys(keys)) {
      const column = rows.map((row) => row[name]).filter((key) => !isBuiltIn(key, "Date"));
      refuseObjects(column, "aggregate items");
    }
    return rows as Row<Keys, Figures>[];
  }

  /** Folds the items with an associative function. Rejects if there is none. */
  reduce(combine: (left: T, right: T) => T): Promise<T>;
  /** Folds the items with an associative function, starting once from `initial`. */
  reduce(combine: (left: T, right: T) => T, initial: T): Promise<T>;
  async reduce(combine: (left: T, right: T) => T, ...total: T[]): Promise<T> {
    const { items, steps, options } = this.#plan;
    const last = reduce(withoutIndex(combine, "reduce items", 2), []);
    await runPlan({ items, steps: [...steps, last], collector: toArray() }, (parts) => {
      for (const part of parts as T[]) {
        total[0] = total.length > 0 ? combine(total[0]!, part) : part;
      }
    }, options);
    return reduced(total);
  }

  /** Folds each chunk with a collector, and merges the states in source order. */
  async collect<R>(collector: Collector<T, R>): Promise<R> {
    const action = "collect items in parallel";
    const checked = checkCollector(collector, action);
    checkFunction(collector.merge, action, "the collector's merge");
    const { items, steps, options } = this.#plan;
    const state: unknown[] = [];
    await runPlan({ items, steps, collector: checked }, (part) => {
      state[0] = state.length > 0 ? collector.merge!(state[0], part) : part;
    }, options);
    return collector.finish(state.length > 0 ? state[0] : collector.init());
  }

  /** The first item in source order that passes a type guard, or undefined. */
  find<U extends T>(predicate: (value: T) => value is U): Promise<U | undefined>;
  /** The first item in source order that passes a test, or the very first, or undefined. */
  find(predicate?: (value: T) => unknown): Promise<T | undefined>;
  async find(predicate: unknown = always): Promise<T | undefined> {
    return (await this.#search(firstPassing, predicate))?.[0];
  }

  /** Whether any item passes. */
  async some(predicate: (value: T) => unknown): Promise<boolean> {
    return await this.#search(firstPassing, predicate) !== undefined;
  }

  /** Whether all items pass. */
  async every(predicate: (value: T) => unknown): Promise<boolean> {
    return await this.#search(firstFailing, predicate) === undefined;
  }

  /** The index of the first item in source order that passes a test, or -1. */
  async findIndex(predicate: (value: T) => unknown): Promise<number> {
    const last = findIndex(withoutIndex(predicate, "find an index"));
    return indexFound(await this.#runUntil<Searched>(last, (searches) => searches[0]![1]));
  }

  /** Whether no item passes. */
  async none(predicate: (value: T) => unknown): Promise<boolean> {
    return !await this.some(predicate);
  }

  /** Whether `item` occurs, compared by `key` if there is one. Objects need a key. */
  contains(item: T, key?: (value: T) => unknown): Promise<boolean> {
    return this.containsAny([item], key);
  }

  /** Whether any of `items` occurs; false if there are none. Objects need a key. */
  async containsAny(items: Iterable<T>, key?: (value: T) => unknown): Promise<boolean> {
    const wanted = wantedKeys(items, key);
    return wanted.size > 0 && await keysOf(this, key).some(isAmong(wanted));
  }

  /** Whether all of `items` occur; true if there are none. Objects need a key. */
  async containsAll(items: Iterable<T>, key?: (value: T) => unknown): Promise<boolean> {
    const wanted = wantedKeys(items, key);
    if (wanted.size === 0) return true;
    return (await keysOf(this, key).filter(isAmong(wanted)).toSet()).size === wanted.size;
  }

  async #search(first: (predicate: unknown) => Step, predicate: unknown): Promise<[T] | undefined> {
    const last = first(withoutIndex(predicate, "test items"));
    const found = await this.#runUntil<T>(last, (items) => items.length > 0);
    return found.length > 0 ? found as [T] : undefined;
  }

  /** What `last` passes on in each chunk, up to the first chunk for which `isFinal` is true. */
  async #runUntil<U>(last: Step, isFinal: (items: U[]) => boolean): Promise<U[]> {
    const { items, steps, options } = this.#plan;
    const all: U[] = [];
    const search = { items, steps: [...steps, last], collector: toArray(), isFinal };
    await runPlan(search, (part) => all.push(...part as U[]), options);
    return all;
  }

  async #group<K, R>(key: unknown, each: Collector<T, R>, action: string): Promise<Map<K, R>> {
    const groups = await this.collect(groupingBy(withoutIndex(key, action), each));
    refuseObjects(groups.keys(), action);
    return groups as Map<K, R>;
  }

  #then<U>(step: Step): ParallelStream<U> {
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
  return key ? stream.map(key) : stream;
}
