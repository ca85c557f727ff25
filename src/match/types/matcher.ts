import type { ArmResult, Arms, Unhandled } from "./arms.ts";
import type { Narrow } from "./narrow.ts";
import type { Applying, IsNominal, Pattern, Settled } from "./pattern.ts";
import type { HandlerInput } from "./selection.ts";
import type { Subtract } from "./subtract.ts";

/**
 * Appears in the compile error of an `exhaustive()` call, with the cases that are missing.
 * @internal
 */
export interface MissingCases<Missing> {
  readonly missing: Missing;
}

/**
 * Appears in the compile error of a case that can never match.
 * @internal
 */
export interface UnreachableCase<P> {
  readonly unreachable: P;
}

/**
 * Whether what is left can be trusted to find unreachable cases. It cannot after a class, which
 * takes other classes of its shape with it. After a wildcard, every case is unreachable.
 * @internal
 */
export type Reach = "exact" | "unsure" | "closed";

/** @internal */
export type ReachAfter<Before extends Reach, P> = [Subtract<unknown, P>] extends [never] ? "closed"
  : [IsNominal<P>] extends [never] ? Before
  : "unsure";

/**
 * A wildcard can always be reached by data that has drifted from its type.
 * @internal
 */
export type CheckReach<Left, State, P> = State extends "closed" ? UnreachableCase<P>
  : State extends "unsure" ? unknown
  : [Narrow<Left, P>] extends [never]
    ? [Subtract<unknown, P>] extends [never] ? unknown : UnreachableCase<P>
  : unknown;

/** @internal */
export type CaseInput<T, Left, P> = HandlerInput<
  [Narrow<Left, P>] extends [never] ? Narrow<T, P> : Narrow<Left, P>,
  P
>;

/** @internal */
export type Outcome<Fixed, Inferred> = unknown extends Fixed ? Inferred : Fixed;

/**
 * A pattern switch being built; see `matcher`. The first matching case wins. Only the first three
 * type parameters are for users; the others track the cases so far.
 */
export interface Matcher<
  T,
  Args extends unknown[] = [],
  Result = unknown,
  Left = T,
  Returned = never,
  State extends Reach = "exact",
> {
  /** Adds a case. */
  case<const P extends Pattern<T>, R extends Result>(
    pattern: Applying<P, T>,
    handler:
      & ((value: NoInfer<CaseInput<T, Left, Settled<P>>>, ...args: Args) => R)
      & CheckReach<Left, State, Settled<P>>,
  ): Matcher<T, Args, Result, Subtract<Left, P>, Returned | R, ReachAfter<State, Settled<P>>>;
  /** Adds a case that also needs `guard` to pass, and so covers nothing. */
  case<const P extends Pattern<T>, R extends Result>(
    pattern: Applying<P, T>,
    guard: (value: NoInfer<CaseInput<T, Left, Settled<P>>>, ...args: Args) => unknown,
    handler:
      & ((value: NoInfer<CaseInput<T, Left, Settled<P>>>, ...args: Args) => R)
      & CheckReach<Left, State, Settled<P>>,
  ): Matcher<T, Args, Result, Left, Returned | R, State>;

  /** Adds a case for each `kind` in the table, and a wildcard for `_`. */
  cases<K extends PropertyKey, H>(
    handlers: H & Arms<Left, "kind", K, Args, Result>,
  ): Matcher<
    T,
    Args,
    Result,
    "_" extends K ? never : Unhandled<Left, "kind", K>,
    Returned | ArmResult<H>,
    State
  >;

  /** Like `cases`, for a tag under another key. */
  casesBy<Key extends PropertyKey, K extends PropertyKey, H>(
    key: Key,
    handlers: H & Arms<Left, Key, K, Args, Result>,
  ): Matcher<
    T,
    Args,
    Result,
    "_" extends K ? never : Unhandled<Left, Key, K>,
    Returned | ArmResult<H>,
    State
  >;

  /** Ends with a handler for everything else. */
  otherwise<R extends Result>(
    handler: (value: Left, ...args: Args) => R,
  ): (value: T, ...args: Args) => Outcome<Result, Returned | R>;

  /**
   * Ends the matcher, and compiles only if every case is covered. Data that has drifted from its
   * type goes to `onDrift`, or else throws a `MatchError`.
   */
  readonly exhaustive: [Left] extends [never] ? <R extends Result = never>(
      onDrift?: (value: unknown, ...args: Args) => R,
    ) => (value: T, ...args: Args) => Outcome<Result, Returned | NoInfer<R>>
    : MissingCases<Left>;
}
