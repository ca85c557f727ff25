import { checkCollector, type Collector } from "../collectors/collector.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import { execute } from "./execute.ts";
import { type Operation, type Push, step } from "./operation.ts";
import { checkMultiMapper, flatMap, mapMulti as mapMultiStage } from "./operations/expanding.ts";
import { filter } from "./operations/filtering.ts";
import { map } from "./operations/mapping.ts";
import { drop, take, toCount } from "./operations/slicing.ts";
import * as terminals from "./operations/terminals.ts";
import { extend, type Plan, planOf } from "./plan.ts";
import { pull } from "./pull.ts";
import { PUSH_INTO } from "./runtime.ts";
import { closedSource, rangeOf, rangeSource, sourceOf } from "./source.ts";

/** Passes an item downstream. Returns false once no more are wanted; later ones are dropped. */
export type Emit<T> = (item: T) => boolean;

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
  readonly #plan: Plan;

  private constructor(plan: unknown) {
    this.#plan = plan as Plan;
  }

  /** Streams any iterable or iterator. A stream over an iterator can run only once. */
  static from<T>(items: Iterable<T> | Iterator<T>): Stream<T> {
    return items instanceof Stream ? items : new Stream(planOf(sourceOf(items, "make a stream")));
  }

  /** Streams its arguments. */
  static of<T>(...items: T[]): Stream<T> {
    return Stream.from(items);
  }

  /** The numbers from `start` up to, but without, `end`, which may be Infinity. */
  static range(start: number, end: number, step = 1): Stream<number> {
    return new Stream(planOf(rangeSource(rangeOf(start, end, step))));
  }

  //SOURCES
  /** Replaces each item by what `mapper` returns. */
  map<U>(mapper: (value: T, index: number) => U): Stream<U> {
    return this.#then(map, checkFunction(mapper, "map items"));
  }

  /** Keeps the items that pass a type guard. */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /** Keeps the items that pass a test. */
  filter(predicate: (value: T, index: number) => unknown): Stream<T>;
  filter(predicate: (value: T, index: number) => unknown): Stream<T> {
    return this.#then(filter, checkFunction(predicate, "filter items"));
  }

  /** Replaces each item by the items of an iterable. A bare string is refused. */
  flatMap<U>(
    mapper: (value: T, index: number) => (Iterable<U> | Iterator<U>) & object,
  ): Stream<U> {
    return this.#then(flatMap, checkFunction(mapper, "flatten items"));
  }

  /** Replaces each item by those that `mapper` emits before it returns. */
  mapMulti<U = T>(mapper: (value: T, emit: Emit<U>) => void): Stream<U> {
    return this.#then(mapMultiStage, checkMultiMapper(mapper));
  }

  /** Ends the stream after `count` items. */
  take(count: number): Stream<T> {
    const limit = toCount(count, "take items");
    const plan = this.#plan;
    if (limit === 0) return new Stream(planOf(closedSource(plan.source), plan.depth + 1));
    return this.#then(take, undefined, limit);
  }

  /** Skips the first `count` items. */
  drop(count: number): Stream<T> {
    return this.#then(drop, undefined, toCount(count, "drop items"));
  }

  //STAGES
  /** Collects the items into an array. */
  toArray(): T[] {
    return this.#run(terminals.toArray);
  }

  /** Calls `action` for each item. */
  forEach(action: (value: T, index: number) => void): void {
    this.#run(terminals.forEach, checkFunction(action, "visit items"));
  }

  /** Folds the items, starting from the first. Throws if there is none. */
  reduce(reducer: (total: T, value: T, index: number) => T): T;
  /** Folds the items, starting from `initial`. */
  reduce<U>(reducer: (total: U, value: T, index: number) => U, initial: U): U;
  reduce(reducer: unknown, ...initial: unknown[]): unknown {
    const callback = checkFunction(reducer, "reduce items");
    return initial.length > 0
      ? this.#run(terminals.reduce, callback, initial[0])
      : terminals.reduced(this.#run(terminals.reduceFromFirst, callback));
  }

  /** Adds the numbers from left to right. */
  sum(this: Stream<number>): number {
    return this.#run(terminals.sum);
  }

  /** Counts the items. Every stage still runs. */
  count(): number {
    return this.#run(terminals.count);
  }

  /** Folds the items with a collector; see `Collectors`. */
  collect<R>(collector: Collector<T, R>): R {
    const checked = checkCollector(collector, "collect items");
    return collector.finish(this.#run(terminals.collect, undefined, checked));
  }

  //TERMINALS
  /** Runs the stream one item at a time. */
  [Symbol.iterator](): IterableIterator<T> {
    return pull(this.#plan) as IterableIterator<T>;
  }

  /** @ignore */
  private [PUSH_INTO](next: Push): boolean {
    return this.#run(terminals.pushInto, undefined, next);
  }

  #then<U>(operation: Operation, callback?: Callback, argument?: unknown): Stream<U> {
    return new Stream(extend(this.#plan, operation, callback, argument));
  }

  #run<R>(terminal: Operation, callback?: Callback, argument?: unknown): R {
    return execute(this.#plan, step(terminal, callback, argument)) as R;
  }
}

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
