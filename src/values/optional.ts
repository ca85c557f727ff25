import type { Callback } from "../support/checks.ts";
import { Container } from "./container.ts";

/** What both variants of an {@linkcode Optional} can do. */
export interface OptionalMethods<T> {
  /** Applies `mapper` to the value, if there is one. Whatever it returns is the new value. */
  map<U>(mapper: (value: T) => U): Optional<U>;
  /** Gives what `mapper` gives for the value, if there is one. */
  flatMap<U>(mapper: (value: T) => Optional<U>): Optional<U>;
  /** Keeps the value if it passes a type guard. */
  filter<U extends T>(predicate: (value: T) => value is U): Optional<U>;
  /** Keeps the value if it passes a test. */
  filter(predicate: (value: T) => unknown): Optional<T>;
  /** This if it has a value, or else what `fallback` gives. */
  or<U>(fallback: () => Optional<U>): Optional<T | U>;
  /** The value, or else `fallback`. */
  orElse<U>(fallback: U): T | U;
  /** The value, or else what `fallback` gives. */
  orElseGet<U>(fallback: () => U): T | U;
  /** The value, or else throws what `error` gives. */
  orElseThrow(error?: () => unknown): T;
  /** The value, if there is one, so that a stream's `flatMap` takes an Optional. */
  [Symbol.iterator](): Iterator<T>;
}

/** A value or none. Its `kind` is `"Some"` or `"None"`, for `match`. */
export type Optional<T> =
  | ({ readonly kind: "Some"; readonly value: T } & OptionalMethods<T>)
  | ({ readonly kind: "None" } & OptionalMethods<T>);

class OptionalValue extends Container {
  map(mapper: Callback): unknown {
    return this.flatMap((value) => Optional.some(mapper(value)));
  }
  filter(predicate: Callback): unknown {
    return this.flatMap((value) => predicate(value) ? this : Optional.none());
  }
  orElseThrow(
    error = (): unknown => new RangeError("Cannot get a value: the Optional has none"),
  ): unknown {
    return this.orElseGet(() => {
      throw error();
    });
  }
}

/**
 * Makes optionals.
 *
 * @example
 * ```ts
 * import { match, Optional } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const port = Optional.ofNullable(new URL("http://host:81").port || null).map(Number);
 * assertEquals(match(port, { Some: ({ value }) => value, None: () => 80 }), 81);
 * ```
 */
export const Optional: {
  /** One with a value, even if that is null or undefined. */
  readonly some: <T>(value: T) => Optional<T>;
  /** One without a value. */
  readonly none: <T = never>() => Optional<T>;
  /** One with the value, unless that is null or undefined. */
  readonly ofNullable: <T>(value: T) => Optional<NonNullable<T>>;
} = {
  some: (value) => new OptionalValue({ kind: "Some", value }) as never,
  none: () => new OptionalValue({ kind: "None" }) as never,
  ofNullable: (value) =>
    value === null || value === undefined ? Optional.none() : Optional.some(value),
};
