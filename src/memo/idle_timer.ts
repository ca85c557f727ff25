import { MAX_DELAY_MS } from "../support/checks.ts";

const MIN_DELAY_MS = 100;

/**
 * Lets an idle cache empty itself, while keeping neither the process nor the cache alive. Tells
 * whether the host allowed it; a cache without the timer still drops expired entries when used.
 */
export function sweepLater(store: { sweepIdle(): void }, delay: number): boolean {
  try {
    startTimer(new WeakRef(store), Math.min(Math.max(delay, MIN_DELAY_MS), MAX_DELAY_MS));
    return true;
  } catch {
    // Cloudflare's workerd forbids timers outside a request, and may have no WeakRef.
    return false;
  }
}

// A function of its own, so that the timer's closure cannot hold the store.
function startTimer(store: WeakRef<{ sweepIdle(): void }>, delay: number): void {
  const timer = setTimeout(() => store.deref()?.sweepIdle(), delay) as number | { unref?(): void };
  if (typeof timer === "object") timer.unref?.();
  else (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
}
