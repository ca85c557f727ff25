/**
 * Memoized functions, lazy values and the `@memoized` decorator.
 *
 * @module
 */
export { type Lazy, lazy, type ResettableLazy } from "../memo/lazy.ts";
export type {
  CacheStats,
  EvictionReason,
  MemoCache,
  Memoized,
  MemoizeOptions,
} from "../memo/memo_types.ts";
export { memoize } from "../memo/memoize.ts";
export { cacheOf, memoized } from "../memo/decorator.ts";
