import { complaint, isObject, isThenable } from "../../support/checks.ts";
import { type Emit, type Emitter, emitting, type Step, step } from "../stage.ts";

/**
 * A stage of your own, from items `T` to items `U`, with a state `S` for each run. Pass it to a
 * stream's `gather`. Its methods cannot be async.
 *
 * @example
 * ```ts
 * import { type Gatherer, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const records: Gatherer<number, number, { best: number }> = {
 *   init: () => ({ best: -Infinity }),
 *   integrate(state, n, emit) {
 *     if (n <= state.best) return true;
 *     state.best = n;
 *     return emit(n);
 *   },
 * };
 * assertEquals(Stream.of(1, 5, 2, 7).gather(records).toArray(), [1, 5, 7]);
 * ```
 */
export interface Gatherer<in T, out U, S = unknown> {
  /**
   * Makes the state at the start of each run, which `integrate` may then change. Without it, the
   * state is undefined.
   */
  init?(): S;
  /**
   * Takes one item, and emits any number of items.
   *
   * @param emit Passes an item on, and returns false once no more are wanted.
   * @returns False to end the input. Anything else asks for the next item.
   */
  integrate(state: S, item: T, emit: Emit<U>): boolean | void;
  /** Emits whatever is left when the input has ended. */
  finish?(state: S, emit: Emit<U>): void;
}

type AnyGatherer = Gatherer<unknown, unknown>;

function refuseAsync(result: unknown, method: string): void {
  if (!isThenable(result)) return;
  result.then(undefined, () => {});
  throw new TypeError(
    `Cannot gather items: ${method} must not be async: await in AsyncStream's map or mapMulti`,
  );
}

function startGathering(gatherer: AnyGatherer): Emitter {
  const state = gatherer.init?.();
  let currentEmit: Emit<unknown>;
  // One emit serves the whole run, so that a gatherer may keep it in its state.
  const emit: Emit<unknown> = (item) => currentEmit(item);
  return {
    expand(item, emitNow) {
      currentEmit = emitNow;
      const result = gatherer.integrate(state, item, emit);
      refuseAsync(result, "integrate");
      return result !== false;
    },
    flush(emitNow) {
      currentEmit = emitNow;
      refuseAsync(gatherer.finish?.(state, emit), "finish");
    },
  };
}

const definition = /* @__PURE__ */ emitting("gather", "gather items", startGathering);

/** The library's own gatherers, each with the per-item stage that it stands for. */
export const builtInGatherers: WeakMap<object, Step> = new WeakMap();

export function gather(gatherer: unknown): Step {
  if (!isObject(gatherer) || typeof gatherer.integrate !== "function") {
    const wanted = "expected a gatherer, with integrate";
    throw new TypeError(complaint(definition.action, wanted, gatherer));
  }
  return builtInGatherers.get(gatherer) ??
    step(definition, undefined, gatherer as unknown as AnyGatherer);
}
