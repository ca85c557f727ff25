import type { Arms, LeftByArms } from "../../match/types/arms.ts";
import type { ArmFaults, ArmResult } from "../../match/types/results.ts";
import type { CaseInput, CheckCase, Reach, ReachAfter, SwitchResult } from "./cases.ts";
import type { MissingCases, Outline } from "./missing.ts";
import type { Applying, Pattern } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/**
 * A pattern switch being built; see `matcher`. The first matching case wins. Only the first three
 * type parameters are for users; the others track the cases so far. Each call gives a new builder
 * and leaves this one as it is.
 */
export interface Matcher<
  T,
  Args extends unknown[] = [],
  Result = unknown,
  Left = T,
  Returned = never,
  State extends Reach = "exact",
> {
  /**
   * Adds a case. When the matcher is called, the first case that matches handles the value.
   *
   * @param pattern A literal, an object or a tuple of patterns, a class, a sealed type, a schema or
   * a member of `P`. A pattern that is kept in a variable needs `as const`, or TypeScript widens
   * its literals and tuples.
   * @param handler Gets the narrowed value, or what the pattern selects with `P.select`, and then
   * the matcher's further arguments.
   * @throws {TypeError} If a part of `pattern` is no pattern, such as `Number` for `P.number`.
   */
  case<const P extends Pattern<T>, R extends Result>(
    pattern: Applying<P, T>,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>, ...args: Args) => R),
  ): Matcher<T, Args, Result, Subtract<Left, P>, Returned | R, ReachAfter<State, P>>;
  /**
   * Adds a case that also needs `guard` to pass. A guard may fail, so the case covers nothing for
   * `exhaustive`.
   *
   * @param pattern A literal, an object or a tuple of patterns, a class, a sealed type, a schema or
   * a member of `P`. A pattern that is kept in a variable needs `as const`, or TypeScript widens
   * its literals and tuples.
   * @param guard Is called only if the pattern matches, with what the handler would get. It must
   * answer at once.
   * @param handler Gets the narrowed value, or what the pattern selects with `P.select`, and then
   * the matcher's further arguments.
   * @throws {TypeError} If a part of `pattern` is no pattern, such as `Number` for `P.number`.
   *
   * @example
   * ```ts
   * import { matcher, P } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const verdict = matcher<{ score: number }, [passMark: number]>()
   *   .case({ score: P.select() }, (score, passMark) => score >= passMark, () => "pass")
   *   .otherwise(() => "fail");
   * assertEquals(verdict({ score: 7 }, 5), "pass");
   * ```
   */
  case<const P extends Pattern<T>, R extends Result>(
    pattern: Applying<P, T>,
    guard: (value: NoInfer<CaseInput<T, Left, P>>, ...args: Args) => unknown,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>, ...args: Args) => R),
  ): Matcher<T, Args, Result, Left, Returned | R, State>;

  /**
   * Adds a case for each `kind` in a table, as `match` does. The table need not be complete.
   *
   * @param handlers A function for each tag, which gets the value narrowed to that variant. `_`
   * takes every value that is left.
   */
  cases<K extends PropertyKey, H>(
    handlers: NoInfer<ArmFaults<H, Result>> & H & Arms<Left, "kind", K, Args, Result>,
  ): Matcher<T, Args, Result, LeftByArms<Left, "kind", K>, Returned | ArmResult<H>, State>;

  /**
   * Adds a case for each tag in a table, as `matchBy` does. The table need not be complete.
   *
   * @param key The property that holds the tag, which is a string, number or boolean.
   * @param handlers A function for each tag, which gets the value narrowed to that variant. `_`
   * takes every value that is left.
   */
  casesBy<Key extends PropertyKey, K extends PropertyKey, H>(
    key: Key,
    handlers: NoInfer<ArmFaults<H, Result>> & H & Arms<Left, Key, K, Args, Result>,
  ): Matcher<T, Args, Result, LeftByArms<Left, Key, K>, Returned | ArmResult<H>, State>;

  /**
   * Ends the matcher with a handler for every value that no case matches.
   *
   * @returns The matcher, as a function of the value and any further arguments.
   * @throws {TypeError} If a case can never run, because an earlier one without a guard covers it.
   */
  otherwise<R extends Result>(
    handler: (value: Left, ...args: Args) => R,
  ): (value: T, ...args: Args) => SwitchResult<Result, Returned | R>;

  /**
   * Ends the matcher, and gives it as a function. It compiles only if every case is covered; if
   * not, the error shows `MissingCases<…>` with what is left. Data that has drifted from its type
   * goes to the optional argument `onDrift`, or else makes that function throw a `MatchError`.
   *
   * @throws {TypeError} If a case can never run, because an earlier one without a guard covers it,
   * or if a permitted subclass of a sealed class has no case.
   */
  readonly exhaustive: [Left] extends [never] ? <R extends Result = never>(
      onDrift?: (value: unknown, ...args: Args) => R,
    ) => (value: T, ...args: Args) => SwitchResult<Result, Returned | NoInfer<R>>
    : MissingCases<Outline<Left, T>>;
}
