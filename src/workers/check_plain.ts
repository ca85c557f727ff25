/**
 * Throws if cloning would change `root` without a word, as it does by turning an instance of a
 * class into a plain object. Self-contained, because workers receive it as source text.
 */
export function checkPlain(root: unknown, action: string): void {
  const kept = [
    Object,
    Array,
    Map,
    Set,
    Date,
    RegExp,
    ArrayBuffer,
    globalThis.SharedArrayBuffer,
    globalThis.Blob,
  ]
    .map((type) => type?.prototype);
  const seen = new Set<object>();
  function visit(value: unknown): void {
    if (typeof value === "function" || typeof value === "symbol") {
      throw new TypeError(`Cannot ${action}: a ${typeof value} cannot be cloned`);
    }
    if (typeof value === "object" && value !== null) seen.add(value);
  }
  visit(root);
  for (const value of seen) {
    const prototype = Object.getPrototypeOf(value);
    const isBuiltIn = (name: string): boolean =>
      Reflect.get(globalThis, name)?.prototype === prototype;
    if (ArrayBuffer.isView(value) && isBuiltIn(Reflect.get(value, Symbol.toStringTag))) continue;
    if (value instanceof Error && isBuiltIn(value.name) && Object.keys(value).length === 0) {
      continue;
    }
    if (prototype !== null && !kept.includes(prototype)) {
      throw new TypeError(
        `Cannot ${action}: an instance of ${
          prototype.constructor?.name || "a class"
        } cannot be cloned: use plain data`,
      );
    }
    if (value instanceof Map) {
      value.forEach((item, key) => {
        visit(key);
        visit(item);
      });
    } else if (value instanceof Set || Array.isArray(value)) value.forEach(visit);
    else Object.values(value).forEach(visit);
  }
}
