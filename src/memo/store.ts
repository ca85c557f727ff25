import { MAX_DELAY_MS } from "../support/checks.ts";
import { ArgumentTrie } from "./argument_trie.ts";
import type { EvictionReason, MemoizeOptions } from "./memo_types.ts";
import { emptyRing, moveToEnd, type Ring, unlink } from "./ring.ts";

/** A result. It is its own node in the list of entries by last use. */
export interface Entry extends Ring {
  value: unknown;
  // Kept only by a store that evicts or reports; otherwise objects are held weakly.
  readonly keys: unknown[] | undefined;
  readonly args: unknown[] | undefined;
  age: Age | undefined;
  receipt: undefined;
}

/** An entry's node in the list by age. */
interface Age extends Ring {
  readonly entry: Entry;
  readonly freshUntil: number;
  refreshing: boolean;
}

/** The entries of one memoized function, and the rules by which they leave. */
export class Store {
  readonly trie: ArgumentTrie<Entry>;
  evictions = 0;
  readonly byUse = emptyRing();
  readonly tracked: boolean;
  // Every entry lives equally long, so the oldest is always the next to expire.
  readonly #byAge = emptyRing();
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

  /** Adds an entry for `keys`, which must have none. */
  add(keys: unknown[], args: unknown[], value: unknown): Entry {
    const { tracked } = this;
    const entry: Entry = {
      previous: undefined,
      next: undefined,
      value,
      keys: tracked ? keys : undefined,
      args: tracked ? args : undefined,
      age: undefined,
      receipt: undefined,
    };
    this.trie.add(keys, entry);
    if (tracked) moveToEnd(entry, this.byUse);
    return entry;
  }

  /** Starts the entry's time to live. */
  startAging(entry: Entry): void {
    if (this.#options.ttl === undefined) return;
    const freshUntil = this.now() + this.#options.ttl;
    entry.age = { previous: undefined, next: undefined, entry, freshUntil, refreshing: false };
    moveToEnd(entry.age, this.#byAge);
    this.#scheduleSweep();
  }

  /** Removes an entry without telling anyone. */
  forget(keys: unknown[], entry: Entry): void {
    this.trie.delete(keys, entry);
    unlink(entry);
    if (entry.age) unlink(entry.age);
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
    else this.trie.clearWeak();
  }

  /** Evicts the entries whose time is up, and gives the time. */
  sweep(): number {
    const now = this.now();
    let oldest = this.#oldest();
    while (oldest && this.#endOf(oldest) <= now) {
      this.evict(oldest.keys!, oldest, "expired");
      oldest = this.#oldest();
    }
    return now;
  }

  #oldest(): Entry | undefined {
    // An empty ring is its own next node, and has no entry.
    return (this.#byAge.next as Age).entry;
  }

  #endOf(entry: Entry): number {
    return entry.age!.freshUntil + (this.#options.staleWhileRevalidate ?? 0);
  }

  #scheduleSweep(): void {
    const oldest = this.#oldest();
    if (!oldest || this.#sweepScheduled || this.#endOf(oldest) === Infinity) return;
    this.#sweepScheduled = true;
    sweepLater(new WeakRef(this), this.#endOf(oldest) - this.now());
  }

  sweepIdle(): void {
    this.#sweepScheduled = false;
    try {
      this.sweep();
    } finally {
      this.#scheduleSweep();
    }
  }
}

/** Lets an idle cache empty itself, while keeping neither the process nor the cache alive. */
function sweepLater(store: WeakRef<Store>, delay: number): void {
  const wait = Math.min(Math.max(delay, 100), MAX_DELAY_MS);
  const timer = setTimeout(() => store.deref()?.sweepIdle(), wait) as number | { unref(): void };
  if (typeof timer === "object") timer.unref();
  else (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
}
