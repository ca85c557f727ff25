import { ArgumentTrie } from "./argument_trie.ts";
import { forwardClock } from "./clock.ts";
import { sweepLater } from "./idle_timer.ts";
import type { EvictionReason } from "./memo_types.ts";
import type { Options } from "./options.ts";
import { Releases } from "./releases.ts";
import { emptyRing, first, moveToEnd, remove, type Ring } from "./ring.ts";

/** A result. It is its own node in the list of entries by last use. */
export interface Entry extends Ring {
  value: unknown;
  // Kept only by a store that evicts or reports; otherwise objects are held weakly.
  keys: unknown[] | undefined;
  args: unknown[] | undefined;
  load: Load | undefined;
  age: Age | undefined;
  receipt: undefined;
}

/** What an entry has until its promise settles: its node in the list of loads by start. */
export interface Load extends Ring {
  readonly entry: Entry;
  readonly keys: unknown[];
  readonly sharedUntil: number;
  /** Why the cache gave it up, if `onEvict` is to hear of that when the result arrives. */
  abandonedAs: EvictionReason | undefined;
}

/** What an entry has while its `ttl` runs: its node in the list by age. */
interface Age extends Ring {
  readonly entry: Entry;
  readonly freshUntil: number;
  refreshScheduled: boolean;
}

/**
 * The entries of one memoized function, and the rules by which they leave. An entry is loading or
 * settled, and is in `kept`, in `aside` or gone. No user code runs while one changes state: the
 * clock is read before, and what leaves waits in `releases` until after.
 */
export class Store {
  readonly kept: ArgumentTrie<Entry>;
  /** Loads that callers can join but that take no room: refreshes, and those `maxSize` pushed out. */
  readonly aside = new ArgumentTrie<Entry>(false);
  readonly releases: Releases;
  readonly byUse = emptyRing();
  readonly isTimed: boolean;
  evictions = 0;
  /** The time of the last sweep. */
  now = 0;
  // Time only moves on and limits are the same for all, so each list's first is the next to end.
  readonly #byAge = emptyRing();
  readonly #byStart = emptyRing();
  readonly #options: Options;
  readonly #maxSize: number;
  readonly #isTracked: boolean;
  readonly #clock: (() => number) | undefined;
  #sweepScheduled = false;

