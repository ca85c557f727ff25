import { checkAtOnce, complaint } from "../support/checks.ts";

/** What both variants of a {@linkcode Result} can do. Throws in callbacks are not caught. */
export interface ResultMethods<T, E> {
  /** Applies `mapper` to the value of a success. */
  map<U>(mapper: (value: T) => U): Result<U, E>;
  /** Applies `mapper` to the error of a failure. */
  mapError<F>(mapper: (error: E) => F): Result<T, F>;
  /** Gives what `mapper` gives for the value of a success. */
  flatMap<U, F = never>(mapper: (value: T) => Result<U, F>): Result<U, E | F>;
  /** Turns a success that fails the test into a failure, with what `error` gives. */
  filter<F>(predicate: (value: T) => unknown, error: (value: T) => F): Result<T, E | F>;
  /** This if it is a success, or else what `fallback` gives. */
  or<U, F = never>(fallback: (error: E) => Result<U, F>): Result<T | U, F>;
  /** The value, or else `fallback`. */
  orElse<U>(fallback: U): T | U;
  /** The value, or else what `fallback` gives. */
  orElseGet<U>(fallback: (error: E) => U): T | U;
  /** The value, or else throws the error. */
  orElseThrow(): T;
  /** The value of a success, so that a stream's `flatMap` takes a Result. */
  [Symbol.iterator](): Iterator<T>;
}

/** A value or an error. Its `kind` is `"Ok"` or `"Err"`, for `match`. */
export type Result<T, E = Error> =
  | ({ readonly kind: "Ok"; readonly value: T } & ResultMethods<T, E>)
  | ({ readonly kind: "Err"; readonly error: E } & ResultMethods<T, E>);

// No #private members: they would throw behind a Proxy, such as Vue's ref() makes.
class ResultValue<T, E> implements ResultMethods<T, E> {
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

  flatMap<U, F>(this: Result<T, E>, mapper: (value: T) => Result<U, F>): Result<U, E | F> {
    return this.kind === "Ok" ? checkResult(mapper(this.value)) : this as Result<never, E>;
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

function checkResult<T, E>(returned: Result<T, E>): Result<T, E> {
  if (returned instanceof ResultValue) return returned;
  checkAtOnce(returned, "chain a Result", "callback");
  throw new TypeError(complaint("chain a Result", "the callback must return a Result", returned));
}

/**
 * Makes results; see also `attempt`.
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
  /** A success. */
  readonly ok: <T, E = never>(value: T) => Result<T, E>;
  /** A failure. */
  readonly err: <E, T = never>(error: E) => Result<T, E>;
} = {
  ok: (value) => new ResultValue("Ok", value) as never,
  err: (error) => new ResultValue("Err", error) as never,
};
