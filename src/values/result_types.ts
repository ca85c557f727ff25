// The types of a Result's two variants, and of what they can do.
import type { Hearing } from "../support/context_types.ts";
import type { Chained } from "./chaining.ts";
import type { Result } from "./result.ts";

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
  mapError<F>(mapper: OnError<E, F>): Result<T, F>;
  /**
   * Gives what `mapper` gives for the value of a success. If it can give several kinds of Result, the
   * types of their values and of their errors add up.
   *
   * @returns A promise if `mapper` is `async`, for a failure too. A failure cannot tell that any
   * other function would have returned a promise, and gives itself: `await` that, or use `Result.run`.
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
  flatMap<U = never, F = never, Returned extends Later<SomeResult> = Result<U, F>>(
    mapper: (value: T) => Returned | NoInfer<Result<U, F>>,
  ): Chained<Returned, Joined<Awaited<Returned>, U, F, never, E>>;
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
  /** Shows the value of a success to `action`, as for a log, and gives this Result. */
  peek(action: (value: T) => void): Result<T, E>;
  /** Shows the error of a failure to `action`, as for a log, and gives this Result. */
  peekError(action: OnError<E, void>): Result<T, E>;
  /**
   * This if it is a success, or else what `fallback` gives.
   *
   * @param fallback Gets the error, and is called only for a failure.
   * @throws {TypeError} If `fallback` gives no Result. It cannot be async.
   */
  or<U = never, F = never, Returned extends SomeResult = Result<U, F>, Held = never>(
    this: Holding<Held>,
    fallback: OnError<E, Returned | NoInfer<Result<U, F>>>,
  ): Joined<Returned, U, F, T | Held, never>;
  /** The value of a success, or `fallback` for a failure. */
  orElse<U>(fallback: U): T | U;
  /**
   * The value, or else what `fallback` gives.
   *
   * @param fallback Gets the error, and is called only for a failure.
   */
  orElseGet<U>(fallback: OnError<E, U>): T | U;
  /**
   * The value of a success. For a failure, it throws the error as it is, even if that is no
   * `Error`.
   */
  orElseThrow(): T;
  /**
   * For `yield*` inside `Result.run`: gives the value of a success, and for a failure ends the block
   * with that failure.
   */
  orReturn(): Iterable<Err<E>, T, unknown>;
  /** The value of a success, so that a stream's `flatMap` takes a Result. */
  [Symbol.iterator](): Iterator<T>;
}

/**
 * A success.
 * @internal
 */
export interface Ok<T, E> extends ResultMethods<T, E> {
  readonly kind: "Ok";
  readonly value: T;
}

/**
 * A failure. It has no value type, so a function with any other may return it. On a union of both
 * variants, a callback must suit both: those that are never called here are `unknown`, which leaves
 * a success's types as they are.
 * @internal
 */
export interface Err<E> {
  readonly kind: "Err";
  readonly error: E;
  map<U>(mapper: unknown): Err<E>;
  mapError<F>(mapper: OnError<E, F>): Err<F>;
  flatMap<U = never, F = never, Returned extends Later<SomeResult> = Result<U, F>>(
    mapper: unknown,
  ): Chained<Returned, Joined<Awaited<Returned>, U, F, never, E>>;
  filter<F, U = unknown>(predicate: unknown, error: unknown): Err<E | F>;
  peek(action: unknown): Err<E>;
  peekError(action: OnError<E, void>): Err<E>;
  or: ResultMethods<never, E>["or"];
  orElse<U>(fallback: U): U;
  orElseGet<U>(fallback: OnError<E, U>): U;
  orElseThrow(): never;
  orReturn(): Iterable<Err<E>, never, unknown>;
  [Symbol.iterator](): Iterator<never>;
}

/**
 * By one name, the callback is of one type in both variants.
 * @internal
 */
export type OnError<E, R> = (error: E) => R;

/** @internal */
export type AnyResult = Result<unknown, unknown>;

/**
 * Any Result, as a constraint that suggests no `unknown` to the calls inside a callback.
 * @internal
 */
export type SomeResult = { readonly kind: "Ok" | "Err"; readonly orReturn: unknown };

/**
 * As the type of `this`, tells a variant without a value what its sibling in the union holds. Both
 * then give one type, and not a union of two.
 * @internal
 */
export type Holding<Held> = { readonly value: Held } | object;

/** @internal */
export type Later<T> = T | PromiseLike<T>;

/** @internal */
export type ValueOfResult<R> = R extends { readonly kind: "Ok"; readonly value: infer T } ? T
  : never;

/** @internal */
export type ErrorOfResult<R> = R extends { readonly kind: "Err"; readonly error: infer E } ? E
  : never;

/**
 * One Result for the union `Returned`, with the further values `T` and errors `E`. `U` and `F` are
 * what the call's context expects, which keeps the literals in a callback narrow.
 * @internal
 */
export type Joined<Returned, U, F, T, E> =
  & unknown
  & Result<
    T | Hearing<U, ValueOfResult<Returned>, Returned>,
    E | Hearing<F, 0 extends 1 & Returned ? never : ErrorOfResult<Returned>, Returned>
  >;