  constructor(options: Options) {
    this.#options = options;
    this.#maxSize = options.maxSize ?? Infinity;
    this.#isTracked = (options.maxSize ?? options.ttl ?? options.onEvict) !== undefined;
    this.isTimed = (options.ttl ?? options.maxPending) !== undefined;
    this.#clock = this.isTimed ? forwardClock(options.clock) : undefined;
    this.kept = new ArgumentTrie(!this.#isTracked);
    this.releases = new Releases(options.onEvict);
  }

  /** Makes an entry that is nowhere yet. */
  create(keys: unknown[], args: unknown[], value: unknown): Entry {
    const isTracked = this.#isTracked;
    return {
      previous: undefined,
      next: undefined,
      value,
      keys: isTracked ? keys : undefined,
      args: isTracked ? args : undefined,
      load: undefined,
      age: undefined,
      receipt: undefined,
    };
  }

  /** Marks an entry as loading, and starts its `maxPending`. */
  startLoad(keys: unknown[], entry: Entry): Load {
    const sharedUntil = this.now + (this.#options.maxPending ?? Infinity);
    const load: Load = {
      previous: undefined,
      next: undefined,
      entry,
      keys,
      sharedUntil,
      abandonedAs: undefined,
    };
    entry.load = load;
    if (this.#isTracked || this.isTimed) moveToEnd(load, this.#byStart);
    return load;
  }

  /** Marks an entry as settled, and starts its `ttl`. */
  settle(entry: Entry): void {
    remove(entry.load);
    entry.load = undefined;
    if (this.#options.ttl === undefined) return;
    const freshUntil = this.now + this.#options.ttl;
    entry.age = {
      previous: undefined,
      next: undefined,
      entry,
      freshUntil,
      refreshScheduled: false,
    };
    moveToEnd(entry.age, this.#byAge);
    this.#scheduleSweep();
  }

  /** Keeps an entry under `keys`, which must have none, at the cost of the least recently used. */
  admit(keys: unknown[], entry: Entry): void {
    this.kept.add(keys, entry);
    if (!this.#isTracked) return;
    moveToEnd(entry, this.byUse);
    if (this.kept.size <= this.#maxSize) return;
    const unused = this.byUse.next as Entry;
    if (!unused.load) return this.evict(unused.keys!, unused, "size");
    this.kept.delete(unused.keys!, unused);
    remove(unused);
    this.aside.add(unused.keys!, unused);
  }

  /**
   * A short cut for `admit` where there is no `onEvict` and no time limit: if the store is full,
   * its least recently used entry takes the new value. Tells whether it could.
   */
  recycle(keys: unknown[], value: unknown): boolean {
    const unused = this.byUse.next as Entry;
    if (this.kept.size < this.#maxSize || unused.load) return false;
    this.kept.move(unused.keys!, keys, unused);
    unused.value = value;
    unused.keys = keys;
    unused.args = undefined;
    moveToEnd(unused, this.byUse);
    this.evictions++;
    return true;
  }

  /** Keeps an entry that was aside, instead of the stale one that it may be refreshing. */
  bringBack(keys: unknown[], entry: Entry): void {
    const stale = this.kept.get(keys);
    if (stale) this.evict(keys, stale, "replaced");
    this.aside.delete(keys, entry);
    this.admit(keys, entry);
  }

  isAside(entry: Entry): boolean {
    return entry.load !== undefined && this.aside.get(entry.load.keys) === entry;
  }

  find(keys: unknown[]): Entry | undefined {
    return this.kept.get(keys) ?? this.aside.get(keys);
  }

  holds({ keys, entry }: Load): boolean {
    return this.kept.get(keys) === entry || this.isAside(entry);
  }

  /** Removes an entry without telling anyone. */
  forget(keys: unknown[], entry: Entry): void {
    (this.isAside(entry) ? this.aside : this.kept).delete(keys, entry);
    remove(entry);
    remove(entry.age);
    remove(entry.load);
  }

  evict(keys: unknown[], entry: Entry, reason: EvictionReason): void {
    // A load that is aside or overdue may still fail, and then there is nothing to release.
    const waits = entry.load !== undefined && (reason === "expired" || this.isAside(entry));
    this.forget(keys, entry);
    if (reason === "size" || reason === "expired") this.evictions++;
    if (waits) entry.load!.abandonedAs = reason;
    else this.releases.add(entry.value, reason, entry.args!);
  }

  /** Evicts what `keys` has, kept or aside, and tells whether there was anything. */
  evictKey(keys: unknown[], reason: EvictionReason): boolean {
    const entry = this.find(keys);
    if (!entry) return false;
    this.evict(keys, entry, reason);
    const refresh = this.aside.get(keys);
    if (refresh) this.evict(keys, refresh, reason);
    return true;
  }

  clear(): void {
    for (let entry = first<Entry>(this.byUse); entry; entry = first(this.byUse)) {
      this.evict(entry.keys!, entry, "cleared");
    }
    for (let load = first<Load>(this.#byStart); load; load = first(this.#byStart)) {
      this.evict(load.keys, load.entry, "cleared");
    }
    if (!this.#isTracked) this.kept.clearWeak();
  }

  /** Reads the clock, and evicts the entries whose time is up. */
  sweep(): void {
    if (!this.#clock) return;
    const now = this.#clock();
    this.now = now;
    let age = first<Age>(this.#byAge);
    while (age && this.#endOf(age) <= now) {
      this.evict(age.entry.keys!, age.entry, "expired");
      age = first(this.#byAge);
    }
    let load = first<Load>(this.#byStart);
    while (load && load.sharedUntil <= now) {
      this.evict(load.keys, load.entry, "expired");
      load = first(this.#byStart);
    }
  }

  /** Sweeps before a use of the cache, so that an old value is released before its successor loads. */
  catchUp(): void {
    this.sweep();
    if (!this.releases.isDue) return;
    this.releases.deliver();
    // The hooks took time. Running them again at once might never end.
    this.sweep();
    if (this.releases.isDue) Promise.resolve().then(() => this.releases.deliverInBackground());
  }

  sweepIdle(): void {
    this.#sweepScheduled = false;
    try {
      this.sweep();
    } catch {
      // The clock failed, as the next caller will hear.
      return;
    }
    this.releases.deliverInBackground();
    this.#scheduleSweep();
  }

  #endOf(age: Age): number {
    return age.freshUntil + (this.#options.staleWhileRevalidate ?? 0);
  }

  #scheduleSweep(): void {
    const oldest = first<Age>(this.#byAge);
    if (!oldest || this.#sweepScheduled || this.#endOf(oldest) === Infinity) return;
    this.#sweepScheduled = sweepLater(this, this.#endOf(oldest) - this.now);
  }
}
