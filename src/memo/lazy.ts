import { isBuiltIn } from "../support/brands.ts";
import { checkRepeatable, checkShareable } from "./one_shot.ts";
import { withMembersOf } from "./own_members.ts";

/** A value computed on first use; see {@linkcode lazy}. */
export interface Lazy<T> {
  /** Gives the value, computing it if need be. */
  (): T;
  /** Whether a value is being kept. */
  readonly initialized: boolean;
}

/** A {@linkcode Lazy} made with `resettable: true`. */
export interface ResettableLazy<T> extends Lazy<T> {
  /** Forgets the value, so that the next call computes it again. */
  reset(): void;
}

/**
 * Makes a function that calls `supplier` once, on first use, and then lets go of it. A throw or a
 * rejection is not kept: the next call tries again.
 *
 * @param supplier May be async, and callers then share one promise. It must not ask for its own
 * value.
 * @throws {TypeError} If `supplier` is a generator function. If it returns an iterator, which could
 * be read only once, the call that asked for the value fails.
 *
 * @example
 * ```ts
 * import { lazy } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * let loads = 0;
 * const config = lazy(() => ({ version: ++loads }));
 * assertEquals(loads, 0);
 * assertEquals([config().version, config().version], [1, 1]);
 * ```
 */
export function lazy<T>(supplier: () => T, options?: { resettable?: false }): Lazy<T>;
/**
 * Makes a function that calls `supplier` on first use, and keeps its value until `reset()`. A throw
 * or a rejection is not kept: the next call tries again.
 *
 * @param supplier May be async, and callers then share one promise. It must not ask for its own
 * value.
 * @param options With `resettable: true`, the function has `reset()`, and holds on to the supplier.
 * @throws {TypeError} If `supplier` is a generator function. If it returns an iterator, which could
 * be read only once, the call that asked for the value fails.
 *
 * @example
 * ```ts
 * import { lazy } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * let loads = 0;
 * const config = lazy(() => ++loads, { resettable: true });
 * assertEquals([config(), config()], [1, 1]);
 * config.reset();
 * assertEquals(config(), 2);
 * ```
 */
export function lazy<T>(supplier: () => T, options: { resettable: boolean }): ResettableLazy<T>;
/** @ignore */
export function lazy<T>(
  supplier: (() => T) | undefined,
  { resettable }: { resettable?: boolean } = {},
): Lazy<T> {
  checkRepeatable(supplier, "make a lazy value", "supplier");
  let kept: { value: T } | undefined;
  let running = false;

  function compute(): T {
    if (running) throw new Error("Cannot compute a lazy value: its supplier asked for the value");
    running = true;
    let value: T;
    try {
      value = supplier!();
    } finally {
      running = false;
    }
    checkShareable(value);
    const entry = { value };
    kept = entry;
    if (isBuiltIn(value, "Promise")) {
      // Callers get the derived promise, so a failure is forgotten before any of them hears of it.
      const fail = (error: unknown): never => {
        if (kept === entry) kept = undefined;
        throw error;
      };
      const derived = value.then((result) => {
        try {
          checkShareable(result);
        } catch (error) {
          fail(error);
        }
        if (!resettable) supplier = undefined;
        return result;
      }, fail);
      entry.value = withMembersOf(value, derived) as T;
    } else if (!resettable) supplier = undefined;
    return entry.value;
  }

  function reset(): void {
    kept = undefined;
  }

  const get = (): T => kept ? kept.value : compute();
  Object.defineProperty(get, "initialized", { get: () => kept !== undefined });
  if (resettable) Object.assign(get, { reset });
  return get as Lazy<T>;
}
