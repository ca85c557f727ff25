// What `flatMap` does with a callback that may be async.
import { isThenable } from "../support/checks.ts";

/**
 * What `flatMap` gives for a callback that returns `Returned`. One signature serves both kinds,
 * because TypeScript cannot call an overloaded generic method on a union, such as that of
 * `ok ? Result.ok(1) : Result.err("no")`.
 * @internal
 */
export type Chained<Returned, Container> = [Returned] extends [never] ? Container
  : 0 extends 1 & Returned ? Container
  : Returned extends PromiseLike<unknown> ? Promise<Container>
  : Container;

/** Checks what a callback returned: at once, or when its promise has settled. */
export function chained<C>(returned: unknown, check: (container: unknown) => C): C | Promise<C> {
  return isThenable(returned) ? Promise.resolve(returned).then(check) : check(returned);
}

/**
 * What to give when `callback` is not called. Only an `async` function shows beforehand that it would
 * have returned a promise. A `then` on the container would cover the others, but would make every
 * synchronous failure look like a promise.
 */
export function skipped<C>(container: C, callback: unknown): C | Promise<C> {
  const isAsync = typeof callback === "function" &&
    Reflect.get(callback, Symbol.toStringTag) === "AsyncFunction";
  return isAsync ? Promise.resolve(container) : container;
}
