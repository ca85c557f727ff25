import { checkAtOnce, complaint } from "../support/checks.ts";
import { combineAll, type Containers } from "./all.ts";
import { chained, skipped } from "./chaining.ts";
import type { None, Some, ValueOfOptional } from "./optional_types.ts";
import { Result } from "./result.ts";

/** A value or none. Its `kind` is `"Some"` or `"None"`, for `match`. */
export type Optional<T> = Some<T> | None;

// No #private members: they would throw behind a Proxy, such as Vue's ref() makes.
class OptionalValue<T> {
  // Only declared, so that a None has no `value` key.
  declare readonly kind: "Some" | "None";
  declare readonly value?: T;

  constructor(kind: "Some" | "None", value?: T) {
    this.kind = kind;
    if (kind === "Some") this.value = value;
  }

  map<U>(this: Optional<T>, mapper: (value: T) => U): Optional<U> {
    return this.kind === "Some" ? Optional.some(mapper(this.value)) : this;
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

  toResult<E>(this: Optional<T>, error: () => E): Result<T, E> {
    return this.kind === "Some" ? Result.ok(this.value) : Result.err(error());
  }

  /** Lets a stream read it without an iterator. */
  get "~size"(): number {
    return this.kind === "Some" ? 1 : 0;
  }

  *[Symbol.iterator](this: Optional<T>): Iterator<T> {
    if (this.kind === "Some") yield this.value;
  }
}

function noValueError(): RangeError {
  return new RangeError("Cannot get a value: the Optional has none");
}

export function isOptional(value: unknown): value is Optional<never> {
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

/**
 * Makes optionals.
 *
 * - `Optional.some(value)` has a value, even if that is null or undefined.
 * - `Optional.none()` has no value.
 * - `Optional.ofNullable(value)` has the value, unless that is null or undefined.
 * - `Optional.all(optionals)` has the values of an array, an iterable or a record of optionals,
 *   unless one of them has none.
 *
 * `OptionalMethods` lists what an optional can do.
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
  /** Makes an Optional that has a value, even if that is null or undefined. */
  readonly some: <T>(value: T) => Optional<T>;
  /** Makes an Optional that has no value. */
  readonly none: <T = never>() => Optional<T>;
  /**
   * Makes an Optional that has the value, or a None if that is null or undefined. Other falsy
   * values, such as 0 and `""`, are kept.
   *
   * @example
   * ```ts
   * import { Optional } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const stock = new Map([["tea", 0]]);
   * assertEquals(Optional.ofNullable(stock.get("tea")).orElse(-1), 0);
   * assertEquals(Optional.ofNullable(stock.get("milk")).orElse(-1), -1);
   * ```
   */
  readonly ofNullable: <T>(value: T) => Optional<NonNullable<T>>;
  /**
   * The values of all optionals, in an array or under the same keys, unless one has none. An
   * iterable is read no further than that.
   *
   * @throws {TypeError} If it meets anything but an Optional, such as a promise of one.
   *
   * @example
   * ```ts
   * import { Optional } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const width = Optional.some(2);
   * assertEquals(Optional.all({ width, unit: Optional.some("m") }).orElseThrow().unit, "m");
   * assertEquals(Optional.all([width, Optional.none()]).kind, "None");
   * ```
   */
  readonly all: {
    /**
     * Gives the values of all optionals in an array, each with its own type, or else
     * a None if one has no value.
     *
     * @throws {TypeError} If it meets anything but an Optional, such as a promise of one.
     */
    <Optionals extends readonly Optional<unknown>[] | []>(
      optionals: Optionals,
    ): Optional<{ -readonly [At in keyof Optionals]: ValueOfOptional<Optionals[At]> }>;
    /**
     * Gives the values of all optionals in an array, or else a None if one has no value.
     * The iterable is read no further than that.
     *
     * @throws {TypeError} If it meets anything but an Optional, such as a promise of one.
     */
    <O extends Optional<unknown>>(optionals: Iterable<O>): Optional<ValueOfOptional<O>[]>;
    /**
     * Gives the values of all optionals under the same keys, or else a None if one has no value.
     *
     * @throws {TypeError} If it meets anything but an Optional, such as a promise of one.
     */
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
