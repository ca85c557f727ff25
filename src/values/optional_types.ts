// The types of an Optional's two variants, and of what they can do.
import type { Hearing } from "../support/context_types.ts";
import type { Chained } from "./chaining.ts";
import type { Optional } from "./optional.ts";
import type { Result } from "./result.ts";
import type { Err, Guarded, Holding, Later } from "./result_types.ts";

/** What both variants of an {@linkcode Optional} can do. */
export interface OptionalMethods<T> {
  /**
   * Applies `mapper` to the value, if there is one. Whatever it returns is the new value, even null
   * or undefined. To make a None of those, use `flatMap` with `Optional.ofNullable`.
   *
   * @example
   * ```ts
   * import { Optional } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Optional.some("tea").map((word) => word.length).orElse(0), 3);
   * assertEquals(Optional.none<string>().map((word) => word.length).orElse(0), 0);
   * ```
   */
  map<U>(mapper: (value: T) => U): Optional<U>;
  /**
   * Gives what `mapper` gives for the value, if there is one.
   *
   * @returns A promise if `mapper` is `async`, for a None too. A None cannot tell that any other
   * function would have returned a promise, and gives itself: `await` that, or write `async`.
   * @throws {TypeError} If `mapper` gives no Optional. A promise rejects with that.
   *
   * @example
   * ```ts
   * import { Optional } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const managers = new Map([["Ada", "Bo"]]);
   * const managerOf = (name: string) => Optional.ofNullable(managers.get(name));
   * assertEquals(managerOf("Ada").flatMap(managerOf).orElse("nobody"), "nobody");
   * ```
   */
  flatMap<U = never, Returned extends Later<SomeOptional> = Optional<U>>(
    mapper: (value: T) => Returned | NoInfer<Optional<U>>,
  ): Chained<Returned, Optional<ValueReturned<Awaited<Returned>, U>>>;
  /**
   * Keeps the value if it passes a test. Otherwise it gives a None.
   *
   * @param predicate A type guard narrows the value.
   * @throws {TypeError} If `predicate` returns a promise, which would always count as true.
   */
  filter<U = unknown>(
    predicate: ((value: T) => value is T & U) | ((value: T) => unknown),
  ): Optional<Guarded<T, NoInfer<U>>>;
  /**
   * This if it has a value, or else what `fallback` gives.
   *
   * @param fallback Is called only for a None.
   * @throws {TypeError} If `fallback` gives no Optional. It cannot be async.
   */
  or<U = never, Returned extends SomeOptional = Optional<U>, Held = never>(
    this: Holding<Held>,
    fallback: Supplier<Returned | NoInfer<Optional<U>>>,
  ): Optional<T | Held | ValueReturned<Returned, U>>;
  /** The value, even if that is null or undefined, or `fallback` for a None. */
  orElse<U>(fallback: U): T | U;
  /**
   * The value, or else what `fallback` gives.
   *
   * @param fallback Is called only for a None.
   */
  orElseGet<U>(fallback: Supplier<U>): T | U;
  /**
   * The value. For a None, it throws.
   *
   * @param error Makes what is thrown, and is called only for a None.
   * @throws {RangeError} For a None, if there is no `error`.
   */
  orElseThrow(error?: Supplier<unknown>): T;
  /**
   * A success with the value, or for a None a failure.
   *
   * @param error Makes the failure's error, and is called only for a None.
   *
   * @example
   * ```ts
   * import { Optional, Result } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Optional.ofNullable(null).toResult(() => "no user"), Result.err("no user"));
   * ```
   */
  toResult<E>(error: Supplier<E>): Result<T, E>;
  /** The value, if there is one, so that a stream's `flatMap` takes an Optional. */
  [Symbol.iterator](): Iterator<T>;
}

/**
 * An Optional that has a value.
 * @internal
 */
export interface Some<T> extends OptionalMethods<T> {
  readonly kind: "Some";
  readonly value: T;
}

/**
 * An Optional that has none. As in an `Err`, the callbacks that it never calls are `unknown`.
 * @internal
 */
export interface None {
  readonly kind: "None";
  map<U>(mapper: unknown): None;
  flatMap<U = never, Returned extends Later<SomeOptional> = Optional<U>>(
    mapper: unknown,
  ): Chained<Returned, Optional<ValueReturned<Awaited<Returned>, U>>>;
  filter<U = unknown>(predicate: unknown): None;
  or: OptionalMethods<never>["or"];
  orElse<U>(fallback: U): U;
  orElseGet<U>(fallback: Supplier<U>): U;
  orElseThrow(error?: Supplier<unknown>): never;
  toResult<E>(error: Supplier<E>): Err<E>;
  [Symbol.iterator](): Iterator<never>;
}

/**
 * By one name, the callback is of one type in both variants.
 * @internal
 */
export type Supplier<R> = () => R;

/**
 * Any Optional, as a constraint that suggests no `unknown` to the calls inside a callback.
 * @internal
 */
export type SomeOptional = { readonly kind: "Some" | "None"; readonly toResult: unknown };

/** @internal */
export type ValueOfOptional<O> = O extends { readonly kind: "Some"; readonly value: infer T } ? T
  : never;

/**
 * The values of the union `Returned`. `U` is what the call's context expects, which keeps the literals
 * in a callback narrow.
 * @internal
 */
export type ValueReturned<Returned, U> = Hearing<U, ValueOfOptional<Returned>, Returned>;
