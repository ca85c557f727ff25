import type { Cancellation } from "./cancellation.ts";
import { type AsyncPush, type Demand, ignore, pushEach } from "./producer.ts";

/** Emits that nobody awaits pile up, so an endless mapper would otherwise fill the memory. */
const MAX_QUEUED = 1_000_000;

/** Takes emitted items at any time, and queues them while the stage downstream is busy. */
export class Outlet {
  /** What downstream last said, or a promise of what it says once the queue is empty. */
  #demand: Demand = true;
  /** Kept, so that a mapper cannot swallow a later stage's error. */
  #failure: { error: unknown } | undefined;
  #queue: unknown[] = [];
  readonly #push: AsyncPush;
  readonly #cancellation: Cancellation;

  constructor(push: AsyncPush, cancellation: Cancellation) {
    this.#push = push;
    this.#cancellation = cancellation;
  }

  send(value: unknown): Demand {
    if (this.#failure || this.#demand === false) return false;
    try {
      if (this.#demand === true) this.#pushNow(value);
      else this.#enqueue(value);
    } catch (error) {
      this.#failure = { error };
      this.#queue = [];
      throw error;
    }
    return this.#demand;
  }

  /** Whether downstream wants more, once all that was sent is delivered. Throws what it threw. */
  settled(): Demand {
    if (typeof this.#demand !== "boolean") return this.#demand.then(() => this.settled());
    if (this.#failure) throw this.#failure.error;
    return this.#demand;
  }

  #pushNow(value: unknown): void {
    this.#cancellation.check();
    const demand = this.#push(value);
    if (typeof demand === "boolean") {
      this.#demand = demand;
    } else {
      this.#demand = this.#drain(demand);
      // Whoever sent the item may not be listening; the stage awaits this again before it ends.
      this.#demand.catch(ignore);
    }
  }

  #enqueue(value: unknown): void {
    this.#queue.push(value);
    if (this.#queue.length <= MAX_QUEUED) return;
    throw new RangeError(`Cannot emit an item: over ${MAX_QUEUED} are waiting: await each emit`);
  }

  async #drain(first: Promise<boolean>): Promise<boolean> {
    try {
      let more = await first;
      while (more && this.#queue.length > 0) {
        const batch = this.#queue;
        this.#queue = [];
        more = await pushEach(batch, this.#push, this.#cancellation);
      }
      this.#demand = more;
      return more;
    } catch (error) {
      this.#failure ??= { error };
      throw error;
    }
  }
}
