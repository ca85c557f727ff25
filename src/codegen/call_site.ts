import type { Code } from "./code.ts";
import { compile, type Label } from "./compile.ts";
import { settings } from "./settings.ts";

/** How many items a call site handles on closures before generating code pays. Tests lower it. */
export const threshold = { hotItems: 10_000 };

/** After this many new keys, the sites that never got hot are forgotten. */
const MAX_COLD_KEYS = 50_000;

/**
 * A node in a trie of keys. The path to it (the shape of a plan and the source text of its
 * callbacks) identifies a place in the user's program.
 */
export class CallSite {
  readonly #root: CallSite;
  #children: Map<unknown, CallSite> | undefined;
  // Comparing a fresh string with the last one is much cheaper than hashing it.
  #lastKey: unknown = this;
  #lastChild: CallSite | undefined;
  #newKeys = 0;
  #heat = 0;
  #compiled: unknown;

  constructor(root?: CallSite) {
    this.#root = root ?? this;
  }

  /** The site one key further on. */
  at(key: unknown): CallSite {
    if (key === this.#lastKey) return this.#lastChild!;
    const child = this.#children?.get(key) ?? this.#add(key);
    this.#lastKey = key;
    this.#lastChild = child;
    return child;
  }

  /** Like `at`, keyed by a callback's text, which all closures made at one place share. */
  atCallback(callback: unknown): CallSite {
    return this.at(Function.prototype.toString.call(callback));
  }

  /** The function generated for this site, if there is one yet. */
  get compiled(): unknown {
    return this.#compiled;
  }

  /** How many more items make this site hot. */
  get itemsUntilHot(): number {
    return settings.mode === "always" ? 0 : threshold.hotItems - this.#heat;
  }

  /** Records `items` of work, and gives this site's generated function once it is hot. */
  generated<F>(label: Label, items: number, build: () => Code): F | undefined {
    if (this.#compiled === undefined) {
      this.#heat += items;
      if (this.itemsUntilHot <= 0) this.#compiled = compile(label, build);
    }
    return this.#compiled as F | undefined;
  }

  #add(key: unknown): CallSite {
    const root = this.#root;
    root.#newKeys++;
    if (root.#newKeys > MAX_COLD_KEYS) {
      root.#newKeys = 0;
      root.#forgetCold();
    }
    const child = new CallSite(root);
    this.#children ??= new Map();
    this.#children.set(key, child);
    return child;
  }

  #forgetCold(): void {
    const sites: CallSite[] = [this];
    for (const site of sites) site.#children?.forEach((child) => sites.push(child));
    // Children come before their parents, so that a whole cold branch goes.
    for (const site of sites.reverse()) {
      site.#lastKey = site;
      site.#lastChild = undefined;
      site.#children?.forEach((child, key, children) => {
        if (child.#compiled === undefined && !child.#children?.size) children.delete(key);
      });
    }
  }
}
