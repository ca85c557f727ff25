import type { Code } from "./code.ts";
import { compile, type Label } from "./compile.ts";
import { settings } from "./settings.ts";

/** How many items a call site handles on closures before generating code pays. */
const HOT_ITEMS = 10_000;
/** Bounds the cache itself, in keys for each function that may be generated. */
const KEYS_PER_FUNCTION = 32;

let keyCount = 0;

/**
 * A node in a trie of keys. The path to it (the shape of a plan and the source text of its
 * callbacks) identifies a place in the user's program.
 */
export class CallSite {
  #children: Map<unknown, CallSite> | undefined;
  // Comparing a fresh string with the last one is much cheaper than hashing it.
  #lastKey: unknown = this;
  #lastChild: CallSite | undefined;
  #heat = 0;
  #compiled: unknown;

  /** The site one key further on, or undefined when the cache is full. */
  at(key: unknown): CallSite | undefined {
    if (key === this.#lastKey) return this.#lastChild;
    let child = this.#children?.get(key);
    if (child === undefined && keyCount < settings.limit * KEYS_PER_FUNCTION) {
      keyCount++;
      (this.#children ??= new Map()).set(key, child = new CallSite());
    }
    if (child === undefined) return undefined;
    this.#lastKey = key;
    return this.#lastChild = child;
  }

  /** Like `at`, keyed by a callback's text, which all closures made at one place share. */
  atCallback(callback: unknown): CallSite | undefined {
    return this.at(Function.prototype.toString.call(callback));
  }

  /** Records `items` of work, and gives this site's generated function once it is hot. */
  generated<F>(label: Label, items: number, build: () => Code): F | undefined {
    if (this.#compiled === undefined) {
      this.#heat += items;
      if (this.#heat >= HOT_ITEMS || settings.mode === "always") {
        this.#compiled = compile(label, build);
      }
    }
    return this.#compiled as F | undefined;
  }
}
