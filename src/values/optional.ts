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
  flatMap<U, Returned = Optional<U>>(
    mapper: (value: T) => Returned & (AnyOptional<U> | PromiseLike<Optional<U>>),
  ): Chained<Returned, Optional<U>>;
  /**
   * Keeps the value if it passes a type guard, and narrows it. Otherwise it gives a None.
   *
   * @throws {TypeError} If `predicate` returns a promise, which would always count as true.
   */
  filter<U extends T>(predicate: (value: T) => value is U): Optional<U>;
  /**
   * Keeps the value if it passes a test. Otherwise it gives a None.
   *
   * @throws {TypeError} If `predicate` returns a promise, which would always count as true.
   */
  filter(predicate: (value: T) => unknown): Optional<T>;
  /**
   * This if it has a value, or else what `fallback` gives.
   *
   * @param fallback Is called only for a None.
   * @throws {TypeError} If `fallback` gives no Optional. It cannot be async.
   */
  or<U>(fallback: () => Optional<U>): Optional<T | U>;
  /** The value, even if that is null or undefined, or `fallback` for a None. */
  orElse<U>(fallback: U): T | U;
  /**
   * The value, or else what `fallback` gives.
   *
   * @param fallback Is called only for a None.
   */
  orElseGet<U>(fallback: () => U): T | U;
  /**
   * The value. For a None, it throws.
   *
   * @param error Makes what is thrown, and is called only for a None.
   * @throws {RangeError} For a None, if there is no `error`.
   */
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
