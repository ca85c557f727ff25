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
  /** Also matches undefined and a missing field. */
  optional(): Combinator<"union", [undefined, Parts<Kind, A, B>], never, Input | undefined>;
  /** Hands what matches to the guard and the handler, in place of the whole value. */
  select(): Combinator<"select", Parts<Kind, A, B>, undefined, Input>;
  /** Hands what matches to the guard and the handler, as a field of an object. */
  select<Name extends string>(name: Name): Combinator<"select", Parts<Kind, A, B>, Name, Input>;
}

/** @internal */
export type TypePattern<T> = Combinator<"type", T, T>;

/** @internal */
export interface ArrayPattern<Item, Input = unknown>
  extends Combinator<"array", Item, never, Input> {
  [Symbol.iterator](): Iterator<Combinator<"rest", Item>>;
}

/**
 * A pattern from `P.lazy` that matches only values of type `T`. A pattern that refers to itself
 * needs it as its annotation. It may match fewer values than `T` has, so it covers nothing.
 */
export interface LazyPattern<T> extends Combinator<"type", T> {}

/** `P.string`. Each method adds a test, after which the pattern no longer covers every string. */
export interface StringPattern<Covered = never> extends Combinator<"type", string, Covered> {
  /** The string begins with `prefix`. */
  startsWith(prefix: string): StringPattern;
  /** The string ends with `suffix`. */
  endsWith(suffix: string): StringPattern;
  /** The string contains `part`. */
  includes(part: string): StringPattern;
  /** The expression is found in the string. */
  regex(regex: RegExp): StringPattern;
  /** The string has exactly this length. */
  length(length: number): StringPattern;
  /** The string has at least this length. */
  minLength(min: number): StringPattern;
  /** The string has at most this length. */
  maxLength(max: number): StringPattern;
}

/** `P.number`. Each method adds a test, after which the pattern no longer covers every number. */
export interface NumberPattern<Covered = never> extends Combinator<"type", number, Covered> {
  /** The number is above `bound`. */
  gt(bound: number): NumberPattern;
  /** The number is `bound` or above. */
  gte(bound: number): NumberPattern;
  /** The number is below `bound`. */
  lt(bound: number): NumberPattern;
  /** The number is `bound` or below. */
  lte(bound: number): NumberPattern;
  /** The number is from `min` to `max`, both included. */
  between(min: number, max: number): NumberPattern;
  /** The number is above 0. */
  positive(): NumberPattern;
  /** The number is below 0. */
  negative(): NumberPattern;
  /** The number is an integer. */
  int(): NumberPattern;
  /** The number is neither infinite nor NaN. */
  finite(): NumberPattern;
}

/** `P.bigint`. Each method adds a test, after which the pattern no longer covers every BigInt. */
export interface BigIntPattern<Covered = never> extends Combinator<"type", bigint, Covered> {
  /** The BigInt is above `bound`. */
  gt(bound: bigint): BigIntPattern;
  /** The BigInt is `bound` or above. */
  gte(bound: bigint): BigIntPattern;
  /** The BigInt is below `bound`. */
  lt(bound: bigint): BigIntPattern;
  /** The BigInt is `bound` or below. */
  lte(bound: bigint): BigIntPattern;
  /** The BigInt is from `min` to `max`, both included. */
  between(min: bigint, max: bigint): BigIntPattern;
  /** The BigInt is above 0. */
  positive(): BigIntPattern;
  /** The BigInt is below 0. */
  negative(): BigIntPattern;
}
