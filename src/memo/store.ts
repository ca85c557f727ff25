import { MAX_DELAY_MS } from "../support/checks.ts";
import { ArgumentTrie } from "./argument_trie.ts";
import type { EvictionReason, MemoizeOptions } from "./memo_types.ts";
import { Ring } from "./ring.ts";

/** A result. It is its own node in the list of entries by last use. */
export class Entry extends Ring<never> {
  value: unknown;
  freshUntil = Infinity;
  refreshing = false;
  // Kept only by a store that evicts or reports; otherwise objects are held weakly.
  keys: unknown[] | undefined;
  args: unknown[] | undefined;
  byAge: Ring<Entry> | undefined;
  receipt: undefined;
}

/** The entries of one memoized function, and the rules by which they leave. */
export class Store {
  trie: ArgumentTrie<Entry>;
  evictions = 0;
  readonly byUse = new Ring<never>();
  readonly tracked: boolean;
  // Every entry lives equally long, so the oldest is always the next to expire.
  readonly #byAge = new Ring<Entry>();
  readonly #options: MemoizeOptions<unknown[]>;
  #sweepScheduled = false;

  constructor(options: MemoizeOptions<unknown[]>) {
    this.#options = options;
    this.tracked = (options.maxSize ?? options.ttl ?? options.onEvict) !== undefined;
    this.trie = new ArgumentTrie(!this.tracked);
  }

  now(): number {
    const { clock = Date.now } = this.#options;
    return clock();
  }

  add(keys: unknown[], args: unknown[], value: unknown): Entry {
    const entry = new Entry();
    entry.value = value;
    // A refresh, or a recursive call with the same key, finds the place taken.
    const old = this.trie.get(keys);
    if (old) this.forget(keys, old);
    this.trie.add(keys, entry);
    if (this.tracked) {
      entry.keys = keys;
      entry.args = args;
      entry.moveToEnd(this.byUse);
    }
    return entry;
  }

  /** Starts the entry's time to live. */
  startAging(entry: Entry): void {
    if (this.#options.ttl === undefined) return;
    entry.freshUntil = this.now() + this.#options.ttl;
    (entry.byAge = new Ring(entry)).moveToEnd(this.#byAge);
    this.#scheduleSweep();
  }

  /** Removes an entry without telling anyone. */
  forget(keys: unknown[], entry: Entry): void {
    this.trie.delete(keys, entry);
    entry.unlink();
    entry.byAge?.unlink();
  }

  evict(keys: unknown[], entry: Entry, reason: EvictionReason): void {
    this.forget(keys, entry);
    if (reason === "size" || reason === "expired") this.evictions++;
    this.#options.onEvict?.(entry.value, reason, entry.args!);
  }

  /** Evicts the least recently used entries until at most `size` are left. */
  shrinkTo(size: number, reason: EvictionReason): void {
    while (this.trie.size > size) {
      const entry = this.byUse.next as Entry;
      this.evict(entry.keys!, entry, reason);
    }
  }

  clear(): void {
    if (this.tracked) this.shrinkTo(0, "cleared");
    else this.trie = new ArgumentTrie(true);
  }

  /** Evicts the entries whose time is up, and gives the time. */
  sweep(): number {
    const now = this.now();
    for (let entry; (entry = this.#byAge.next.item) && this.#endOf(entry) <= now;) {
      this.evict(entry.keys!, entry, "expired");
    }
    return now;
  }

  #endOf(entry: Entry): number {
    return entry.freshUntil + (this.#options.staleWhileRevalidate ?? 0);
  }

  #scheduleSweep(): void {
    const oldest = this.#byAge.next.item;
    if (!oldest || this.#sweepScheduled || oldest.freshUntil === Infinity) return;
    this.#sweepScheduled = true;
    sweepLater(new WeakRef(this), this.#endOf(oldest) - this.now());
  }

  sweepIdle(): void {
    this.#sweepScheduled = false;
    this.sweep();
    this.#scheduleSweep();
  }
}

/** Lets an idle cache empty itself, while keeping neither the process nor the cache alive. */
function sweepLater(store: WeakRef<Store>, delay: number): void {
  const wait = Math.min(Math.max(delay, 100), MAX_DELAY_MS);
  const timer = setTimeout(() => store.deref()?.sweepIdle(), wait) as number | { unref(): void };
  if (typeof timer === "object") timer.unref();
  else (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
}
