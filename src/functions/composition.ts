import { type Callback, checkFunction, checkInteger } from "../support/checks.ts";

/**
 * Passes `value` through up to seven functions, from left to right.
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
/** Through one function. */
export function pipe<A, B>(value: A, b: (value: A) => B): B;
/** Through two functions. */
export function pipe<A, B, C>(value: A, b: (value: A) => B, c: (value: B) => C): C;
/** Through three functions. */
export function pipe<A, B, C, D>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
): D;
/** Through four functions. */
export function pipe<A, B, C, D, E>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
): E;
/** Through five functions. */
export function pipe<A, B, C, D, E, F>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
  f: (value: E) => F,
): F;
/** Through six functions. */
export function pipe<A, B, C, D, E, F, G>(
  value: A,
  b: (value: A) => B,
  c: (value: B) => C,
  d: (value: C) => D,
  e: (value: D) => E,
  f: (value: E) => F,
  g: (value: F) => G,
): G;
/** Through seven functions. */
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
export function pipe(value: unknown, ...steps: unknown[]): unknown {
  return checked(steps, "pipe a value").reduce((result, step) => step(result), value);
}

/**
 * Joins up to five functions into one, from right to left: `compose(f, g)(x)` is `f(g(x))`.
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
/** Of two functions. */
export function compose<Args extends unknown[], A, B>(
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => B;
/** Of three functions. */
export function compose<Args extends unknown[], A, B, C>(
  c: (value: B) => C,
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => C;
/** Of four functions. */
export function compose<Args extends unknown[], A, B, C, D>(
  d: (value: C) => D,
  c: (value: B) => C,
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => D;
/** Of five functions. */
export function compose<Args extends unknown[], A, B, C, D, E>(
  e: (value: D) => E,
  d: (value: C) => D,
  c: (value: B) => C,
  b: (value: A) => B,
  a: (...args: Args) => A,
): (...args: Args) => E;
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
