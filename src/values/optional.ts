import { checkAtOnce, complaint } from "../support/checks.ts";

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

// No #private members: they would throw behind a Proxy, such as Vue's ref() makes.
class OptionalValue<T> implements OptionalMethods<T> {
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

  flatMap<U>(this: Optional<T>, mapper: (value: T) => Optional<U>): Optional<U> {
    return this.kind === "Some" ? checkOptional(mapper(this.value)) : this as Optional<never>;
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

function checkOptional<T>(returned: Optional<T>): Optional<T> {
  if (returned instanceof OptionalValue) return returned;
  checkAtOnce(returned, "chain an Optional", "callback");
  throw new TypeError(
    complaint("chain an Optional", "the callback must return an Optional", returned),
  );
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
  some: (value) => new OptionalValue("Some", value) as never,
  none: () => new OptionalValue("None") as never,
  ofNullable: (value) =>
    value === null || value === undefined ? Optional.none() : Optional.some(value),
};
