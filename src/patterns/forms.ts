// What compiled code is told of a part of a pattern that it meets only at run time.
import { unionInfo } from "../sealed/union.ts";
import { isObject } from "../support/checks.ts";
import { NodeHolder } from "./combinators.ts";
import type { PatternNode } from "./nodes/node.ts";
import { normalize } from "./normalize.ts";

/** Variants and classes are taken apart, so that each site tests them with code of its own. */
export interface Form {
  /** What it was made from, by which a site knows that its form still holds. */
  readonly pattern: object;
  readonly node: PatternNode;
  readonly allowsMissing: boolean;
  /** Not null if the whole test is that an object has `tag` under this key. */
  readonly key: PropertyKey | null;
  readonly tag: string | null;
  /** Not null if the whole test is `instanceof` this. */
  readonly type: object | null;
}

/**
 * A compiled pattern, and each part with a form, are held to these. Together they are then within
 * the limits on a pattern, which compiled code does not check.
 */
export const MAX_COMPILED_DEPTH = 30;
export const MAX_COMPILED_SIZE = 300;

export function formOfNode(node: PatternNode, pattern: object = node): Form {
  const isOneField = node.kind === "fields" && node.keys.length === 1;
  const [first] = node.children;
  const tag = isOneField && first?.kind === "literal" && typeof first.value === "string"
    ? first.value
    : null;
  return {
    pattern,
    node,
    allowsMissing: node.allowsMissing,
    key: isOneField && tag !== null ? node.keys[0]! : null,
    tag,
    type: node.kind === "instance" ? node.type : null,
  };
}

/** Object literals and tuples can change between two tests, and are read only as far as needed. */
function cannotChange(pattern: object): boolean {
  if (pattern instanceof NodeHolder || typeof pattern === "function") return true;
  if (Array.isArray(pattern)) return false;
  return isObject(Reflect.get(pattern, "~standard")) || unionInfo.has(pattern);
}

/** Undefined for a part that can change, selects, is large or is no pattern. */
export function formOfPattern(pattern: object): Form | undefined {
  if (!cannotChange(pattern)) return undefined;
  let node: PatternNode;
  try {
    node = normalize(pattern);
  } catch {
    // The plain call throws this again, if a value gets that far.
    return undefined;
  }
  const isSmall = node.depth <= MAX_COMPILED_DEPTH && node.size <= MAX_COMPILED_SIZE;
  return isSmall && node.selections.length === 0 ? formOfNode(node, pattern) : undefined;
}
