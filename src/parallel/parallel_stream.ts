import { checkCollector, type Collector } from "../collectors/collector.ts";
import { toArray, toTypedArray, type TypedArrayClass } from "../collectors/containers.ts";
import { counting, summing } from "../collectors/numbers.ts";
import { maxBy, minBy } from "../collectors/reducing.ts";
import { isIndexed } from "../stream/sources/indexed.ts";
import { rangeOf } from "../stream/sources/range.ts";
import type { Emit, Step } from "../stream/stage.ts";
import { reduce, reduced } from "../stream/stages/accumulate.ts";
import { filter } from "../stream/stages/filter.ts";
import { always, firstFailing, firstPassing } from "../stream/stages/first.ts";
import { flatMap } from "../stream/stages/flat_map.ts";
import { map } from "../stream/stages/map.ts";
import { mapMulti } from "../stream/stages/map_multi.ts";
import { type Callback, checkFunction, checkPredicate, complaint } from "../support/checks.ts";
import type { Comparator } from "../support/natural_order.ts";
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

  async #search(first: (predicate: unknown) => Step, predicate: unknown): Promise<[T] | undefined> {
    const { items, steps, options } = this.#plan;
    const last = first(withoutIndex(predicate, "test items"));
    const search = { items, steps: [...steps, last], collector: toArray(), isSearch: true };
    let found: [T] | undefined;
    await runPlan(search, (items) => {
      found = items as [T];
    }, options);
    return found;
  }

  #then<U>(step: Step): ParallelStream<U> {
    const steps = [...this.#plan.steps, step];
    if (steps.length > MAX_STAGES) {
      throw new RangeError(`Cannot add a stage: a parallel stream may have at most ${MAX_STAGES}`);
    }
    return new ParallelStream({ ...this.#plan, steps });
  }
}
