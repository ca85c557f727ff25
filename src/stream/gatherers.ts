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

/** Groups the items into arrays of `size`; the last may be shorter. */
export function windowFixed<T>(size: number): Gatherer<T, T[]> {
  return gathererOf(windows.windowFixed(checkInteger(size, 1, "make windows", "size")));
}

/** Gives each run of `size` neighbouring items. A shorter stream gives one shorter window. */
export function windowSliding<T>(size: number): Gatherer<T, T[]> {
  return gathererOf(windows.windowSliding(checkInteger(size, 1, "make windows", "size")));
}

const TOTAL = "keep a total";

/** Gives the running total after each item. `initial` is called once in each run. */
export function scan<T, U>(initial: () => U, step: (total: U, item: T) => U): Gatherer<T, U> {
  checkFunction(initial, TOTAL, "initial, as in () => 0,");
  return gathererOf(accumulate.scan(initial, checkFunction(step, TOTAL, "step")));
}

/** Gives one item: the total after the last. `initial` is called once in each run. */
export function fold<T, U>(initial: () => U, step: (total: U, item: T) => U): Gatherer<T, U> {
  checkFunction(initial, TOTAL, "initial, as in () => 0,");
  return gathererOf(accumulate.fold(initial, checkFunction(step, TOTAL, "step")));
}
