import type { ArmResult, Arms, LeftByArms } from "./arms.ts";
import type { CaseInput, CheckCase, Outcome, Reach, ReachAfter } from "./cases.ts";
import type { MissingCases, Outline } from "./missing.ts";
import type { Applying, Pattern } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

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
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>, ...args: Args) => R),
  ): Matcher<T, Args, Result, Subtract<Left, P>, Returned | R, ReachAfter<State, P>>;
  /** Adds a case that also needs `guard` to pass, and so covers nothing. */
  case<const P extends Pattern<T>, R extends Result>(
    pattern: Applying<P, T>,
    guard: (value: NoInfer<CaseInput<T, Left, P>>, ...args: Args) => unknown,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>, ...args: Args) => R),
  ): Matcher<T, Args, Result, Left, Returned | R, State>;

  /** Adds a case for each `kind` in the table, and a wildcard for `_`. */
  cases<K extends PropertyKey, H>(
    handlers: H & Arms<Left, "kind", K, Args, Result>,
  ): Matcher<T, Args, Result, LeftByArms<Left, "kind", K>, Returned | ArmResult<H>, State>;

  /** Like `cases`, for a tag under another key. */
  casesBy<Key extends PropertyKey, K extends PropertyKey, H>(
    key: Key,
    handlers: H & Arms<Left, Key, K, Args, Result>,
  ): Matcher<T, Args, Result, LeftByArms<Left, Key, K>, Returned | ArmResult<H>, State>;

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
    : MissingCases<Outline<Left, T>>;
}
