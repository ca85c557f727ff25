// Tells built-in objects apart, whichever realm made them. `instanceof` alone fails for those from a
// test runner's sandbox, `node:vm` or an iframe. Behind a Proxy, only `instanceof` succeeds.

interface BuiltIns {
  ArrayBuffer: ArrayBuffer;
  DataView: DataView;
  Date: Date;
  Error: Error;
  Map: Map<unknown, unknown>;
  Promise: Promise<unknown>;
  RegExp: RegExp;
  Set: Set<unknown>;
  SharedArrayBuffer: SharedArrayBuffer;
  Uint8Array: Uint8Array;
  Uint8ClampedArray: Uint8ClampedArray;
  WeakRef: WeakRef<object>;
}

/**
 * Whether `value` is of the built-in class `name`, or of a subclass. An object of this realm cannot
 * pass by its `Symbol.toStringTag` alone. Self-contained, because workers receive it as source text.
 */
export function isBuiltIn<Name extends keyof BuiltIns>(
  value: unknown,
  name: Name,
): value is BuiltIns[Name] {
  if (typeof value !== "object" || value === null) return false;
  const type = globalThis[name] as unknown as typeof Object | undefined;
  if (type !== undefined && value instanceof type) return true;
  // Test runners swap some of a realm's array classes for another's, so views go by their tag.
  if (value instanceof Object && !ArrayBuffer.isView(value) && !name.endsWith("Buffer")) {
    return false;
  }
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === name || (name === "Error" && tag === "DOMException");
}

/** Whether `value` was made by an object literal or `Object.create(null)`. Self-contained. */
export function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && prototype.constructor?.name === "Object";
}

/** Web classes are also replaced by jsdom and by polyfills, so they are known by their methods. */
function hasMethods(value: unknown, ...names: string[]): boolean {
  return typeof value === "object" && value !== null &&
    names.every((name) => typeof Reflect.get(value, name) === "function");
}

export function isAbortSignal(value: unknown): value is AbortSignal {
  return hasMethods(value, "addEventListener", "removeEventListener", "throwIfAborted");
}

export function isWebStream(value: unknown): value is ReadableStream {
  return hasMethods(value, "getReader", "cancel");
}

export function isNodeStream(value: unknown): boolean {
  return hasMethods(value, "destroy", "on", "pipe", "read");
}
