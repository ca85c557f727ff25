/**
 * Why a result left a cache.
 *
 * - `"size"`: it was the least recently used, and `maxSize` was reached.
 * - `"expired"`: it outlived `ttl` and its stale time, or arrived after `maxPending`.
 * - `"replaced"`: it gave way to a newer result for the same key.
 * - `"deleted"`: it was deleted, or was not kept.
 * - `"cleared"`: it was there at `clear()`.
 */
export type EvictionReason = "size" | "expired" | "replaced" | "deleted" | "cleared";

/** Options of `memoize`, for a function from `Args` to `Result`. */
export interface MemoizeOptions<Args extends unknown[] = never, Result = unknown> {
  /**
   * Gives the one value that stands for the arguments, such as an id. It is compared as in a `Map`,
   * so a new array never hits. By default, every argument is part of the key.
   */
  key?: (...args: Args) => unknown;
  /**
   * Keeps at most this many entries, evicting the least recently used. It is a positive integer, or
   * Infinity, which is the default.
   */
  maxSize?: number;
  /**
   * How many milliseconds a result stays fresh, counted from when it arrived. By default a result
   * never expires.
   */
  ttl?: number;
  /**
   * For how many milliseconds after `ttl` a result is still served while it is refreshed. It needs
   * `ttl`. By default no stale result is served.
   */
  staleWhileRevalidate?: number;
  /** For how many milliseconds callers share an unsettled promise; for ever by default. */
  maxPending?: number;
  /**
   * Tells at once whether to keep a result. For a promise, it gets the settled value. If it says
   * no, the callers so far still get the result. By default every result is kept.
   */
  shouldCache?: (result: Awaited<Result>) => boolean;
  /** Hears of errors in a background refresh. A stale result stays until its time is up. */
  onRefreshError?: (error: unknown, args: Args) => void;
  /** The time in milliseconds; `Date.now` by default. A step back counts as no time. */
  clock?: () => number;
  /**
   * Hears once of each result that leaves the cache or is not kept, after the cache has changed.
   * For an async function, the value is the promise.
   */
  onEvict?: (value: Result, reason: EvictionReason, args: Args) => void;
}

/** What a cache has done since it was made. */
export interface CacheStats {
  /** Calls answered from the cache. */
  hits: number;
  /** Calls that ran the function. */
  misses: number;
  /** Entries dropped because of `maxSize`, `ttl` or `maxPending`. */
  evictions: number;
}

/** The cache of a memoized function. */
export interface MemoCache<Args extends unknown[]> {
  /** How many entries there are. */
  readonly size: number;
  /** A snapshot of the counters. */
  readonly stats: CacheStats;
  /** Whether a call with these arguments would be a hit. Does not count as a use. */
  has(...args: Args): boolean;
  /**
   * Forgets the entry for these arguments. Callers that wait for its promise still get the result,
   * which is then not kept.
   *
   * @returns Whether there was an entry.
   */
  delete(...args: Args): boolean;
  /** Forgets every entry. The counters in `stats` go on. */
  clear(): void;
}

/** The function `F`, with its cache. */
export type Memoized<F extends (...args: never) => unknown> = F & {
  /** The function's cache. */
  readonly cache: MemoCache<Parameters<F>>;
};
