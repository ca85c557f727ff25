import type { Arms, LeftByArms } from "../../match/types/arms.ts";
import type { ArmFaults, ArmResult, Explained } from "../../match/types/results.ts";
import type { Anything, Hearing } from "../../support/context_types.ts";
import type { CaseInput, CheckCase, Reach, ReachAfter, SwitchResult } from "./cases.ts";
import type { MissingCases, Outline } from "./missing.ts";
import type { Applying, Pattern } from "./pattern.ts";
import type { Subtract } from "./subtract.ts";

/**
 * As a contextual type, keeps string and boolean literals narrow at any depth.
 * @internal
 */
export type LiteralHint = "literal" | boolean | { readonly [key: string]: LiteralHint };

/**
 * What a handler may return. The type that is expected of a whole chain cannot reach its earlier
 * calls, so they keep the literals that it may need, such as the tag of `{ kind: "Idle" }`.
 * @internal
 */
export type Returnable<Result> = unknown extends Result ? LiteralHint | Anything : Result;

/**
 * What a switch gives, or what is wrong with that where its context wants a tagged union. `Called`
 * only makes this wait for the call.
 * @internal
 */
export type Ending<Value, Wanted, Called> = Hearing<
  Wanted,
  Explained<Value, Wanted, Called>,
  Called
>;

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
  /**
   * Tries a case, unless an earlier one has matched. If it matches, its handler runs now.
   *
   * @param pattern A literal, an object or a tuple of patterns, a class, a sealed type, a schema or
   * a member of `P`. A pattern that is kept in a variable needs `as const`, or TypeScript widens
   * its literals and tuples.
   * @param handler Gets the narrowed value, or what the pattern selects with `P.select`.
   * @throws {TypeError} If the value reaches a part that is no pattern, such as `Number` for
   * `P.number`.
   */
  case<const P extends Pattern<T>, R extends Returnable<Result>>(
    pattern: Applying<P, T>,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>) => R),
  ): Switch<T, Result, Subtract<Left, P>, Returned | R, ReachAfter<State, P>>;
  /**
   * Tries a case that also needs `guard` to pass. A guard may fail, so the case covers nothing for
   * `exhaustive`.
   *
   * @param pattern A literal, an object or a tuple of patterns, a class, a sealed type, a schema or
   * a member of `P`. A pattern that is kept in a variable needs `as const`, or TypeScript widens
   * its literals and tuples.
   * @param guard Is called only if the pattern matches, with what the handler would get. It must
   * answer at once.
   * @param handler Gets the narrowed value, or what the pattern selects with `P.select`.
   * @throws {TypeError} If the value reaches a part that is no pattern, such as `Number` for
   * `P.number`.
   */
  case<const P extends Pattern<T>, R extends Returnable<Result>>(
    pattern: Applying<P, T>,
    guard: (value: NoInfer<CaseInput<T, Left, P>>) => unknown,
    handler:
      & NoInfer<CheckCase<T, Left, State, P>>
      & ((value: NoInfer<CaseInput<T, Left, P>>) => R),
  ): Switch<T, Result, Left, Returned | R, State>;

  /**
   * Tries a case for each `kind` in a table, as `match` does. The table need not be complete.
   *
   * @param handlers A function for each tag, which gets the value narrowed to that variant. `_`
   * takes every value that is left.
   */
  cases<K extends PropertyKey, H>(
    handlers: NoInfer<ArmFaults<H, Result>> & H & Arms<Left, "kind", K, [], Returnable<Result>>,
  ): Switch<T, Result, LeftByArms<Left, "kind", K>, Returned | ArmResult<H>, State>;

  /**
   * Tries a case for each tag in a table, as `matchBy` does. The table need not be complete.
   *
   * @param key The property that holds the tag, which is a string, number or boolean.
   * @param handlers A function for each tag, which gets the value narrowed to that variant. `_`
   * takes every value that is left.
   */
  casesBy<Key extends PropertyKey, K extends PropertyKey, H>(
    key: Key,
    handlers: NoInfer<ArmFaults<H, Result>> & H & Arms<Left, Key, K, [], Returnable<Result>>,
  ): Switch<T, Result, LeftByArms<Left, Key, K>, Returned | ArmResult<H>, State>;

  /**
   * Ends the switch with a handler for a value that no case has matched.
   *
   * @returns What the handler of the matching case returned, or else what `handler` returns.
   */
  otherwise<R extends Returnable<Result>, Wanted = unknown, Called = true>(
    handler: (value: Left) => R,
  ): Ending<SwitchResult<Result, Returned | R>, Wanted, Called>;

  /**
   * Ends the switch, and gives what the matching case's handler returned. It compiles only if every
   * case is covered; if not, the error shows `MissingCases<…>` with what is left. Data that has
   * drifted from its type goes to the optional argument `onDrift`.
   *
   * @throws {MatchError} If no case has matched, and there is no `onDrift`.
   *
   * @example
   * ```ts
   * import { P, switchOn } from "@cortado/core";
   * import { assertEquals } from "@std/assert";
   *
   * const label = (isOnline: boolean, role: "host" | "guest") =>
   *   switchOn([isOnline, role])
   *     .case([false, P.any], () => "away")
   *     .case([true, "host"], () => "hosting")
   *     .case([true, "guest"], () => "watching")
   *     .exhaustive();
   * assertEquals(label(true, "guest"), "watching");
   * ```
   */
  readonly exhaustive: [Left] extends [never]
    ? <R extends Returnable<Result> = never, Wanted = unknown, Called = true>(
      onDrift?: (value: unknown) => R,
    ) => Ending<SwitchResult<Result, Returned | NoInfer<R>>, Wanted, Called>
    : MissingCases<Outline<Left, T>>;
}
