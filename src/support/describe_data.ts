import { isPlainObject } from "./brands.ts";
import { show } from "./show.ts";

/** Says what sort of value came from outside. Unlike `show`, it gives away none of its text. */
export function describeData(value: unknown): string {
  if (typeof value === "string") return value === "" ? "an empty string" : "a string";
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value !== "object" || value === null) return show(value);
  if (Array.isArray(value)) {
    if (value.length === 0) return "an empty array";
    return `an array of ${value.length} ${value.length === 1 ? "item" : "items"}`;
  }
  const type: unknown = Object.getPrototypeOf(value)?.constructor;
  if (isPlainObject(value) || typeof type !== "function" || !type.name) return "an object";
  return type.name === "Promise" ? "a promise: await it first" : `an instance of ${type.name}`;
}
