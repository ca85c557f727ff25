// A timer that is never early, and the clock that it goes by.
import { MAX_DELAY_MS } from "../support/checks.ts";

/** A reading of the monotonic clock, and of `Date`, which only serves to notice faked timers. */
export interface Moment {
  readonly uptime: number;
  readonly date: number;
}

/** The globals are looked up each time, because tests replace them. */
export function now(): Moment {
  return { uptime: performance.now(), date: Date.now() };
}

/** `Date` counts whole milliseconds, so the two clocks may differ by this much. */
const ROUNDING_MS = 2;

/** Waits for one thing at a time, for any length of time. */
export class Timer {
  #handle: ReturnType<typeof setTimeout> | undefined;
  /** Some test tools fake timers and `Date` but not `performance`, which would never catch up. */
  #isFaked = false;

  /** Whether `later` is at least `ms` after `earlier`. */
  hasPassed(ms: number, earlier: Moment, later: Moment): boolean {
    return this.#passed(earlier, later) >= ms;
  }

  /** Calls `ring` when `ms` have passed since `start`, and never before this call has returned. */
  set(ms: number, start: Moment, ring: () => void): void {
    this.clear();
    const { uptime, date } = now();
    const byDate = date - start.date;
    // The shorter time is early on neither clock, whichever turns out to be the timers' own.
    const passed = this.#isFaked ? byDate : Math.min(uptime - start.uptime, byDate);
    this.#wait(ms - Math.max(passed, 0), ms, start, ring);
  }

  clear(): void {
    if (this.#handle !== undefined) clearTimeout(this.#handle);
    this.#handle = undefined;
  }

  #passed(earlier: Moment, later: Moment): number {
    return this.#isFaked ? later.date - earlier.date : later.uptime - earlier.uptime;
  }

  #wait(delay: number, ms: number, start: Moment, ring: () => void): void {
    this.#handle = setTimeout(() => {
      this.#handle = undefined;
      const moment = now();
      const isDueByDate = moment.date - start.date >= ms;
      this.#isFaked ||= isDueByDate && moment.uptime - start.uptime < ms - ROUNDING_MS;
      const left = ms - this.#passed(start, moment);
      if (left > 0) this.#wait(left, ms, start, ring);
      else ring();
    }, Math.ceil(Math.max(0, Math.min(delay, MAX_DELAY_MS))));
  }
}
