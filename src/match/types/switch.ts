import type { ArmResult, Arms, LeftByArms } from "./arms.ts";
import type { CaseInput, CheckCase, Outcome, Reach, ReachAfter } from "./cases.ts";
import type { MissingCases, Outline } from "./missing.ts";
import type { Applying, Pattern } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/**
 * Every value, as a union: beside `unknown`, a hint to the checker would vanish.
 * @internal
 */
export type Anything = NonNullable<unknown> | null | undefined | void;

/**
 * As a contextual type, keeps string and boolean literals narrow at any depth.
 * @internal
 */
export type LiteralHint = "literal" | boolean | { readonly [key: string]: LiteralHint };

/**
 * What a handler may return. The type that is expected of a whole chain cannot reach its earlier
 * steps, so they keep the literals that it may need, such as the tag of `{ kind: "Idle" }`.
 * @internal
 */
export type Returnable<Result> = unknown extends Result ? LiteralHint | Anything : Result;

/**
 * A pattern switch in place; see `switchOn`. The first matching case wins. Only the first two type
 * parameters are for users; the others track the cases so far.
 */
export interface Switch<
  T,
  Result = unknown,
  Left = T,
  Returned = never,
  State extends Reach = "exact",
> {
  /** Tries a case. */
  case<const P extends Pattern<T>, R extends Returnable<Result>>(
    pattern: Applying<P, T>,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>) => R),
  ): Switch<T, Result, Subtract<Left, P>, Returned | R, ReachAfter<State, P>>;
  /** Tries a case that also needs `guard` to pass, and so covers nothing. */
  case<const P extends Pattern<T>, R extends Returnable<Result>>(
    pattern: Applying<P, T>,
    guard: (value: NoInfer<CaseInput<T, Left, P>>) => unknown,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>) => R),
  ): Switch<T, Result, Left, Returned | R, State>;

  /** Tries a case for each `kind` in the table, and a wildcard for `_`. */
  cases<K extends PropertyKey, H>(
    handlers: H & Arms<Left, "kind", K, [], Returnable<Result>>,
  ): Switch<T, Result, LeftByArms<Left, "kind", K>, Returned | ArmResult<H>, State>;

  /** Like `cases`, for a tag under another key. */
  casesBy<Key extends PropertyKey, K extends PropertyKey, H>(
    key: Key,
    handlers: H & Arms<Left, Key, K, [], Returnable<Result>>,
  ): Switch<T, Result, LeftByArms<Left, Key, K>, Returned | ArmResult<H>, State>;

  /** Ends with a handler for everything else, and gives the result. */
  otherwise<R extends Returnable<Result>>(
    handler: (value: Left) => R,
  ): Outcome<Result, Returned | R>;

  /**
   * Gives the result, and compiles only if every case is covered. Data that has drifted from its
   * type goes to `onDrift`, or else throws a `MatchError`.
   */
  readonly exhaustive: [Left] extends [never] ? <R extends Returnable<Result> = never>(
      onDrift?: (value: unknown) => R,
    ) => Outcome<Result, Returned | NoInfer<R>>
    : MissingCases<Outline<Left, T>>;
}
