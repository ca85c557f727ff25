/**
 * Ready-made stages for `gather`.
 *
 * @example
 * ```ts
 * import { Gatherers, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const numbers = Stream.of(1, 2, 3);
 * assertEquals(numbers.gather(Gatherers.windowFixed(2)).toArray(), [[1, 2], [3]]);
 * assertEquals(numbers.gather(Gatherers.windowSliding(2)).toArray(), [[1, 2], [2, 3]]);
 * assertEquals(numbers.gather(Gatherers.scan(() => 0, (sum, n) => sum + n)).toArray(), [1, 3, 6]);
 * ```
 *
 * @module
 */
import { checkFunction, checkInteger } from "../support/checks.ts";
import { type Gatherer, steadyGatherers } from "./operations/gathering.ts";

function steady<G extends object>(gatherer: G): G {
  steadyGatherers.add(gatherer);
  return gatherer;
}

/** Groups the items into arrays of `size`; the last may be shorter. */
export function windowFixed<T>(size: number): Gatherer<T, T[]> {
  checkInteger(size, 1, "make windows", "size");
  const gatherer: Gatherer<T, T[], { window: T[] }> = {
    init: () => ({ window: [] }),
    integrate(state, item, emit) {
      const { window } = state;
      if (window.push(item) < size) return;
      state.window = [];
      emit(window);
    },
    finish: ({ window }, emit) => void (window.length > 0 && emit(window)),
  };
  return steady(gatherer);
}

/** Gives each run of `size` neighbouring items. A shorter stream gives one shorter window. */
export function windowSliding<T>(size: number): Gatherer<T, T[]> {
  checkInteger(size, 1, "make windows", "size");
  const gatherer: Gatherer<T, T[], T[]> = {
    init: () => [],
    integrate(window, item, emit) {
      if (window.push(item) > size) window.shift();
      if (window.length === size) emit(window.slice());
    },
    finish: (window, emit) => void (window.length > 0 && window.length < size && emit(window)),
  };
  return steady(gatherer);
}

function totalOf<U>(initial: () => U, step: unknown): () => { total: U } {
  checkFunction(initial, "keep a total", "initial, as in () => 0,");
  checkFunction(step, "keep a total", "step");
  return () => ({ total: initial() });
}

/** Gives the running total after each item. `initial` is called once in each run. */
export function scan<T, U>(initial: () => U, step: (total: U, item: T) => U): Gatherer<T, U> {
  const gatherer: Gatherer<T, U, { total: U }> = {
    init: totalOf(initial, step),
    integrate: (state, item, emit) => emit(state.total = step(state.total, item)),
  };
  return steady(gatherer);
}

/** Gives one item: the total after the last. `initial` is called once in each run. */
export function fold<T, U>(initial: () => U, step: (total: U, item: T) => U): Gatherer<T, U> {
  const gatherer: Gatherer<T, U, { total: U }> = {
    init: totalOf(initial, step),
    integrate: (state, item) => void (state.total = step(state.total, item)),
    finish: (state, emit) => void emit(state.total),
  };
  return steady(gatherer);
}
