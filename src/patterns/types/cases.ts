// What a matcher and a switch work out for each case.
import type { BadPattern, Faults } from "./faults.ts";
import type { Narrow } from "./narrow.ts";
import type { IsNominal, Settled } from "./pattern.ts";
import type { HandlerInput } from "./selection.ts";
import type { IsWildcard } from "./subtract.ts";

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
export type ReachAfter<Before extends Reach, P> = IsWildcard<P> extends true ? "closed"
  : [IsNominal<P>] extends [never] ? Before
  : "unsure";

/**
 * `unknown` for a good case. A wildcard can always be reached by data that has drifted from its type.
 * @internal
 */
export type CheckCase<T, Left, State, P> = [Faults<T, P>] extends [never]
  ? State extends "closed" ? UnreachableCase<P>
  : State extends "unsure" ? unknown
  : [Narrow<Left, P>] extends [never] ? IsWildcard<P> extends true ? unknown : UnreachableCase<P>
  : unknown
  : BadPattern<Faults<T, P>>;

/** @internal */
export type CaseInput<T, Left, P> = HandlerInput<
  [Narrow<Left, P>] extends [never] ? Narrow<T, P> : Narrow<Left, P>,
  Settled<P>
>;

/** @internal */
export type SwitchResult<Fixed, Inferred> = unknown extends Fixed ? Inferred : Fixed;
