import type { Cancellation } from "./cancellation.ts";
import type { Demand, Producer } from "./producer.ts";

/** Who reads a lane. */
export interface LaneReader {
  /** Takes an item, and tells whether there is room for another. If not, the lane is held. */
  accept(item: unknown): boolean;
  /** Hears that the lane has ended or failed. */
  ended(): void;
}

/** Runs a producer beside its consumer, so that either can wait while the other goes on. */
export class Lane {
  hasEnded = false;
  failure: { error: unknown } | undefined;
  #input: Cancellation | undefined;
  #finished: Promise<void> | undefined;
  #resume: ((more: boolean) => void) | undefined;

  start(producer: Producer, reader: LaneReader, cancellation: Cancellation): void {
    const running = cancellation.within((input) => {
      this.#input = input;
      return producer((item) => reader.accept(item) || input.waitFor(this.#hold()), input);
    });
    this.#finished = running.catch((error) => {
      this.failure = { error };
    }).then(() => {
      this.hasEnded = true;
      reader.ended();
    });
  }

  get isHeld(): boolean {
    return this.#resume !== undefined;
  }

  /** Lets a held producer go on. */
  release(): void {
    this.#resume?.(true);
    this.#resume = undefined;
  }

  /** Ends the producer and waits for its cleanup. Throws only if a source fails to close. */
  async close(): Promise<void> {
    if (this.hasEnded) return;
    // A held producer can be told to stop, as `take` would. Any other must be interrupted.
    const resume = this.#resume;
    if (resume) resume(false);
    else this.#input?.cancel(new DOMException("The run has ended", "AbortError"));
    await this.#finished;
    if (resume && this.failure) throw this.failure.error;
  }

  #hold(): Demand {
    return new Promise((resume) => {
      this.#resume = resume;
    });
  }
}

/** Runs `work`, and then closes all lanes at once. An earlier error outranks one from closing. */
export async function closingLanes(
  lanes: readonly Lane[],
  work: () => Promise<void>,
): Promise<void> {
  const worked = await Promise.allSettled([work()]);
  const closed = await Promise.allSettled(lanes.map((lane) => lane.close()));
  for (const outcome of [...worked, ...closed]) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
}
