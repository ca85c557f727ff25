import { checkAtOnce, complaint } from "../support/checks.ts";
import { combineAll, type Containers } from "./all.ts";
import { type Chained, chained, skipped } from "./chaining.ts";

/**
 * An Optional, not as a union. TypeScript would cancel a None on both sides of an inference, and so
 * lose what a callback returns.
 * @internal
 */
export type AnyOptional<T> =
  & { readonly kind: "Some" | "None"; readonly value?: T }
  & OptionalMethods<T>;

/** What both variants of an {@linkcode Optional} can do. */
export interface OptionalMethods<T> {
  /** Applies `mapper` to the value, if there is one. Whatever it returns is the new value. */
  map<U>(mapper: (value: T) => U): Optional<U>;
  /**
   * Gives what `mapper` gives for the value, if there is one.
   *
   * @returns A promise if `mapper` is `async`, for a None too. A None cannot tell that any other
   * function would have returned a promise, and gives itself: `await` that, or write `async`.
   * @throws {TypeError} If `mapper` gives no Optional. A promise rejects with that.
   */
  flatMap<U, Returned = Optional<U>>(
    mapper: (value: T) => Returned & (AnyOptional<U> | PromiseLike<Optional<U>>),
  ): Chained<Returned, Optional<U>>;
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

// No #private members: they would throw behind a Proxy, such as Vue's ref() makes.
class OptionalValue<T> implements Omit<OptionalMethods<T>, "flatMap"> {
  // Only declared, so that a None has no `value` key.
  declare readonly kind: "Some" | "None";
  declare readonly value?: T;

  constructor(kind: "Some" | "None", value?: T) {
    this.kind = kind;
    if (kind === "Some") this.value = value;
  }

  map<U>(this: Optional<T>, mapper: (value: T) => U): Optional<U> {
    return this.kind === "Some" ? Optional.some(mapper(this.value)) : this as Optional<never>;
  }

  flatMap(this: Optional<T>, mapper: (value: T) => unknown): unknown {
    if (this.kind === "None") return skipped(this, mapper);
    return chained(mapper(this.value), checkOptional);
  }

  filter(this: Optional<T>, predicate: (value: T) => unknown): Optional<T> {
    if (this.kind === "None") return this;
    return checkAtOnce(predicate(this.value), "filter an Optional", "predicate")
      ? this
      : Optional.none();
  }

  or<U>(this: Optional<T>, fallback: () => Optional<U>): Optional<T | U> {
    return this.kind === "Some" ? this : checkOptional(fallback());
  }

  orElse<U>(this: Optional<T>, fallback: U): T | U {
    return this.kind === "Some" ? this.value : fallback;
  }

  orElseGet<U>(this: Optional<T>, fallback: () => U): T | U {
    return this.kind === "Some" ? this.value : fallback();
  }

  orElseThrow(this: Optional<T>, error: () => unknown = noValueError): T {
    if (this.kind === "Some") return this.value;
    throw error();
  }

  *[Symbol.iterator](this: Optional<T>): Iterator<T> {
    if (this.kind === "Some") yield this.value;
  }
}

function noValueError(): RangeError {
  return new RangeError("Cannot get a value: the Optional has none");
}

function isOptional(value: unknown): value is Optional<never> {
  return value instanceof OptionalValue;
}

function checkOptional(returned: unknown): Optional<never> {
  if (isOptional(returned)) return returned;
  checkAtOnce(returned, "chain an Optional", "callback");
  throw new TypeError(
    complaint("chain an Optional", "the callback must return an Optional", returned),
  );
}

const OPTIONALS: Containers<Optional<unknown>> = {
  one: "an Optional",
  many: "Optionals",
  is: isOptional,
  of: (value) => Optional.some(value),
};

/** @internal */
export type ValueOfOptional<O> = O extends { readonly kind: "Some"; readonly value: infer T } ? T
  : never;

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
  /**
   * The values of all optionals, in an array or under the same keys, unless one has none. An
   * iterable is read no further than that.
   *
   * @throws {TypeError} If it meets anything but an Optional, such as a promise of one.
   */
  readonly all: {
    <Optionals extends readonly Optional<unknown>[] | []>(
      optionals: Optionals,
    ): Optional<{ -readonly [At in keyof Optionals]: ValueOfOptional<Optionals[At]> }>;
    <O extends Optional<unknown>>(optionals: Iterable<O>): Optional<ValueOfOptional<O>[]>;
    <Optionals extends object & { readonly [Key in keyof Optionals]: Optional<unknown> }>(
      optionals: Optionals,
    ): Optional<{ -readonly [Key in keyof Optionals]: ValueOfOptional<Optionals[Key]> }>;
  };
} = {
  some: (value) => new OptionalValue("Some", value) as never,
  none: () => new OptionalValue("None") as never,
  ofNullable: (value) =>
    value === null || value === undefined ? Optional.none() : Optional.some(value),
  all: (optionals: unknown) => combineAll(optionals, OPTIONALS) as never,
};
