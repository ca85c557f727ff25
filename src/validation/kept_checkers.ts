// Keeps the checker of a pattern that is used again and again, for as long as it is unchanged.
import { NodeHolder } from "../patterns/combinators.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { SealedNode } from "../patterns/nodes/sealed.ts";
import { normalize } from "../patterns/normalize.ts";
import { isObject } from "../support/checks.ts";
import { Builder } from "./build.ts";
import { Checker } from "./checker.ts";
import { PLAIN } from "./parts.ts";

/** A pattern in place never comes back, and keeping one costs more than using it. */
const SHARE_KEPT = 0.0625; // Bundlers would keep `1 / 16` even where nothing reads it.
/** Steps of this size never fall in with a loop that takes turns between patterns. */
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Listing an object's symbols takes several times as long as a whole validation. So for each
 * thousand uses in which a pattern has not changed, one more use passes between two such looks.
 */
const USES_PER_SKIPPED_LOOK = 1000;
const MAX_SKIPPED_LOOKS = 63;

/** What one object or tuple in a pattern held when the pattern was read. */
interface Contents {
  readonly container: Record<PropertyKey, unknown>;
  /** Undefined for a tuple. */
  readonly keys: readonly string[] | undefined;
  readonly parts: readonly unknown[];
  readonly symbols: readonly (readonly [symbol, unknown])[];
}

/** The members of `P` read their arguments at once, so only bare objects and tuples can change. */
function contentsOf(container: unknown, node: PatternNode): Contents[] {
  if (!isObject(container) || container instanceof NodeHolder) return [];
  if ((node.kind !== "fields" && node.kind !== "items") || node instanceof SealedNode) return [];
  const keys = node.kind === "fields" ? Object.keys(container) : undefined;
  const childKeys = node.kind === "fields" ? node.keys : [...node.children.keys()];
  const parts = (keys ?? childKeys).map((key) => container[key]);
  const symbols = childKeys.filter((key) => typeof key === "symbol")
    .map((key) => [key, container[key]] as const);
  return [
    { container, keys, parts, symbols },
    ...node.children.flatMap((child, i) => contentsOf(container[childKeys[i]!], child)),
  ];
}

function hasSameParts({ container, keys, parts, symbols }: Contents): boolean {
  if (!keys) {
    return container.length === parts.length &&
      parts.every((part, i) => Object.is(container[i], part));
  }
  let count = 0;
  for (const key in container) {
    const part = container[key];
    if (key !== keys[count] || (part !== parts[count] && !Object.is(part, parts[count]))) {
      return false;
    }
    count++;
  }
  return count === keys.length &&
    (symbols.length === 0 || symbols.every(([key, part]) => Object.is(container[key], part)));
}

function hasSameSymbols({ container, keys, symbols }: Contents): boolean {
  return !keys || Object.getOwnPropertySymbols(container).length === symbols.length;
}

class Kept {
  readonly checker: Checker;
  readonly #contents: readonly Contents[];
  #uses = 0;
  #nextLook = 0;

  constructor(checker: Checker, contents: readonly Contents[]) {
    this.checker = checker;
    this.#contents = contents;
  }

  isUnchanged(): boolean {
    const contents = this.#contents;
    for (let i = 0; i < contents.length; i++) if (!hasSameParts(contents[i]!)) return false;
    this.#nextLook--;
    return this.#nextLook > 0 || this.#lookAtSymbols();
  }

  #lookAtSymbols(): boolean {
    const skipped = Math.min(Math.floor(this.#uses / USES_PER_SKIPPED_LOOK), MAX_SKIPPED_LOOKS);
    if (skipped < MAX_SKIPPED_LOOKS) this.#uses += skipped + 1;
    const isSame = this.#contents.every(hasSameSymbols);
    if (isSame) this.#nextLook = skipped + 1;
    return isSame;
  }
}

const kept = /* @__PURE__ */ new WeakMap<object, Kept>();
let turn = 0;

function newCheckerOf(pattern: unknown): Checker {
  const node = normalize(pattern);
  turn = (turn + GOLDEN_RATIO) % 1;
  const isKept = isObject(pattern) && turn < SHARE_KEPT;
  const checker = new Checker(new Builder().specOf([{ node, mode: PLAIN }]), isKept);
  if (isKept) kept.set(pattern, new Kept(checker, contentsOf(pattern, node)));
  return checker;
}

export function checkerOf(pattern: unknown): Checker {
  const known = kept.get(pattern as object);
  return known?.isUnchanged() ? known.checker : newCheckerOf(pattern);
}
