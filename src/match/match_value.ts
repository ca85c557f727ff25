import type { Hinted } from "../support/context_types.ts";
import { show } from "../support/show.ts";
import { MatchError } from "./match_error.ts";
import type { MissingArms, MissingTags, Tag, ValueArms, Verdict } from "./types/arms.ts";
import type { TableResult } from "./types/results.ts";

/**
 * Calls the handler named by a string, number, boolean or enum member. Every value needs one,
 * unless `_` takes the rest. Only `_` can take null and undefined.
 *
 * @param handlers A function for each value, which gets that value. Keys are strings, so `1` and
 * `"1"` go to the same handler.
 * @returns What the handler returns.
 * @throws {MatchError} If no handler takes the value, or it is an object. For objects, use `match`
 * or `switchOn`.
 *
 * @example
 * ```ts
 * import { matchValue } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const paper = (theme: "light" | "dark") =>
 *   matchValue(theme, { light: () => "#fff", dark: () => "#000" });
 * assertEquals(paper("dark"), "#000");
 * ```
 */
export function matchValue<
  T extends Tag | null | undefined,
  K extends PropertyKey,
  H,
  R = unknown,
  Then = unknown,
>(
  this: NoInfer<Verdict<T, MissingTags<T, K>>>,
  value: T,
  handlers: H & ValueArms<T, K, Hinted<R>> & NoInfer<MissingArms<T, K>>,
): TableResult<H, K, R, Then> {
  const handler = armOfValue(value, handlers as object);
  if (typeof handler === "function") return handler(value) as never;
  throw new MatchError(valueMismatch(value, handlers as object, show), value);
}

/** What `handlers` has for `value`. */
export function armOfValue(value: unknown, handlers: object): unknown {
  const isKey = typeof value === "string" || typeof value === "number" ||
    typeof value === "boolean";
  if (!isKey && value !== null && value !== undefined) return undefined;
  // Own keys only, so that a value such as "toString" finds nothing on the prototype.
  const name = isKey && Object.hasOwn(handlers, value as string) ? value as string : "_";
  return (handlers as Record<string, unknown>)[name];
}

/** Says why nothing handles `value`. */
export function valueMismatch(value: unknown, handlers: object, describe: typeof show): string {
  const isKey = ["string", "number", "boolean"].includes(typeof value);
  const problem = isKey || value === null || value === undefined
    ? "no function handles it"
    : "it is not a string, number or boolean (use match or switchOn)";
  const handled = Object.keys(handlers).map((name) => describe(name)).join(", ");
  return `Cannot match ${describe(value)}: ${problem}: handled are ${handled}`;
}
