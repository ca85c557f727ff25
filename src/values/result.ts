import { checkAtOnce, complaint } from "../support/checks.ts";
import { combineAll, type Containers } from "./all.ts";
import { type Chained, chained, skipped } from "./chaining.ts";

/**
 * The part of `T` that a type guard for `U` lets through.
 * @internal
 */
export type Guarded<T, U> = unknown extends U ? T & U : U extends T ? U : T & U;

/** What both variants of a {@linkcode Result} can do. Throws in callbacks are not caught. */
export interface ResultMethods<T, E> {
  /**
   * Applies `mapper` to the value of a success. A failure is passed on as it is.
   *
   * @param mapper What it throws is not caught. For a step that may fail, use `flatMap` with
   * `attempt`.
   *
   * @example
   * ```ts
   * import { attempt, parseInteger } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const doubled = (text: string) => attempt(() => parseInteger(text)).map((n) => n * 2);
   * assertEquals([doubled("4").orElse(0), doubled("four").orElse(0)], [8, 0]);
   * ```
   */
  map<U>(mapper: (value: T) => U): Result<U, E>;
  /** Applies `mapper` to the error of a failure. A success is passed on as it is. */
  mapError<F>(mapper: (error: E) => F): Result<T, F>;
  /**
   * Gives what `mapper` gives for the value of a success.
   *
   * @returns A promise if `mapper` is `async`, for a failure too. A failure cannot tell that any
   * other function would have returned a promise, and gives itself: `await` that, or write `async`.
   * @throws {TypeError} If `mapper` gives no Result. A promise rejects with that.
   *
   * @example
   * ```ts
   * import { attempt, parseInteger } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const load = async (id: number) => await attempt(() => Promise.resolve(`user ${id}`));
   * const userOf = (text: string) => attempt(() => parseInteger(text)).flatMap(load);
   * assertEquals((await userOf("7")).orElse("nobody"), "user 7");
   * assertEquals(await userOf("x").then((user) => user.orElse("nobody")), "nobody");
   * ```
   */
  flatMap<U, F = never, Returned = Result<U, F>>(
    mapper: (value: T) => Returned & (Result<U, F> | PromiseLike<Result<U, F>>),
  ): Chained<Returned, Result<U, E | F>>;
  /**
   * Turns a success that fails the test into a failure, with what `error` gives.
   *
   * @param predicate A type guard narrows the value.
   * @param error Gets the value, and is called only if that fails the test.
   * @throws {TypeError} If `predicate` returns a promise, which would always count as true.
   */
  filter<F, U = unknown>(
    predicate: ((value: T) => value is T & U) | ((value: T) => unknown),
    error: (value: T) => F,
  ): Result<Guarded<T, NoInfer<U>>, E | F>;
  /**
   * This if it is a success, or else what `fallback` gives.
   *
   * @param fallback Gets the error, and is called only for a failure.
   * @throws {TypeError} If `fallback` gives no Result. It cannot be async.
   */
  or<U, F = never>(fallback: (error: E) => Result<U, F>): Result<T | U, F>;
  /** The value of a success, or `fallback` for a failure. */
  orElse<U>(fallback: U): T | U;
  /**
   * The value, or else what `fallback` gives.
   *
   * @param fallback Gets the error, and is called only for a failure.
   */
  orElseGet<U>(fallback: (error: E) => U): T | U;
  /**
   * The value of a success. For a failure, it throws the error as it is, even if that is no
   * `Error`.
   */
  orElseThrow(): T;
  /** The value of a success, so that a stream's `flatMap` takes a Result. */
  [Symbol.iterator](): Iterator<T>;
}

/** A value or an error. Its `kind` is `"Ok"` or `"Err"`, for `match`. */
export type Result<T, E = Error> =
  | ({ readonly kind: "Ok"; readonly value: T } & ResultMethods<T, E>)
  | ({ readonly kind: "Err"; readonly error: E } & ResultMethods<T, E>);

// No #private members: they would throw behind a Proxy, such as Vue's ref() makes.
class ResultValue<T, E> implements Omit<ResultMethods<T, E>, "flatMap" | "filter"> {
  // Only declared, so that each variant has just the one key of its own.
  declare readonly kind: "Ok" | "Err";
  declare readonly value?: T;
  declare readonly error?: E;

  constructor(kind: "Ok" | "Err", content: T | E) {
    this.kind = kind;
    if (kind === "Ok") this.value = content as T;
    else this.error = content as E;
  }

  map<U>(this: Result<T, E>, mapper: (value: T) => U): Result<U, E> {
    return this.kind === "Ok" ? Result.ok(mapper(this.value)) : this as Result<never, E>;
  }

  mapError<F>(this: Result<T, E>, mapper: (error: E) => F): Result<T, F> {
    return this.kind === "Ok" ? this as Result<T, never> : Result.err(mapper(this.error));
  }

  flatMap(this: Result<T, E>, mapper: (value: T) => unknown): unknown {
    return this.kind === "Ok" ? chained(mapper(this.value), checkResult) : skipped(this, mapper);
  }

