// Turns a pattern as users write it into nodes.
import { unionInfo } from "../sealed/union.ts";
import { isPlainObject } from "../support/brands.ts";
import { complaint, isThenable } from "../support/checks.ts";
import { MAX_DEPTH, PatternNode, type Predicate, tooDeep } from "./node.ts";

/** What spreading `P.array(item)` puts into a tuple pattern. */
export class RestMarker {
  readonly item: PatternNode;

  constructor(item: PatternNode) {
    this.item = item;
  }
}

interface StandardSchema {
  "~standard": { validate(value: unknown): { issues?: unknown } | PromiseLike<unknown> };
}

export const literal = (value: unknown): PatternNode => new PatternNode("literal", value);

/** An object whose `key` holds one of `tags`. */
export function tagged(key: PropertyKey, tags: unknown[]): PatternNode {
  const tag = tags.length === 1
    ? literal(tags[0])
    : new PatternNode("union", undefined, tags.map(literal));
  return new PatternNode("fields", [key], [tag]);
}

function refuse(wanted: string, pattern: unknown): TypeError {
  return new TypeError(complaint("use the pattern", wanted, pattern));
}

export function normalize(pattern: unknown, depth = 0): PatternNode {
  if (typeof pattern !== "function" && (typeof pattern !== "object" || pattern === null)) {
    return literal(pattern);
  }
  if (depth > MAX_DEPTH) throw tooDeep();
  if (Array.isArray(pattern)) return itemsNode(pattern, depth);
  if (pattern instanceof PatternNode) return pattern;
  const info = unionInfo.get(pattern);
  if (info) return tagged(info.key, [...info.tags.keys()]);
  if ("~standard" in pattern) return schemaNode(pattern as StandardSchema);
  if (typeof pattern === "function") {
    if (([String, Number, Boolean, BigInt, Symbol] as unknown[]).includes(pattern)) {
      throw refuse(`a primitive is no instance: use P.${pattern.name.toLowerCase()}`, pattern);
    }
    // Only a class has a prototype that cannot be replaced.
    if (Object.getOwnPropertyDescriptor(pattern, "prototype")?.writable === false) {
      return new PatternNode("instance", pattern);
    }
    throw refuse("a function must be a class, or be wrapped in P.when or P.instanceOf", pattern);
  }
  if (!isPlainObject(pattern)) {
    throw refuse("an object must be plain; test any other with P.when", pattern);
  }
  const keys: PropertyKey[] = Object.keys(pattern);
  const symbols = Object.getOwnPropertySymbols(pattern);
  if (symbols.length > 0) keys.push(...symbols);
  const children = new Array<PatternNode>(keys.length);
  for (let i = 0; i < keys.length; i++) {
    children[i] = normalize((pattern as Record<PropertyKey, unknown>)[keys[i]!], depth + 1);
  }
  return new PatternNode("fields", keys, children);
}

function itemsNode(items: unknown[], depth: number): PatternNode {
  let rest = -1;
  const children = new Array<PatternNode>(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item instanceof RestMarker) {
      if (rest >= 0) throw new TypeError("Cannot use the pattern: a tuple can have one rest part");
      rest = i;
      children[i] = item.item;
    } else children[i] = normalize(item, depth + 1);
  }
  return new PatternNode("items", rest, children);
}

function schemaNode(schema: StandardSchema): PatternNode {
  const predicate: Predicate = {
    test(value) {
      const result = schema["~standard"].validate(value);
      if (!isThenable(result)) return !result.issues;
      result.then(undefined, () => {});
      throw new TypeError("Cannot match against the schema: it validates asynchronously");
    },
  };
  return new PatternNode("when", predicate);
}
