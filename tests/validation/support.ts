// deno-lint-ignore-file no-explicit-any
import { assert } from "@std/assert";
import { validate } from "../../mod.ts";

/** Each issue as "path: message", or the output if there are none. */
export function outcomeOf(value: unknown, pattern: unknown): any {
  return validate<any>(value, pattern).orElseGet(({ issues }) =>
    issues.map(({ path, message }) => `${path.map(String).join(".")}: ${message}`)
  );
}

export function pathsOf(value: unknown, pattern: unknown): string[] {
  const result = validate<any>(value, pattern);
  assert(result.kind === "Err");
  return result.error.issues.map(({ path }) => path.map(String).join("."));
}

export const passes = (value: unknown, pattern: unknown) =>
  validate<any>(value, pattern).kind === "Ok";

export function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}