  filter<F>(
    this: Result<T, E>,
    predicate: (value: T) => unknown,
    error: (value: T) => F,
  ): Result<T, E | F> {
    if (this.kind === "Err") return this;
    const passes = checkAtOnce(predicate(this.value), "filter a Result", "predicate");
    return passes ? this : Result.err(error(this.value));
  }

  or<U, F>(this: Result<T, E>, fallback: (error: E) => Result<U, F>): Result<T | U, F> {
    return this.kind === "Ok" ? this as Result<T, never> : checkResult(fallback(this.error));
  }

  orElse<U>(this: Result<T, E>, fallback: U): T | U {
    return this.kind === "Ok" ? this.value : fallback;
  }

  orElseGet<U>(this: Result<T, E>, fallback: (error: E) => U): T | U {
    return this.kind === "Ok" ? this.value : fallback(this.error);
  }

  orElseThrow(this: Result<T, E>): T {
    if (this.kind === "Ok") return this.value;
    throw this.error;
  }

  *[Symbol.iterator](this: Result<T, E>): Iterator<T> {
    if (this.kind === "Ok") yield this.value;
  }
}

function isResult(value: unknown): value is Result<never, never> {
  return value instanceof ResultValue;
}

function checkResult(returned: unknown): Result<never, never> {
  if (isResult(returned)) return returned;
  checkAtOnce(returned, "chain a Result", "callback");
  throw new TypeError(complaint("chain a Result", "the callback must return a Result", returned));
}

const RESULTS: Containers<Result<unknown, unknown>> = {
  one: "a Result",
  many: "Results",
  is: isResult,
  of: (value) => Result.ok(value),
};

/** @internal */
export type ValueOfResult<R> = R extends { readonly kind: "Ok"; readonly value: infer T } ? T
  : never;

/** @internal */
export type ErrorOfResult<R> = R extends { readonly kind: "Err"; readonly error: infer E } ? E
  : never;

/**
 * Makes results. To make one from a function that may throw, use `attempt`.
 *
 * - `Result.ok(value)` is a success.
 * - `Result.err(error)` is a failure, whose error may be of any type.
 * - `Result.all(results)` has the values of an array, an iterable or a record of results, or else
 *   is the first failure.
 *
 * `ResultMethods` lists what a result can do.
 *
 * @example
 * ```ts
 * import { match, Result } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const age = Result.ok(-1).filter((n) => n >= 0, (n) => `${n} is negative`);
 * assertEquals(match(age, { Ok: () => "fine", Err: ({ error }) => error }), "-1 is negative");
 * ```
 */
export const Result: {
  /**
   * Makes a success, whose `kind` is `"Ok"` and which holds `value`.
   *
   * @example
   * ```ts
   * import { Result } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const half = (n: number): Result<number, string> =>
   *   n % 2 === 0 ? Result.ok(n / 2) : Result.err(`${n} is odd`);
   * assertEquals(half(6).flatMap(half).orElseGet((error) => error), "3 is odd");
   * ```
   */
  readonly ok: <T, E = never>(value: T) => Result<T, E>;
  /**
   * Makes a failure, whose `kind` is `"Err"`.
   *
   * @param error May be of any type, and is kept as it is.
   */
  readonly err: <E, T = never>(error: E) => Result<T, E>;
  /**
   * The values of all results, in an array or under the same keys, or else the first failure. An
   * iterable is read no further than that.
   *
   * @throws {TypeError} If it meets anything but a Result, such as a promise of one.
   *
   * @example
   * ```ts
   * import { Result } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const name = Result.ok("Ada");
   * assertEquals(Result.all([name, Result.ok(36)]).orElseThrow(), ["Ada", 36]);
   * assertEquals(Result.all({ name, age: Result.err("no age") }).orElseGet(String), "no age");
   * ```
   */
  readonly all: {
    /**
     * Gives the values of all results in an array, each with its own type, or else
     * the first failure.
     *
     * @throws {TypeError} If it meets anything but a Result, such as a promise of one.
     */
    <Results extends readonly Result<unknown, unknown>[] | []>(
      results: Results,
    ): Result<
      { -readonly [At in keyof Results]: ValueOfResult<Results[At]> },
      ErrorOfResult<Results[number]>
    >;
    /**
     * Gives the values of all results in an array, or else the first failure.
     * The iterable is read no further than that.
     *
     * @throws {TypeError} If it meets anything but a Result, such as a promise of one.
     */
    <R extends Result<unknown, unknown>>(
      results: Iterable<R>,
    ): Result<ValueOfResult<R>[], ErrorOfResult<R>>;
    /**
     * Gives the values of all results under the same keys, or else the first failure.
     *
     * @throws {TypeError} If it meets anything but a Result, such as a promise of one.
     */
    <Results extends object & { readonly [Key in keyof Results]: Result<unknown, unknown> }>(
      results: Results,
    ): Result<
      { -readonly [Key in keyof Results]: ValueOfResult<Results[Key]> },
      ErrorOfResult<Results[keyof Results]>
    >;
  };
} = {
  ok: (value) => new ResultValue("Ok", value) as never,
  err: (error) => new ResultValue("Err", error) as never,
  all: (results: unknown) => combineAll(results, RESULTS) as never,
};
