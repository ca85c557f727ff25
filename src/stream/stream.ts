import type { Collector } from "../collectors/collector.ts";
import { toSet, toTypedArray, type TypedArrayClass } from "../collectors/containers.ts";
import { averaging } from "../collectors/numbers.ts";
import { maxBy, minBy } from "../collectors/reducing.ts";
import { checkFunction } from "../support/checks.ts";
import { type Comparator, natural } from "../support/natural_order.ts";
import { Search } from "./containment.ts";
import { execute } from "./execute.ts";
import { type Emit, type Step, step } from "./operation.ts";
import { checkMultiMapper, flatMap, mapMulti as mapMultiStage } from "./operations/expanding.ts";
import { always } from "./operations/searching.ts";
import { sorted } from "./operations/sorting.ts";
import type { Gatherer } from "./operations/gathering.ts";
import * as terminals from "./operations/terminals.ts";
import { pair, zip, zipIndexed } from "./operations/zipping.ts";
import { extend, NESTING_DEPTH, type Plan, planOf, withLastArgument } from "./plan.ts";
import { pull } from "./pull.ts";
import { sequenceSource } from "./sequence.ts";
import { closedSource, isIndexed, rangeOf, rangeSource, sourceOf } from "./source.ts";
import * as steps from "./steps.ts";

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

  /** A stream of nothing. */
  static empty<T = never>(): Stream<T> {
    return Stream.of();
  }

  /** `seed`, then `next(seed)`, and so on without end. */
  static iterate<T>(seed: T, next: (value: T) => T): Stream<T>;
  /** The same for as long as `holds` is true, like a `for` loop. */
  static iterate<T>(seed: T, holds: (value: T) => unknown, next: (value: T) => T): Stream<T>;
  static iterate(seed: unknown, ...callbacks: unknown[]): Stream<unknown> {
    const following = checkFunction(callbacks.pop(), "iterate", "next");
    const holds = checkFunction(callbacks[0] ?? always, "iterate", "holds");
    return new Stream(planOf(sequenceSource({ first: () => seed, holds, following })));
  }

  /** What `supplier` returns, again and again without end. */
  static generate<T>(supplier: () => T): Stream<T> {
    const first = checkFunction(supplier, "generate items", "supplier");
    return new Stream(planOf(sequenceSource({ first, holds: always, following: () => first() })));
  }

  /** The items of each part in turn. A part is not opened before it is reached. */
  static concat<T>(...parts: (Iterable<T> | Iterator<T>)[]): Stream<T> {
    const streams = parts.map((part) => Stream.from(part));
    const depth = streams.reduce((deepest, part) => Math.max(deepest, part.#plan.depth), 0);
    const plan = planOf(sourceOf(streams, "join streams"), depth + NESTING_DEPTH);
    return new Stream(extend(plan, step(flatMap, (part) => part)));
  }

  /** Replaces each item by what `mapper` returns. */
  map<U>(mapper: (value: T, index: number) => U): Stream<U> {
    return this.#then(steps.map(mapper));
  }

  /** Keeps the items that pass a type guard. */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /** Keeps the items that pass a test. */
  filter(predicate: (value: T, index: number) => unknown): Stream<T>;
  filter(predicate: (value: T, index: number) => unknown): Stream<T> {
    return this.#then(steps.filter(predicate));
  }

  /** Replaces each item by the items of an iterable. A bare string is refused. */
  flatMap<U>(
    mapper: (value: T, index: number) => (Iterable<U> | Iterator<U>) & object,
  ): Stream<U> {
    return this.#then(step(flatMap, checkFunction(mapper, "flatten items")));
  }

  /** Replaces each item by those that `mapper` emits before it returns. */
  mapMulti<U = T>(mapper: (value: T, emit: Emit<U>) => void): Stream<U> {
    return this.#then(step(mapMultiStage, checkMultiMapper(mapper)));
  }

  /** Ends the stream after `count` items. */
  take(count: number): Stream<T> {
    const taking = steps.take(count), limit = taking.argument;
    const plan = this.#plan;
    if (limit === 0) return new Stream(planOf(closedSource(plan.source), plan.depth + 1));
    const bounded = plan.last?.operation === sorted ? withLastArgument(plan, limit) : plan;
    return new Stream(extend(bounded, taking));
  }

  /** Skips the first `count` items. */
  drop(count: number): Stream<T> {
    return this.#then(steps.drop(count));
  }

  /** Ends the stream before the first item that fails a type guard. */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): Stream<U>;
  /** Ends the stream before the first item that fails a test. */
  takeWhile(predicate: (value: T, index: number) => unknown): Stream<T>;
  takeWhile(predicate: unknown): Stream<T> {
    return this.#then(steps.takeWhile(predicate));
  }

  /** Skips the items before the first that fails a test. */
  dropWhile(predicate: (value: T, index: number) => unknown): Stream<T> {
    return this.#then(steps.dropWhile(predicate));
  }

  /** Calls `action` for each item as it passes. */
  peek(action: (value: T, index: number) => void): Stream<T> {
    return this.#then(steps.peek(action));
  }

  /** Keeps the first of the items that are equal by SameValueZero. */
  distinct(): Stream<T> {
    return this.#then(steps.distinct());
  }

  /** Keeps the first of the items that have equal keys. */
  distinctBy(key: (value: T, index: number) => unknown): Stream<T> {
    return this.#then(steps.distinctBy(key));
  }

  /** Sorts stably, in natural order by default. Followed by `take`, it keeps only that many. */
  sorted(compare: Comparator<T> = natural): Stream<T> {
    return this.#then(steps.sorted(compare));
  }

  /** Pairs each item with the next of `others`, and ends with the shorter. */
  zip<U>(others: Iterable<U> | Iterator<U>): Stream<[T, U]>;
  /** Combines each item with the next of `others`, and ends with the shorter. */
  zip<U, R>(others: Iterable<U> | Iterator<U>, combine: (value: T, other: U) => R): Stream<R>;
  zip(others: unknown, combine: unknown = pair): Stream<unknown> {
    const callback = checkFunction(combine, "zip items", "combine");
    if (isIndexed(others)) return this.#then(step(zipIndexed, callback, others));
    const depth = Math.max(
      this.#plan.depth,
      others instanceof Stream ? others.#plan.depth + NESTING_DEPTH : 0,
    );
    return new Stream(
      extend(this.#plan, step(zip, callback, sourceOf(others, "zip items")), depth),
    );
  }

  /** Drops the items that are among `others`, compared by `key` if there is one. */
  removeAll(others: Iterable<T>, key?: (value: T) => unknown): Stream<T> {
    return this.#then(steps.removeAll(others, key));
  }

  /** Keeps the items that are among `others`, compared by `key` if there is one. */
  retainAll(others: Iterable<T>, key?: (value: T) => unknown): Stream<T> {
    return this.#then(steps.retainAll(others, key));
  }

  /** Adds a stage that has state; see `Gatherers`. */
  gather<U, S>(gatherer: Gatherer<T, U, S>): Stream<U> {
    return this.#then(steps.gather(gatherer));
  }

  /** Applies an operation of your own, so that the chain can go on. */
  pipe<R>(operation: (stream: this) => R): R {
    return checkFunction(operation, "pipe a stream")(this) as R;
  }

  /** Collects the items into an array. */
  toArray(): T[] {
    return this.#run(step(terminals.toArray));
  }

  /** Calls `action` for each item. */
  forEach(action: (value: T, index: number) => void): void {
    this.#run(steps.forEach(action));
  }

  /** Folds the items, starting from the first. Throws if there is none. */
  reduce(reducer: (total: T, value: T, index: number) => T): T;
  /** Folds the items, starting from `initial`. */
  reduce<U>(reducer: (total: U, value: T, index: number) => U, initial: U): U;
  reduce(reducer: unknown, ...initial: unknown[]): unknown {
    const callback = checkFunction(reducer, "reduce items");
    return initial.length > 0
      ? this.#run(step(terminals.reduce, callback, initial[0]))
      : terminals.reduced(this.#run(step(terminals.reduceFromFirst, callback)));
  }

  /** Adds the numbers from left to right. */
  sum(this: Stream<number>): number {
    return this.#run(step(terminals.sum));
  }

  /** Counts the items. Every stage still runs. */
  count(): number {
    return this.#run(step(terminals.count));
  }

  /** Folds the items with a collector; see `Collectors`. */
  collect<R>(collector: Collector<T, R>): R {
    const state = this.#run(steps.collect(collector));
    return collector.finish(state);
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
  find(predicate?: (value: T, index: number) => unknown): T | undefined;
  find(predicate?: unknown): T | undefined {
    return this.#run<[T] | undefined>(steps.find(predicate))?.[0];
  }

  /** Whether any item passes. */
  some(predicate: (value: T, index: number) => unknown): boolean {
    return this.#run(steps.some(predicate)) !== undefined;
  }

  /** Whether all items pass. */
  every(predicate: (value: T, index: number) => unknown): boolean {
    return this.#run(steps.every(predicate)) === undefined;
  }

  /** Whether no item passes. */
  none(predicate: (value: T, index: number) => unknown): boolean {
    return !this.some(predicate);
  }

  /** The first of the least items, in natural order by default, or undefined. */
  min(compare?: Comparator<T>): T | undefined {
    return this.collect(minBy(compare));
  }

  /** The first of the greatest items, in natural order by default, or undefined. */
  max(compare?: Comparator<T>): T | undefined {
    return this.collect(maxBy(compare));
  }

  /** The mean of the numbers, or undefined. */
  average(this: Stream<number>): number | undefined {
    return this.collect(averaging());
  }

  /** Whether `item` occurs, compared by SameValueZero, and by `key` if there is one. */
  contains(item: T, key?: (value: T) => unknown): boolean {
    return this.#search(false, [item], key);
  }

  /** Whether all of `items` occur; true if there are none. */
  containsAll(items: Iterable<T>, key?: (value: T) => unknown): boolean {
    return this.#search(true, items, key);
  }

  /** Whether any of `items` occurs; false if there are none. */
  containsAny(items: Iterable<T>, key?: (value: T) => unknown): boolean {
    return this.#search(false, items, key);
  }

  /** Runs the stream one item at a time. */
  [Symbol.iterator](): IterableIterator<T> {
    return pull(this.#plan) as IterableIterator<T>;
  }

  /** @ignore */
  private "~pushInto"(next: unknown, continuation?: unknown): boolean {
    const terminal = {
      operation: terminals.pushInto,
      callback: undefined,
      argument: next,
      continuation,
    };
    return execute(this.#plan, terminal as Step) as boolean;
  }

  #search(needsAll: boolean, items: Iterable<T>, key: unknown): boolean {
    const search = new Search(needsAll, items, key);
    const wanted = Stream.from(items)[Symbol.iterator]();
    function readWanted(): boolean {
      while (search.needsWanted) search.want(wanted.next());
      return search.isTrue;
    }
    try {
      readWanted();
      this.take(search.needsStream ? Infinity : 0).some((item) => (search.see(item), readWanted()));
      search.endStream();
      return readWanted();
    } finally {
      wanted.return!();
    }
  }

  #then<U>(stage: Step): Stream<U> {
    return new Stream(extend(this.#plan, stage));
  }

  #run<R>(terminal: Step): R {
    return execute(this.#plan, terminal) as R;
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
