// Turns a pattern as users write it into nodes.
import { unionInfo } from "../sealed/union.ts";
import { isPlainObject } from "../support/brands.ts";
import { complaint, isObject } from "../support/checks.ts";
import { isSchema } from "../support/standard_schema.ts";
import { NodeHolder, RestMarker } from "./combinators.ts";
import { FieldsNode } from "./nodes/fields.ts";
import { InstanceNode } from "./nodes/instance.ts";
import { ItemsNode, NO_REST } from "./nodes/items.ts";
import { LiteralNode } from "./nodes/literal.ts";
import type { PatternNode } from "./nodes/node.ts";
import { MAX_DEPTH, tooDeep } from "./nodes/parent.ts";
import { SchemaNode } from "./nodes/schema.ts";
import { SealedNode } from "./nodes/sealed.ts";
import type { Primitive } from "./types/pattern.ts";

/** The nodes of classes, unions and variants, which a pattern in place names on every call. */
const namedNodes = /* @__PURE__ */ new WeakMap<object, PatternNode>();

function refuse(wanted: string, pattern: unknown): TypeError {
  return new TypeError(complaint("use the pattern", wanted, pattern));
}

export function normalize(pattern: unknown, depth = 0): PatternNode {
  if (!isObject(pattern)) return new LiteralNode(pattern as Primitive);
  if (pattern instanceof NodeHolder) return pattern.node;
  if (depth > MAX_DEPTH) throw tooDeep();
  if (Array.isArray(pattern)) return itemsNode(pattern, depth);
  const known = namedNodes.get(pattern);
  if (known) return known;
  if (unionInfo.has(pattern)) return named(pattern, new SealedNode(pattern));
  if (isSchema(pattern)) return new SchemaNode(pattern);
  return typeof pattern === "function"
    ? named(pattern, classNode(pattern))
    : fieldsNode(pattern, depth);
}

function named(pattern: object, node: PatternNode): PatternNode {
  namedNodes.set(pattern, node);
  return node;
}

function classNode(type: typeof Object): PatternNode {
  if (([String, Number, Boolean, BigInt, Symbol] as unknown[]).includes(type)) {
    throw refuse(`a primitive is no instance: use P.${type.name.toLowerCase()}`, type);
  }
  // Only a class has a prototype that cannot be replaced.
  if (Object.getOwnPropertyDescriptor(type, "prototype")?.writable === false) {
    return new InstanceNode(type);
  }
  throw refuse("a function must be a class, or be wrapped in P.when or P.instanceOf", type);
}

export function checkPlain(pattern: object): void {
  if (isPlainObject(pattern)) return;
  throw refuse("an object must be plain; test any other with P.when", pattern);
}

function fieldsNode(pattern: Record<PropertyKey, unknown>, depth: number): PatternNode {
  checkPlain(pattern);
  const keys: PropertyKey[] = Object.keys(pattern);
  const symbols = Object.getOwnPropertySymbols(pattern);
  if (symbols.length > 0) keys.push(...symbols);
  return new FieldsNode(keys, keys.map((key) => normalize(pattern[key], depth + 1)));
}

function itemsNode(items: unknown[], depth: number): PatternNode {
  let rest = NO_REST;
  const children = new Array<PatternNode>(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (item instanceof RestMarker) {
      if (rest !== NO_REST) {
        throw new TypeError("Cannot use the pattern: a tuple can have one rest part");
      }
      rest = i;
      children[i] = item.item;
    } else children[i] = normalize(item, depth + 1);
  }
  return new ItemsNode(children, rest);
}
