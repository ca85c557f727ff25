// The `defaults` of a schema: a tree of plain objects, which mirrors the pattern's fields.
import { isBuiltIn, isPlainObject } from "../support/brands.ts";
import { canBeCopied, copyLike, type Fields, setField } from "./objects.ts";

export type Defaults = Readonly<Record<PropertyKey, unknown>>;

const MAX_DEPTH = 64;

export function asDefaults(value: unknown): Defaults | undefined {
  const isTree = typeof value === "object" && value !== null && isPlainObject(value);
  return isTree ? value as Defaults : undefined;
}

export function defaultAt(defaults: Defaults | undefined, key: PropertyKey): unknown {
  return defaults && Object.hasOwn(defaults, key) ? defaults[key] : undefined;
}

/** A copy, so that no output shares what can be changed. Other instances are given as they are. */
export function copyOfDefault(value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) {
    throw new RangeError(
      `Cannot make a schema: its defaults are cyclic, or nested deeper than ${MAX_DEPTH} levels`,
    );
  }
  const copyOf = (part: unknown): unknown => copyOfDefault(part, depth + 1);
  if (Array.isArray(value)) return value.map(copyOf);
  if (isPlainObject(value)) {
    const copy = { ...value } as Record<PropertyKey, unknown>;
    for (const key of Object.keys(copy)) setField(copy, key, copyOf(copy[key]));
    return copy;
  }
  if (!["Date", "Set", "Map"].includes(value.constructor?.name)) return value;
  if (isBuiltIn(value, "Date")) return new Date(value);
  if (isBuiltIn(value, "Set")) return new Set(Array.from(value, copyOf));
  if (!isBuiltIn(value, "Map")) return value;
  return new Map(Array.from(value, ([key, item]) => [key, copyOf(item)]));
}

/** The defaults of a schema within another. Where both have one, the outer schema's wins. */
export function layered(outer?: Defaults, inner?: Defaults): Defaults | undefined {
  if (!outer || !inner) return outer ?? inner;
  const both = { ...inner };
  for (const key of Reflect.ownKeys(outer)) {
    const tree = asDefaults(outer[key]);
    const value = tree ? layered(tree, asDefaults(defaultAt(inner, key))) : outer[key];
    if (value !== undefined) setField(both, key, value);
  }
  return both;
}

/** `value` with its absent fields filled in, where no pattern says which fields it has. */
export function withDefaults(value: unknown, defaults: Defaults | undefined): unknown {
  if (!defaults || typeof value !== "object" || value === null || !canBeCopied(value)) return value;
  let filled = value as Fields;
  for (const key of Reflect.ownKeys(defaults)) {
    const given = defaultAt(value as Fields, key);
    const field = given === undefined
      ? copyOfDefault(defaults[key])
      : withDefaults(given, asDefaults(defaults[key]));
    if (Object.is(field, given)) continue;
    if (filled === value) filled = copyLike(value);
    setField(filled, key, field);
  }
  return filled;
}
