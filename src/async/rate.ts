// Keeps what happens within a limit for any window of time.
import { type Moment, now, Timer } from "./timer.ts";

/** The moments of the last window, oldest first. */
export class Moments {
  #moments: Moment[] = [];
  #first = 0;

  get size(): number {
    return this.#moments.length - this.#first;
  }

  get oldest(): Moment {
    return this.#moments[this.#first]!;
  }

  add(moment: Moment): void {
    this.#moments.push(moment);
  }

  dropOldest(): void {
    this.#first++;
    // `shift` would copy a long array each time.
    if (this.#first < this.size) return;
    this.#moments = this.#moments.slice(this.#first);
    this.#first = 0;
  }
}

/** Starts calls in the order in which they were asked for, at most `limit` in any `interval`. */
export class RateLimit {
  readonly #limit: number;
  readonly #interval: number;
  readonly #recent = new Moments();
  readonly #timer = new Timer();
  readonly #waiting = new Set<() => boolean>();

  constructor({ limit, interval }: { limit: number; interval: number }) {
    this.#limit = limit;
    this.#interval = interval;
  }

  /** `start` tells whether it has made a call. */
  inTurn(start: () => boolean): void {
    this.#waiting.add(start);
    if (this.#waiting.size === 1) this.#startDue();
  }

  stop(): void {
    this.#waiting.clear();
    this.#timer.clear();
  }

  #startDue(): void {
    const recent = this.#recent;
    for (const start of this.#waiting) {
      const moment = now();
      while (recent.size > 0 && this.#timer.hasPassed(this.#interval, recent.oldest, moment)) {
        recent.dropOldest();
      }
      if (recent.size >= this.#limit) {
        return this.#timer.set(this.#interval, recent.oldest, () => this.#startDue());
      }
      // Taken after the call, so that the callback cannot have seen a later time.
      if (start()) recent.add(now());
      this.#waiting.delete(start);
    }
  }
}
