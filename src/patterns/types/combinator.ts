// What the members of `P` are to the type checker.

/** @internal */
declare const PARTS: unique symbol;
/** @internal */
declare const INPUT: unique symbol;

/**
 * A combinator taken apart. For the kinds `"type"`, `"guard"` and `"class"`, `A` is what may match
 * and `B` what surely does; for `"select"`, `B` is the name; otherwise both are inner patterns.
 * @internal
 */
export interface Parts<Kind, A, B = never> {
  readonly [PARTS]: [Kind, A, B];
}

/**
 * Any combinator that can be given values of type `Input`.
 * @internal
 */
export interface Accepting<Input, Kind = unknown> {
  readonly [PARTS]: [Kind, unknown, unknown];
  readonly [INPUT]: (value: Input) => void;
}

/**
 * What tells an object pattern from a combinator, an array and a function.
 * @internal
 */
export interface PlainObject {
  readonly [PARTS]?: never;
  readonly [Symbol.unscopables]?: never;
  readonly [Symbol.hasInstance]?: never;
}

/** @internal */
export interface Combinator<Kind, A, B = never, Input = unknown> {
  readonly [PARTS]: [Kind, A, B];
  readonly [INPUT]: (value: Input) => void;
  /** Makes a pattern that also matches undefined and a missing field, but not null. */
  optional(): Combinator<"union", [undefined, Parts<Kind, A, B>], never, Input | undefined>;
  /** Makes a pattern that also matches null. The field must still be there. */
  nullable(): Combinator<"union", [null, Parts<Kind, A, B>], never, Input | null>;
  /** Hands what matches to the guard and the handler, instead of the whole value. */
  select(): Combinator<"select", Parts<Kind, A, B>, undefined, Input>;
  /** Hands what matches to the guard and the handler, as a field of an object. */
  select<Name extends string>(name: Name): Combinator<"select", Parts<Kind, A, B>, Name, Input>;
  /**
   * Makes a pattern that matches the same, and whose issues in `validate` have this message. In a
   * chain, it stands for the rules before it that have none yet.
   */
  message(text: string): this;
}

/** @internal */
export type TypePattern<T> = Combinator<"type", T, T>;

/** @internal */
export interface LengthRules<Item, Input> {
  /** Matches arrays of exactly this many items. */
  length(length: number): SizedArrayPattern<Item, Input>;
  /** Matches arrays of at least this many items. */
  minLength(min: number): SizedArrayPattern<Item, Input>;
  /** Matches arrays of at most this many items. */
  maxLength(max: number): SizedArrayPattern<Item, Input>;
}

/** @internal */
export interface ArrayPattern<Item, Input = unknown>
  extends Combinator<"array", Item, never, Input>, LengthRules<Item, Input> {
  [Symbol.iterator](): Iterator<Combinator<"rest", Item>>;
}

/**
 * It matches only some of the arrays of its type, so it covers nothing.
 * @internal
 */
export interface SizedArrayPattern<Item, Input>
  extends
    Combinator<"intersection", [Parts<"array", Item>, Parts<"type", unknown>], never, Input>,
    LengthRules<Item, Input> {}

/**
 * A pattern from `P.lazy` that matches only values of type `T`. A pattern that refers to itself
 * needs it as its annotation. It may match fewer values than `T` has, so it covers nothing.
 */
export interface LazyPattern<T> extends Combinator<"type", T> {}

/**
 * `P.string`. Each method adds a test, after which the pattern no longer covers every string. The
 * methods chain, and each gives a new pattern. `optional()`, `nullable()` and `select(name?)` may
 * end the chain.
 * An argument of the wrong type is a `TypeError`.
 */
export interface StringPattern<Covered = never> extends Combinator<"type", string, Covered> {
  /** Matches strings that begin with `prefix`. Case matters. */
  startsWith(prefix: string): StringPattern;
  /** Matches strings that end with `suffix`. Case matters. */
  endsWith(suffix: string): StringPattern;
  /** Matches strings that contain `part`. Case matters. */
  includes(part: string): StringPattern;
  /**
   * Matches strings in which the expression is found.
   *
   * @param regex May match anywhere, so use `^` and `$` for the whole string. Its `lastIndex` is
   * ignored.
   */
  regex(regex: RegExp): StringPattern;
  /**
   * Matches strings of exactly this length.
   *
   * @param length Counts UTF-16 code units, as a string's `length` does.
   */
  length(length: number): StringPattern;
  /**
   * Matches strings of at least this length.
   *
   * @param min Counts UTF-16 code units, as a string's `length` does.
   */
  minLength(min: number): StringPattern;
  /**
   * Matches strings of at most this length.
   *
   * @param max Counts UTF-16 code units, as a string's `length` does.
   */
  maxLength(max: number): StringPattern;
}

/**
 * `P.number`. Each method adds a test, after which the pattern no longer covers every number. The
 * methods chain, and each gives a new pattern. `optional()`, `nullable()` and `select(name?)` may
 * end the chain.
 * An argument of the wrong type is a `TypeError`.
 */
export interface NumberPattern<Covered = never> extends Combinator<"type", number, Covered> {
  /**
   * Matches numbers above `bound`, and never NaN.
   *
   * @throws {TypeError} If `bound` is NaN or no number.
   */
  gt(bound: number): NumberPattern;
  /**
   * Matches numbers that are `bound` or above, and never NaN.
   *
   * @throws {TypeError} If `bound` is NaN or no number.
   */
  gte(bound: number): NumberPattern;
  /**
   * Matches numbers below `bound`, and never NaN.
   *
   * @throws {TypeError} If `bound` is NaN or no number.
   */
  lt(bound: number): NumberPattern;
  /**
   * Matches numbers that are `bound` or below, and never NaN.
   *
   * @throws {TypeError} If `bound` is NaN or no number.
   */
  lte(bound: number): NumberPattern;
  /**
   * Matches numbers from `min` to `max`, both included. If `min` is above `max`, it matches
   * nothing.
   *
   * @throws {TypeError} If `min` or `max` is NaN or no number.
   */
  between(min: number, max: number): NumberPattern;
  /** Matches numbers above 0, Infinity included. */
  positive(): NumberPattern;
  /** Matches numbers below 0, -Infinity included. */
  negative(): NumberPattern;
  /** Matches integers, as `Number.isInteger` does, also those too large to be exact. */
  int(): NumberPattern;
  /** Matches numbers that are neither infinite nor NaN. */
  finite(): NumberPattern;
}

/**
 * `P.bigint`. Each method adds a test, after which the pattern no longer covers every BigInt. The
 * methods chain, and each gives a new pattern. `optional()`, `nullable()` and `select(name?)` may
 * end the chain.
 * An argument of the wrong type is a `TypeError`.
 */
export interface BigIntPattern<Covered = never> extends Combinator<"type", bigint, Covered> {
  /** Matches BigInts above `bound`. */
  gt(bound: bigint): BigIntPattern;
  /** Matches BigInts that are `bound` or above. */
  gte(bound: bigint): BigIntPattern;
  /** Matches BigInts below `bound`. */
  lt(bound: bigint): BigIntPattern;
  /** Matches BigInts that are `bound` or below. */
  lte(bound: bigint): BigIntPattern;
  /**
   * Matches BigInts from `min` to `max`, both included. If `min` is above `max`, it matches
   * nothing.
   */
  between(min: bigint, max: bigint): BigIntPattern;
  /** Matches BigInts above 0. */
  positive(): BigIntPattern;
  /** Matches BigInts below 0. */
  negative(): BigIntPattern;
}
