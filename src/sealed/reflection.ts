import { permitted } from "./classes.ts";
import { unionInfo } from "./union.ts";

function membersOf(type: unknown): readonly object[] | undefined {
  return permitted.get(type as object) ?? unionInfo.get(type as object)?.members;
}

/**
 * Whether `type` is a sealed class or a sealed union.
 *
 * @example
 * ```ts
 * import { isSealed, record, sealed } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Light = sealed("Light", { On: record(), Off: record() });
 * assertEquals([isSealed(Light), isSealed(Light.On), isSealed(Date)], [true, false, false]);
 * ```
 */
export function isSealed(type: unknown): boolean {
  return membersOf(type) !== undefined;
}

/**
 * The direct subclasses of a sealed class, or the direct members of a sealed union.
 *
 * @returns A new array, which is empty if `type` is not sealed.
 *
 * @example
 * ```ts
 * import { permittedSubclasses, record, sealed } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Light = sealed("Light", { On: record(), Off: record() });
 * assertEquals(permittedSubclasses(Light).map((type) => type.name), ["On", "Off"]);
 * ```
 */
export function permittedSubclasses(type: unknown): { readonly name: string }[] {
  return [...membersOf(type) ?? []] as { name: string }[];
}
