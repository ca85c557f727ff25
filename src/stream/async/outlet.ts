import type { Cancellation } from "./cancellation.ts";
import { type AsyncPush, type Demand, pushEach } from "./producer.ts";

/** Emits that nobody awaits pile up, so an endless mapper would otherwise fill the memory. */
export const MAX_QUEUED = 1_000_000;

/** Takes items at any time, and queues them while the stage downstream is busy. */
export class Outlet {
  /** What downstream last said, or a promise of what it says once the queue is empty. */
  demand: Demand = true;
  #queue: unknown[] = [];
  readonly #push: AsyncPush;
  readonly #cancellation: Cancellation;
  readonly #limit: number;

  constructor(push: AsyncPush, cancellation: Cancellation, limit = Infinity) {
    this.#push = push;
    this.#cancellation = cancellation;
    this.#limit = limit;
  }

  send(value: unknown): Demand {
    if (this.demand === true) {
      this.#cancellation.check();
      const demand = this.#push(value);
      if (typeof demand === "boolean") return this.demand = demand;
      this.demand = this.#drain(demand);
      // Whoever sent the item may not be listening yet; the stage awaits this again before it ends.
      this.demand.catch(() => {});
    } else if (this.demand !== false && this.#queue.push(value) > this.#limit) {
      throw new RangeError(`Cannot emit an item: over ${this.#limit} are waiting: await each emit`);
    }
    return this.demand;
  }

  async #drain(first: Promise<boolean>): Promise<boolean> {
    let more = await first;
    while (more && this.#queue.length > 0) {
      const batch = this.#queue;
      this.#queue = [];
      more = await pushEach(batch, this.#push, this.#cancellation);
    }
    return this.demand = more;
  }

  /** Fails with `error`, but only after the items that came before it have been delivered. */
  async failAfterQueue(error: unknown): Promise<boolean> {
    if (this.#queue.length > this.#limit) this.#queue = [];
    await this.demand;
    throw error;
  }
}
