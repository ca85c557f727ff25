// What validation counts as an object and as its fields. It is stricter than a match.
import { isPlainObject } from "../support/brands.ts";
import { isObject, isThenable } from "../support/checks.ts";
import type { ObjectSpec } from "./specs.ts";

export type Fields = Record<PropertyKey, unknown>;

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** By the prototype, since the data may have a field named `constructor`. */
export function classNameOf(value: object): string {
  const type: unknown = Object.getPrototypeOf(value)?.constructor;
  return typeof type === "function" ? type.name : "";
}

/**
 * Plain objects, errors and instances of users' classes fit. Collections and promises do not, as
 * their content is not in fields. Any other built-in, such as a `File`, fits if a field is required
 * of it: only then does passing say something.
 */
export function isObjectFor(spec: ObjectSpec, value: unknown): value is Fields {
  if (!isObject(value)) return false;
  if (spec.takesAnyObject || value.constructor === Object) return true;
  const tag = tagOf(value);
  if (tag === "Object" || tag === "Error") return true;
  const isBuiltIn = typeof value === "function" || tag.endsWith("Generator") ||
    tag.endsWith(" Iterator") || typeof Reflect.get(globalThis, tag) === "function";
  if (!isBuiltIn) return true;
  const holdsContent = Symbol.iterator in value || isThenable(value);
  if (holdsContent && classNameOf(value) === tag) return false;
  return spec.fields.some((field) => !field.allowsMissing && field.fallback === undefined);
}

/** Like `key in object`, for a key such as `valueOf`: what every object inherits is no field. */
export function hasInheritedName(object: object, key: PropertyKey): boolean {
  if (Object.hasOwn(object, key)) return true;
  if (key === "constructor") return false;
  let owner: object | null = Object.getPrototypeOf(object);
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner);
  return owner !== null && Object.getPrototypeOf(owner) !== null;
}

/** Unlike an assignment, this keeps `__proto__` a plain field. */
export function setField(object: object, key: PropertyKey, value: unknown): void {
  if (key in Object.prototype) {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, property);
  } else (object as Fields)[key] = value;
}

/** Whether a plain copy loses nothing: it is plain, or like `process.env` and parsed queries. */
export function canBeCopied(object: object): boolean {
  if (isPlainObject(object)) return true;
  const prototype = Object.getPrototypeOf(object);
  return classNameOf(object) === "" && isPlainObject(prototype) &&
    Reflect.ownKeys(prototype).every((key) => key === "constructor");
}

/** An object to hold what is made of `object`, with `fields` in it. */
export function copyLike(object: object, fields: object = object): Fields {
  const copy = { ...fields };
  return Object.getPrototypeOf(object) === null ? Object.setPrototypeOf(copy, null) : copy;
}
