import { checkAtOnce, complaint } from "../support/checks.ts";
import { combineAll, type Containers } from "./all.ts";
import { chained, skipped } from "./chaining.ts";
import { Delegate, runBlock } from "./early_return.ts";
import type {
  AnyResult,
  Err,
  ErrorOfResult,
  Joined,
  Ok,
  SomeResult,
  ValueOfResult,
} from "./result_types.ts";

/** A value or an error. Its `kind` is `"Ok"` or `"Err"`, for `match`. */
export type Result<T, E = Error> = Ok<T, E> | Err<E>;

const LATE = /* @__PURE__ */ Symbol();

// No #private members: they would throw behind a Proxy, such as Vue's ref() makes.
class ResultValue<T, E> {
  // Only declared, so that each variant has just the one key of its own.
  declare readonly kind: "Ok" | "Err";
  declare readonly value?: T;
  declare readonly error?: E;

  constructor(kind: "Ok" | "Err", content: T | E) {
    this.kind = kind;
    if (kind === "Ok") this.value = content as T;
    else if (content !== LATE) this.error = content as E;
  }

  map<U>(this: Result<T, E>, mapper: (value: T) => U): Result<U, E> {
    return this.kind === "Ok" ? Result.ok(mapper(this.value)) : this;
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

  peek(this: Result<T, E>, action: (value: T) => void): Result<T, E> {
    if (this.kind === "Ok") action(this.value);
    return this;
  }

  peekError(this: Result<T, E>, action: (error: E) => void): Result<T, E> {
    if (this.kind === "Err") action(this.error);
    return this;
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

  orReturn(this: Result<T, E>): Delegate {
    return this.kind === "Ok" ? new Delegate(true, this.value) : new Delegate(false, this);
  }

  /** Lets a stream read it without an iterator. */
  get "~size"(): number {
    return this.kind === "Ok" ? 1 : 0;
  }

  *[Symbol.iterator](this: Result<T, E>): Iterator<T> {
    if (this.kind === "Ok") yield this.value;
  }
}

/** Under this key Deno, Node and Bun ask an object what to print, which is then a plain `Err`. */
const AS_PLAIN = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

// One getter for all, so that they share a hidden class. It is their own, as `error` always is.
const LATE_ERROR: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: { [AS_PLAIN](): Err<unknown> }) {
    return this[AS_PLAIN]().error;
  },
};

/**
 * An `Err` whose error is made when it is first read. Most of an error's cost is its stack and its
 * message, and a program that only counts or skips bad rows reads neither.
 */
export function lateErr<E>(makeError: () => E): Result<never, E> {
  let plain: Result<never, E> | undefined;
  const asPlain = (): Result<never, E> => {
    if (plain) return plain;
    const error = makeError();
    plain = Result.err(error);
    // From now on it is an ordinary Err, also to a deep comparison, unless it has been frozen.
    const isPlain = Reflect.defineProperty(late, "error", { value: error, writable: true });
    if (isPlain) Reflect.deleteProperty(late, AS_PLAIN);
    return plain;
  };
  const late = Object.defineProperty(new ResultValue("Err", LATE), "error", LATE_ERROR);
  return Object.defineProperty(late, AS_PLAIN, { value: asPlain, configurable: true }) as never;
}

export function isResult(value: unknown): value is Result<never, never> {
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

/**
 * Makes results. To make one from a function that may throw, use `attempt`.
 *
 * - `Result.ok(value)` is a success.
 * - `Result.err(error)` is a failure, whose error may be of any type.
 * - `Result.all(results)` has the values of an array, an iterable or a record of results, or else
 *   is the first failure.
 * - `Result.allOrErrors(results)` has those values too, or else an array of every error.
 * - `Result.run(block)` runs steps in a row, and ends at the first that fails.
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
  /**
   * The values of all results, in an array or under the same keys, or else the errors of all that
   * failed, in order.
   *
   * @throws {TypeError} If it meets anything but a Result, such as a promise of one.
   *
   * @example
   * ```ts
   * import { Result } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const form = { name: Result.err("no name"), city: Result.ok("Oslo"), age: Result.err("no age") };
   * assertEquals(Result.allOrErrors(form), Result.err(["no name", "no age"]));
   * ```
   */
  readonly allOrErrors: {
    /** Gives the values in an array, each with its own type, or else every error. */
    <Results extends readonly AnyResult[] | []>(
      results: Results,
    ): Result<
      { -readonly [At in keyof Results]: ValueOfResult<Results[At]> },
      ErrorOfResult<Results[number]>[]
    >;
    /** Reads the whole iterable, and gives the values in an array, or else every error. */
    <R extends AnyResult>(results: Iterable<R>): Result<ValueOfResult<R>[], ErrorOfResult<R>[]>;
    /** Gives the values under the same keys, or else every error. */
    <Results extends object & { readonly [Key in keyof Results]: AnyResult }>(
      results: Results,
    ): Result<
      { -readonly [Key in keyof Results]: ValueOfResult<Results[Key]> },
      ErrorOfResult<Results[keyof Results]>[]
    >;
  };
  /**
   * Runs a generator function in which `yield* result.orReturn()` gives the value of a success, and
   * a failure ends the block, as a `return` would: `finally` blocks run. The block returns a Result.
   * What it throws is passed on.
   *
   * @throws {TypeError} If the block is no generator function, yields anything else, or returns no
   * Result.
   *
   * @example
   * ```ts
   * import { attempt, parseInteger, Result } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const divide = (a: string, b: string) =>
   *   Result.run(function* () {
   *     const top = yield* attempt(() => parseInteger(a)).orReturn();
   *     const bottom = yield* attempt(() => parseInteger(b)).orReturn();
   *     return bottom === 0 ? Result.err("no answer") : Result.ok(top / bottom);
   *   });
   * assertEquals([divide("6", "3").orElse(0), divide("6", "x").kind], [2, "Err"]);
   * ```
   */
  readonly run: {
    /** Runs the steps of a plain generator, and gives its Result, or else the first failure. */
    <Returned extends SomeResult, Failed extends Err<unknown> = never, U = never, F = never>(
      block: () => Generator<Failed, Returned | NoInfer<Result<U, F>>, unknown>,
    ): Joined<Returned, U, F, never, ErrorOfResult<Failed>>;
    /** Runs the steps of an async generator, and gives a promise of its Result, or of the first failure. */
    <Returned extends SomeResult, Failed extends Err<unknown> = never, U = never, F = never>(
      block: () => AsyncGenerator<Failed, Returned | NoInfer<Result<U, F>>, unknown>,
    ): Promise<Joined<Returned, U, F, never, ErrorOfResult<Failed>>>;
  };
} = {
  ok: (value) => new ResultValue("Ok", value) as never,
  err: (error) => new ResultValue("Err", error) as never,
  all: (results: unknown) => combineAll(results, RESULTS) as never,
  allOrErrors(results: unknown) {
    const errors: unknown[] = [];
    const values = combineAll(
      results,
      RESULTS,
      (failure) => errors.push((failure as Err<unknown>).error),
    );
    return (errors.length > 0 ? Result.err(errors) : values) as never;
  },
  run: (block: unknown) => runBlock(block, isResult) as never,
};
