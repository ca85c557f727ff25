// Chunks that do not wait for ever to fill.
import { Bell } from "./bell.ts";
import type { Cancellation } from "./cancellation.ts";
import { closingLanes, Lane } from "./lane.ts";
import type { AsyncPush, Producer } from "./producer.ts";
import { now, Timer } from "./timer.ts";

/** Options for `AsyncStream`'s `chunks`. */
export interface ChunkOptions {
  /**
   * The milliseconds after its first item at which a chunk goes on, full or not. By default a chunk
   * waits until it is full, or the source ends.
   */
  maxWait?: number;
}

/** One run. The source fills a chunk in its own lane, so a due one need not wait for a read. */
class ChunkRun {
  readonly #size: number;
  readonly #maxWait: number;
  readonly #lane = new Lane();
  readonly #timer = new Timer();
  readonly #bell = new Bell();
  #items: unknown[] = [];
  #isDue = false;
  #isOver = false;

  constructor(size: number, maxWait: number) {
    this.#size = size;
    this.#maxWait = maxWait;
  }

  async run(upstream: Producer, push: AsyncPush, cancellation: Cancellation): Promise<void> {
    const reader = { accept: (item: unknown) => this.#add(item), ended: this.#bell.ring };
    this.#lane.start(upstream, reader, cancellation);
    await closingLanes([this.#lane], () =>
      this.#deliver(push, cancellation).finally(() => {
        this.#isOver = true;
        this.#timer.clear();
      }));
  }

  #add(item: unknown): boolean {
    if (this.#isOver) return false;
    const length = this.#items.push(item);
    if (length === this.#size) this.#setDue();
    else if (length === 1) this.#timer.set(this.#maxWait, now(), () => this.#setDue());
    return length < this.#size;
  }

  #setDue(): void {
    this.#isDue = true;
    this.#bell.ring();
  }

  async #deliver(push: AsyncPush, cancellation: Cancellation): Promise<void> {
    const lane = this.#lane;
    for (;;) {
      while (!this.#isDue && !lane.hasEnded) await this.#bell.wait(cancellation);
      cancellation.check();
      if (lane.failure) throw lane.failure.error;
      const chunk = this.#items;
      if (chunk.length === 0) return;
      this.#timer.clear();
      this.#items = [];
      this.#isDue = false;
      // A lane that fills the next chunk meanwhile stays held until that one is delivered.
      const isHeldForThis = lane.isHeld;
      if (!await push(chunk)) return;
      if (isHeldForThis) lane.release();
    }
  }
}

export function throughTimedChunks(upstream: Producer, size: number, maxWait: number): Producer {
  // Paced, or a source that is always busy would keep the timer from firing.
  return (push, cancellation) =>
    cancellation.paced((paced) => new ChunkRun(size, maxWait).run(upstream, push, paced));
}
