// Keeps the checker of a pattern that is used again and again, for as long as it is unchanged.
import { isObject } from "../support/checks.ts";
import { Checker } from "./checker.ts";
import { NodeHolder } from "../patterns/combinators.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { normalize } from "../patterns/normalize.ts";

/** A pattern in place never comes back, and keeping one costs more than using it. */
const SHARE_KEPT = 0.0625; // Bundlers would keep `1 / 16` even where nothing reads it.
/** Steps of this size never fall in with a loop that takes turns between patterns. */
const GOLDEN_RATIO = 0.6180339887498949;

/** What one object or tuple in a pattern held when the pattern was read. */
interface Contents {
  readonly container: Record<PropertyKey, unknown>;
  readonly keys: readonly PropertyKey[];
  readonly parts: readonly unknown[];
}

const kept = /* @__PURE__ */ new WeakMap<object, { checker: Checker; contents: Contents[] }>();
let turn = 0;

function keysOf(container: object): PropertyKey[] {
  if (Array.isArray(container)) return ["length", ...container.keys()];
  const symbols = Object.getOwnPropertySymbols(container);
  return symbols.length === 0 ? Object.keys(container) : [...Object.keys(container), ...symbols];
}

/** The members of `P` read their arguments at once, so only bare objects and tuples can change. */
function contentsOf(pattern: unknown, node: PatternNode): Contents[] {
  if (!isObject(pattern) || pattern instanceof NodeHolder) return [];
  if (node.kind !== "fields" && node.kind !== "items") return [];
  const keys = keysOf(pattern);
  const childKeys = node.kind === "fields" ? node.keys : [...node.children.keys()];
  return [
    { container: pattern, keys, parts: keys.map((key) => pattern[key]) },
    ...node.children.flatMap((child, i) => contentsOf(pattern[childKeys[i]!], child)),
  ];
}

function isUnchanged({ container, keys, parts }: Contents): boolean {
  const keysNow = keysOf(container);
  return keysNow.length === keys.length &&
    keys.every((key, i) => key === keysNow[i] && Object.is(container[key], parts[i]));
}

export function checkerOf(pattern: unknown): Checker {
  if (!isObject(pattern)) return new Checker(normalize(pattern), false);
  const known = kept.get(pattern);
  if (known?.contents.every(isUnchanged)) return known.checker;
  const node = normalize(pattern);
  turn = (turn + GOLDEN_RATIO) % 1;
  if (turn >= SHARE_KEPT) return new Checker(node, false);
  const checker = new Checker(node, true);
  kept.set(pattern, { checker, contents: contentsOf(pattern, node) });
  return checker;
}
