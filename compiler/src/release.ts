// Which release of the core this compiler fits.

/** The version in deno.json, which is also the core's. */
export const VERSION = "0.1.0";
/** The core's `COMPILER_PROTOCOL` that compiled code is written for. */
export const PROTOCOL = 3;

/** How a core names its release. One from before the compiler has neither. */
export interface Release {
  readonly CORE_VERSION?: string;
  readonly COMPILER_PROTOCOL?: number;
}

export const NEEDS = `this compiler needs @cortado/core ${VERSION}`;

/** Why the compiler does not fit that core; undefined if it does. */
export function misfitOf({ CORE_VERSION, COMPILER_PROTOCOL }: Release): string | undefined {
  if (CORE_VERSION === undefined) return `${NEEDS}: found one without support for a compiler`;
  if (CORE_VERSION !== VERSION) return `${NEEDS}: found ${CORE_VERSION}`;
  if (COMPILER_PROTOCOL === PROTOCOL) return undefined;
  return `${NEEDS} with protocol ${PROTOCOL}: found protocol ${COMPILER_PROTOCOL}`;
}

/** Whether the range in a `jsr:` or `npm:` specifier can give `version`. A tag can give any. */
export function rangeAdmits(range: string, version: string): boolean {
  const [, operator, numbers] = /^([~^]?)v?(\d+(?:\.\d+){0,2})/.exec(range) ?? [];
  if (numbers === undefined) return true;
  const lowest = numbers.split(".").map(Number);
  const actual = version.split(".").map((part) => parseInt(part));
  const differsAt = lowest.findIndex((part, i) => part !== actual[i]);
  if (differsAt < 0) return true;
  const mayRise = operator === "^"
    ? lowest.slice(0, differsAt).some((part) => part > 0)
    : operator === "~" && differsAt === 2;
  return mayRise && actual[differsAt]! > lowest[differsAt]!;
}
