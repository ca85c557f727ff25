import { complaint, isObject, isThenable } from "../../support/checks.ts";
import type { Emit, Operation } from "../operation.ts";
import { runtime } from "../runtime.ts";

/** A stage of your own, from items `T` to items `U`, with a state `S` for each run. */
export interface Gatherer<in T, out U, S = unknown> {
  /** Makes the state, which `integrate` may then change. */
  init?(): S;
  /** Takes one item, and emits any number. Returning false ends the input. */
  integrate(state: S, item: T, emit: Emit<U>): boolean | void;
  /** Emits whatever is left when the input has ended. */
  finish?(state: S, emit: Emit<U>): void;
}

/** The library's own gatherers, which emit at most one item at a time and never end the input. */
export const steadyGatherers: WeakSet<object> = new WeakSet();

/** Checks `gatherer`, and gives the operation that takes it as its argument. */
export function gatherWith(gatherer: unknown): Operation {
  if (!isObject(gatherer) || typeof gatherer.integrate !== "function") {
    throw new TypeError(complaint("gather items", "expected a gatherer, with integrate", gatherer));
  }
  return steadyGatherers.has(gatherer) ? gatherSteadily : gather;
}

const gatherSteadily: Operation = { open: (step, next, run) => gather.open(step, next, run) };

const gather: Operation = {
  expands: true,
  stops: true,
  open({ argument }, next, run) {
    const gatherer = argument as Gatherer<unknown, unknown>;
    const state = gatherer.init?.();
    let more = true, active = false;
    const emit = (item: unknown): boolean => active ? more &&= next(item) : runtime.lateEmit();
    run.onClose(() => void (active = false));
    run.onEnd(() => {
      active = true;
      gatherer.finish?.(state, emit);
      active = false;
    });
    return (value) => {
      active = true;
      const result: unknown = gatherer.integrate(state, value, emit);
      active = false;
      if (isThenable(result)) {
        result.then(undefined, () => {});
        throw new TypeError("Cannot gather items: integrate must not be async");
      }
      return result !== false && more;
    };
  },
};
