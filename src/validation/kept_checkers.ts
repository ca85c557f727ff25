// Keeps the checker of a pattern that is used again and again, for as long as it is unchanged.
import { normalize } from "../patterns/normalize.ts";
import { isObject } from "../support/checks.ts";
import { Builder } from "./build.ts";
import { Checker, refusedIfTooDeep } from "./checker.ts";
import { PLAIN } from "./parts.ts";
import {
  type Contents,
  contentsOf,
  hasSameParts,
  hasSameSymbols,
  ifSameParts,
} from "./pattern_contents.ts";
import { type Quick, REFUSED } from "./specs.ts";

/** A pattern in place never comes back, and keeping one costs more than using it. */
const SHARE_KEPT = 0.0625; // Bundlers would keep `1 / 16` even where nothing reads it.
/** Steps of this size never fall in with a loop that takes turns between patterns. */
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Listing an object's symbols takes several times as long as a whole validation. So for each
 * thousand uses in which a pattern has not changed, one more use passes between two such looks.
 */
const USES_PER_SKIPPED_LOOK = 1000;
const MAX_SKIPPED_LOOKS = 255;

class Kept {
  readonly pattern: object;
  readonly checker: Checker;
  readonly #contents: readonly Contents[];
  /** Gives what the checker's `quick` does, or `REFUSED` if the pattern has changed. */
  #quick: Quick["alone"] | undefined;
  #hasTriedToGenerate = false;
  #uses = 0;
  #usesUntilLook = 0;

  constructor(pattern: object, checker: Checker, contents: readonly Contents[]) {
    this.pattern = pattern;
    this.checker = checker;
    this.#contents = contents;
  }

  checkQuickly(value: unknown): unknown {
    this.#usesUntilLook--;
    if (this.#usesUntilLook <= 0 || this.#quick === undefined) return REFUSED;
    try {
      return this.#quick(value);
    } catch (error) {
      return refusedIfTooDeep(error);
    }
  }

  isUnchanged(): boolean {
    if (this.#usesUntilLook <= 0 && !this.#lookAtSymbols()) return false;
    if (!this.#contents.every(hasSameParts)) return false;
    const { quick } = this.checker.spec;
    if (quick && !this.#hasTriedToGenerate) {
      this.#hasTriedToGenerate = true;
      this.#quick = ifSameParts(this.#contents, quick.alone);
    }
    return true;
  }

  #lookAtSymbols(): boolean {
    const skipped = Math.min(Math.floor(this.#uses / USES_PER_SKIPPED_LOOK), MAX_SKIPPED_LOOKS);
    if (skipped < MAX_SKIPPED_LOOKS) this.#uses += skipped + 1;
    const isSame = this.#contents.every(hasSameSymbols);
    if (isSame) this.#usesUntilLook = skipped + 1;
    return isSame;
  }
}

const kept = /* @__PURE__ */ new WeakMap<object, Kept>();
/** Saves the look-up in a loop over rows. It holds on to one pattern at most. */
let latest: Kept | undefined;
let turn = 0;

function newCheckerOf(pattern: unknown): Checker {
  const node = normalize(pattern);
  turn = (turn + GOLDEN_RATIO) % 1;
  const isKept = isObject(pattern) && turn < SHARE_KEPT;
  const checker = new Checker(new Builder().specOf([{ node, mode: PLAIN }]), isKept);
  if (isKept) kept.set(pattern, new Kept(pattern, checker, contentsOf(pattern, node)));
  return checker;
}

/** Gives the output if the pattern is kept and the value is good, or else `REFUSED`. */
export function checkIfKept(pattern: unknown, value: unknown): unknown {
  const known = pattern === latest?.pattern ? latest : kept.get(pattern as object);
  return known ? known.checkQuickly(value) : REFUSED;
}

/** For a pattern that `checkIfKept`, which counts its uses, has just been asked about. */
export function checkerOf(pattern: unknown): Checker {
  const known = kept.get(pattern as object);
  latest = known?.isUnchanged() ? known : undefined;
  return latest ? latest.checker : newCheckerOf(pattern);
}
