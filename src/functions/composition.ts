import { type Callback, checkFunction, checkInteger } from "../support/checks.ts";

/**
 * Passes `value` through up to seven functions, from left to right. Each gets the result of the one
 * before, and a promise is passed on as it is, not awaited.
 *
 * @returns What the last function returns, or `value` if there is none.
 *
 * @example
 * ```ts
 * import { pipe } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(pipe(" 4 ", (s) => s.trim(), Number, (n) => n * 2), 8);
 * ```
 */
export function pipe<A>(value: A): A;
/** Passes `value` through one function, and gives its result. */
export function pipe<A, B>(value: A, b: (value: A) => B): B;
/** Passes `value` through two functions, from left to right. A promise is not awaited. */
export function pipe<A, B, C>(value: A, b: (value: A) => B, c: (value: B) => C): C;
/** Passes `value` through three functions, from left to right. A promise is not awaited. */
export function pipe<A, B, C, D>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
): D;
/** Passes `value` through four functions, from left to right. A promise is not awaited. */
export function pipe<A, B, C, D, E>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
): E;
/** Passes `value` through five functions, from left to right. A promise is not awaited. */
export function pipe<A, B, C, D, E, F>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
  f: (value: E) => F,
): F;
/** Passes `value` through six functions, from left to right. A promise is not awaited. */
export function pipe<A, B, C, D, E, F, G>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
  f: (value: E) => F,
  g: (value: F) => G,
): G;
/** Passes `value` through seven functions, from left to right. A promise is not awaited. */
export function pipe<A, B, C, D, E, F, G, H>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
  f: (value: E) => F,
  g: (value: F) => G,
  h: (value: G) => H,
): H;
/** @ignore */
export function pipe(value: unknown, ...steps: unknown[]): unknown {
  return checked(steps, "pipe a value").reduce((result, step) => step(result), value);
}

/**
 * Joins up to five functions into one, from right to left: `compose(f, g)(x)` is `f(g(x))`. The
 * rightmost gets all the arguments. A promise is passed on as it is, not awaited.
 *
 * @example
 * ```ts
 * import { compose } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const label = compose((n: number) => `#${n}`, Math.max);
 * assertEquals(label(1, 7), "#7");
 * ```
 */
export function compose<Args extends unknown[], A>(a: (...args: Args) => A): (...args: Args) => A;
/** Joins two functions into one, from right to left: `a` gets the arguments, and `b` its result. */
export function compose<Args extends unknown[], A, B>(
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => B;
/** Joins three functions into one, from right to left: `a` runs first, with the arguments. */
export function compose<Args extends unknown[], A, B, C>(
  c: (value: B) => C,
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => C;
/** Joins four functions into one, from right to left: `a` runs first, with the arguments. */
export function compose<Args extends unknown[], A, B, C, D>(
  d: (value: C) => D,
  c: (value: B) => C,
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => D;
/** Joins five functions into one, from right to left: `a` runs first, with the arguments. */
export function compose<Args extends unknown[], A, B, C, D, E>(
  e: (value: D) => E,
  d: (value: C) => D,
  c: (value: B) => C,
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => E;
/** @ignore */
export function compose(...steps: unknown[]): Callback {
  const [first = (value: unknown) => value, ...others] = checked(steps, "compose functions")
    .reverse();
  return (...args) => others.reduce((result, step) => step(result), first(...args));
}

function checked(steps: unknown[], action: string): Callback[] {
  return steps.map((step) => checkFunction(step, action, "each step"));
}

/**
 * Calls `action` with 0, 1 and so on, `times` times.
 *
 * @param action A promise that it returns is not awaited.
 * @throws {RangeError} If `times` is not an integer of 0 or more.
 *
 * @example
 * ```ts
 * import { repeat } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * let text = "";
 * repeat(3, (i) => text += i);
 * assertEquals(text, "012");
 * ```
 */
export function repeat(times: number, action: (index: number) => void): void {
  checkInteger(times, 0, "repeat an action", "times");
  checkFunction(action, "repeat an action", "action");
  for (let index = 0; index < times; index++) action(index);
}
