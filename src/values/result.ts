import type { Callback } from "../support/checks.ts";
import { Container } from "./container.ts";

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

class ResultValue extends Container {
  map(mapper: Callback): unknown {
    return this.flatMap((value) => Result.ok(mapper(value)));
  }
  filter(predicate: Callback, error: Callback): unknown {
    return this.flatMap((value) => predicate(value) ? this : Result.err(error(value)));
  }
  mapError(mapper: Callback): unknown {
    return this.or((error) => Result.err(mapper(error)));
  }
  orElseThrow(): unknown {
    return this.orElseGet((error) => {
      throw error;
    });
  }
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
  ok: (value) => new ResultValue({ kind: "Ok", value }) as never,
  err: (error) => new ResultValue({ kind: "Err", error }) as never,
};
