import { complaint, isObject } from "../support/checks.ts";

/** @internal */
declare const ITEM: unique symbol;

/**
 * Folds items of type `T` into a result `R` by way of a state `S`. Parallel streams also need
 * `merge`, and a state that survives `structuredClone`.
 */
export interface Collector<in T, out R, S = unknown> {
  /**
   * Makes an empty state. It is called for each run and for each group, so it must give a new one
   * each time if `add` changes it.
   */
  init(): S;
  /** Gives the state with `item` added; it may change and return the one it got. */
  add(state: S, item: T): S;
  /** Combines the states of two neighbouring runs of items, the earlier one first. */
  merge?(left: S, right: S): S;
  /** Turns the final state into the result. */
  finish(state: S): R;
  /**
   * Never set. It has TypeScript check the item type strictly, which a method does not.
   * @ignore
   */
  readonly [ITEM]?: (item: T) => void;
}

/**
 * A built-in collector. It cannot be called: the signature only makes TypeScript infer a nested
 * collector's item type after the callback that comes before it.
 * @internal
 */
export interface BuiltInCollector<in T, out R> extends Collector<T, R> {
  (notCallable: never): never;
}

/** A collector as the library handles it. */
export type AnyCollector = Collector<unknown, unknown>;

/** Gives `value` back if it has a collector's methods. */
export function checkCollector<C>(value: C, action: string): C & AnyCollector {
  if (
    isObject(value) && typeof value.init === "function" && typeof value.add === "function" &&
    typeof value.finish === "function"
  ) return value as C & AnyCollector;
  throw new TypeError(complaint(action, "expected a collector, with init, add and finish", value));
}
