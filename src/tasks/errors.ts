import { isBuiltIn } from "../support/brands.ts";
import { checkFunction, isThenable } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { Result } from "../values/result.ts";

/** An error as it is; anything else that was thrown as the cause of a new one. */
export function toError(thrown: unknown): Error {
  return isBuiltIn(thrown, "Error")
    ? thrown
    : new Error(`A function threw ${show(thrown)}`, { cause: thrown });
}

/** Calls `task`, and then one of the other two with its outcome: at once, or when its promise settles. */
export function settle<R>(
  task: () => unknown,
  onValue: (value: unknown) => R,
  onError: (error: Error) => R,
): R | Promise<R> {
  let value: unknown;
  try {
    value = task();
  } catch (thrown) {
    return onError(toError(thrown));
  }
  return isThenable(value)
    ? Promise.resolve(value).then(onValue, (thrown) => onError(toError(thrown)))
    : onValue(value);
}

export function rethrow(error: Error): never {
  throw error;
}

/**
 * A function that only throws, or that returns `any`, counts as synchronous.
 * @internal
 */
export type Attempted<T> = [T] extends [never] ? Result<never>
  : 0 extends 1 & T ? Result<T>
  : T extends PromiseLike<unknown> ? Promise<Result<Awaited<T>>>
  : [T];

/** @internal */
export type Regrouped<A> =
  | Exclude<A, [unknown]>
  | ([Extract<A, [unknown]>] extends [never] ? never : Result<Extract<A, [unknown]>[0]>);

/**
 * Calls `task` and gives its outcome as a `Result`, or as a promise of one if it returns a promise.
 *
 * @returns An `Ok` with the value, or an `Err` with what was thrown or rejected with. Anything that
 * is not an `Error` becomes the `cause` of one. If `task` throws before it has returned a promise,
 * the `Err` comes at once.
 *
 * @example
 * ```ts
 * import { attempt } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(attempt(() => BigInt("ten")).orElse(0n), 0n);
 * assertEquals((await attempt(() => Promise.resolve(2))).orElse(0), 2);
 * ```
 */
export function attempt<T>(task: () => T): Regrouped<Attempted<T>> {
  checkFunction(task, "attempt a task", "task");
  return settle<Result<unknown>>(task, Result.ok, Result.err) as Regrouped<Attempted<T>>;
}

/**
 * Wraps a function so that whatever it throws or rejects with is an `Error`. An error passes
 * unchanged; anything else becomes the `cause` of one.
 *
 * @returns A function that passes on its arguments and `this`, and returns a promise just when `fn`
 * does.
 *
 * @example
 * ```ts
 * import { unchecked } from "@cortado/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const fail = unchecked((code: number) => {
 *   throw code;
 * });
 * assertEquals(assertThrows(() => fail(7), Error).cause, 7);
 * ```
 */
export function unchecked<F extends (...args: never) => unknown>(fn: F): F {
  const callback = checkFunction(fn, "wrap a function", "fn");
  return function (this: unknown, ...args: unknown[]): unknown {
    return settle(() => callback.apply(this, args), (value) => value, rethrow);
  } as unknown as F;
}
