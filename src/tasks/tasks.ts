import {
  type Callback,
  checkFunction,
  checkOptionalFunction,
  complaint,
} from "../support/checks.ts";
import { rethrow, settle, toError } from "./errors.ts";

/**
 * `R`, or a promise of it if one of the tasks returns a promise.
 * @internal
 */
export type AfterTasks<Returned, R> = [Extract<Returned, PromiseLike<unknown>>] extends [never] ? R
  : Promise<Awaited<R>>;

/**
 * Runs `first`, and then `second` with its result; async if either is. If one fails, the rest is
 * skipped, and `onError` gives the result, or else the error is thrown.
 *
 * @param onError Gets the error of either task. Anything thrown that is not an `Error` becomes the
 * `cause` of one.
 * @returns The result of `second` or of `onError`. It is a promise only if a function that was
 * called returned one, so use `await`, not `then`.
 *
 * @example
 * ```ts
 * import { doInOrder } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(await doInOrder(() => Promise.resolve(2), (n) => n + 1), 3);
 * assertEquals(doInOrder(() => BigInt("x"), String, (error) => error.name), "SyntaxError");
 * ```
 */
export function doInOrder<A, B, C = never>(
  first: () => A,
  second: (result: Awaited<A>) => B,
  onError?: (error: Error) => C,
): AfterTasks<A | B, B | C> {
  const action = "run tasks in order";
  const next = checkFunction(second, action, "second");
  const fail = checkOptionalFunction(onError, action, "onError") ?? rethrow;
  return settle(
    checkFunction(first, action, "first"),
    (result) => settle(() => next(result), (value) => value, fail),
    fail,
  ) as AfterTasks<A | B, B | C>;
}

/**
 * Runs `task`, and then `consumer` with either its result or its error; async if either is.
 *
 * @param consumer Gets `(result, undefined)` or `(undefined, error)`. Anything thrown that is not
 * an `Error` becomes the `cause` of one. What it throws itself is not caught.
 * @returns What `consumer` returns.
 *
 * @example
 * ```ts
 * import { doThen } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(doThen(() => BigInt("7"), (result, error) => error ? 0n : result), 7n);
 * ```
 */
export function doThen<A, B>(
  task: () => A,
  consumer: (
    ...outcome: [result: Awaited<A>, error: undefined] | [result: undefined, error: Error]
  ) => B,
): AfterTasks<A, B> {
  const consume = checkFunction(consumer, "run tasks in order", "consumer");
  return settle(
    checkFunction(task, "run tasks in order", "task"),
    (result) => consume(result, undefined),
    (error) => consume(undefined, error),
  ) as AfterTasks<A, B>;
}

/** @internal */
export type TaskResults<Tasks, Fallback> = {
  -readonly [I in keyof Tasks]:
    | (Tasks[I] extends () => infer R ? Awaited<R> : never)
    | Awaited<Fallback>;
};

/**
 * Starts all tasks at once on this thread, and waits for every one. `onError` gives the result in
 * place of each failure; without it, an `AggregateError` holds them all. For work on other threads,
 * use `WorkerPool`.
 *
 * @param tasks Functions that start the work, not promises. A failure does not stop the others.
 * @param onError Gets each error, and the index of its task.
 * @returns The results, in the order of the tasks.
 * @throws {AggregateError} As a rejection once all tasks have ended, if one failed and `onError` is
 * missing or throws.
 *
 * @example
 * ```ts
 * import { doInParallel } from "@cortado/core";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * const tasks = [() => Promise.resolve(1), () => BigInt("x")] as const;
 * assertEquals(await doInParallel(tasks, () => null), [1, null]);
 * await assertRejects(() => doInParallel(tasks), AggregateError, "1 of 2");
 * ```
 */
export async function doInParallel<
  const Tasks extends readonly (() => unknown)[],
  Fallback = never,
>(
  tasks: Tasks,
  onError?: (error: Error, index: number) => Fallback,
): Promise<TaskResults<Tasks, NoInfer<Fallback>>> {
  const action = "run tasks in parallel";
  if (!Array.isArray(tasks)) {
    throw new TypeError(complaint(action, "tasks must be an array", tasks));
  }
  const fail: Callback = checkOptionalFunction(onError, action, "onError") ?? rethrow as Callback;
  const outcomes = await Promise.allSettled(
    tasks.map((task) => checkFunction(task, action, "each task"))
      .map(async (task, index) =>
        await settle(task, (value) => value, (error) => fail(error, index))
      ),
  );
  const errors = outcomes.flatMap((outcome) =>
    outcome.status === "rejected" ? [toError(outcome.reason)] : []
  );
  if (errors.length > 0) {
    throw new AggregateError(
      errors,
      `${errors.length} of ${tasks.length} tasks failed, the first with: ${errors[0]!.message}`,
    );
  }
  return outcomes.map((outcome) => (outcome as PromiseFulfilledResult<unknown>).value) as never;
}
