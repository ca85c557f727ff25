import type { Anything } from "../support/context_types.ts";
import { SwitchChain } from "./switch_chain.ts";
import type { Switch } from "./types/switch.ts";

/**
 * Starts a pattern switch on `value`, written in place. It has the calls of a `matcher`, tests its
 * cases in order, runs the handler of the first that holds, and ends in that handler's result. An
 * array literal is taken as a tuple. The result is inferred, unless `Result` fixes it.
 *
 * @returns The calls of the switch. Try cases with `case`, `cases` and `casesBy`, and get the
 * result from `exhaustive` or `otherwise`.
 *
 * @example
 * ```ts
 * import { P, switchOn } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const price = (parcel: { kilos: number; to: string }, home: string) =>
 *   switchOn(parcel)
 *     .case({ kilos: P.number.gt(20) }, ({ kilos }) => 4 * kilos)
 *     .case({ to: home }, () => 9)
 *     .otherwise(() => 15);
 * assertEquals(price({ kilos: 2, to: "Oslo" }, "Oslo"), 9);
 * ```
 */
export function switchOn<T extends [] | Anything, Result = unknown>(value: T): Switch<T, Result> {
  return new SwitchChain(false, value) as never;
}
