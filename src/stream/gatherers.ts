// The members of `Gatherers`, which mod.ts describes.
import { checkFunction, checkInteger } from "../support/checks.ts";
import { PerItemRun } from "./closures/per_item.ts";
import { type Emit, type Output, type PerItemStage, SKIP, type Step } from "./stage.ts";
import * as accumulate from "./stages/accumulate.ts";
import { builtInGatherers, type Gatherer } from "./stages/gather.ts";
import * as windows from "./stages/windows.ts";

/** `gather` runs the stage itself. The methods serve a copy, and users' gatherers that wrap ours. */
function gathererOf<T, U>(stage: Step<PerItemStage>): Gatherer<T, U> {
  function send(output: Output, emit: Emit<U>): boolean | undefined {
    return output === SKIP ? undefined : emit(output as U);
  }
  const gatherer: Gatherer<T, U, PerItemRun> = {
    init: () => new PerItemRun(stage),
    integrate: (run, item, emit) => send(run.decide(item, run.ask(item)), emit),
    finish: (run, emit) => void send(run.lastOutput(), emit),
  };
  builtInGatherers.set(gatherer, stage);
  return gatherer;
}

/**
 * Groups the items into arrays of `size`. The last may be shorter, and none is empty.
 *
 * @throws {RangeError} If `size` is not a positive integer.
 */
export function windowFixed<T>(size: number): Gatherer<T, T[]> {
  return gathererOf(windows.windowFixed(checkInteger(size, 1, "make windows", "size")));
}

/**
 * Gives each run of `size` neighbouring items. A shorter stream gives one shorter window, and an
 * empty stream gives none.
 *
 * @throws {RangeError} If `size` is not a positive integer.
 */
export function windowSliding<T>(size: number): Gatherer<T, T[]> {
  return gathererOf(windows.windowSliding(checkInteger(size, 1, "make windows", "size")));
}

const TOTAL = "keep a total";

/**
 * Gives the running total after each item. The initial total is not among them.
 *
 * @param initial Makes the first total. It is called once in each run, so runs share no state.
 * @param step Gets the total so far and an item, and returns the new total.
 * @throws {TypeError} If `initial` is a value, such as `0`, and not a function, such as `() => 0`.
 *
 * @example
 * ```ts
 * import { Gatherers, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const balances = Stream.of(5, -2, 4).gather(Gatherers.scan(() => 10, (sum, n) => sum + n));
 * assertEquals(balances.toArray(), [15, 13, 17]);
 * ```
 */
export function scan<T, U>(initial: () => U, step: (total: U, item: T) => U): Gatherer<T, U> {
  checkFunction(initial, TOTAL, "initial, as in () => 0,");
  return gathererOf(accumulate.scan(initial, checkFunction(step, TOTAL, "step")));
}

/**
 * Gives one item: the total after the last, which is the initial total for an empty stream.
 *
 * @param initial Makes the first total. It is called once in each run, so runs share no state.
 * @param step Gets the total so far and an item, and returns the new total.
 * @throws {TypeError} If `initial` is a value, such as `0`, and not a function, such as `() => 0`.
 */
export function fold<T, U>(initial: () => U, step: (total: U, item: T) => U): Gatherer<T, U> {
  checkFunction(initial, TOTAL, "initial, as in () => 0,");
  return gathererOf(accumulate.fold(initial, checkFunction(step, TOTAL, "step")));
}
