import type { Callback } from "../support/checks.ts";
import { Bell } from "./bell.ts";
import { Call, type Caller, Calls, type CallSettings } from "./calls.ts";
import type { Cancellation } from "./cancellation.ts";
import type { AsyncPush, Demand, Producer } from "./producer.ts";

/** Options for `AsyncStream`'s `mapConcurrent`. */
export interface ConcurrentOptions {
  /** Whether results keep the order of their items, as by default, or come as they are ready. */
  ordered?: boolean;
  /**
   * How many finished results may wait, behind a slow item or a slow consumer, without taking up one
   * of the `limit` places. The default is 0, and it may be Infinity.
   */
  readAhead?: number;
  /**
   * The milliseconds, above zero, that each call of the mapper may take. A longer call fails the
   * run with a `TimeoutError`. By default there is no limit.
   */
  timeout?: number;
  /**
   * Calls the mapper again after a failure or a timeout, up to `attempts` calls in all for an item.
   * If the last one fails too, the run fails with its error.
   */
  retry?: {
    attempts: number;
    /** The milliseconds to wait first, 0 by default. `attempt` is the one that failed, from 1. */
    delay?: number | ((attempt: number, error: unknown) => number);
    /** Whether an error is worth another attempt. By default every error is. */
    when?: (error: unknown) => boolean;
  };
  /** Starts at most `limit` calls in any `interval` milliseconds. Every attempt counts. */
  rate?: { limit: number; interval: number };
}

export interface Settings extends CallSettings {
  readonly limit: number;
  readonly ordered: boolean;
  readonly readAhead: number;
}

/** One run. An item counts until it is delivered, which bounds the buffer as well. */
class ConcurrentRun implements Caller {
  readonly #settings: Settings;
  readonly #calls: Calls;
  /** The calls in the order of their delivery: as they have started, or else as they have ended. */
  #first: Call | undefined;
  #last: Call | undefined;
  readonly #output = new Bell();
  #started = 0;
  #settled = 0;
  #delivered = 0;
  /** The index of the first item that has failed. */
  #failedAt = Infinity;
  #inputEnded = false;
  #heldInput: { wake(more: boolean): void; interrupt(reason: unknown): void } | undefined;

  constructor(mapper: Callback, settings: Settings) {
    this.#settings = settings;
    this.#calls = new Calls(mapper, settings, this);
  }

  async run(
    upstream: Producer,
    push: AsyncPush,
    outer: Cancellation,
    input: Cancellation,
  ): Promise<void> {
    const reading = upstream((item) => this.#start(item), input)
      // An error upstream takes its turn like any other outcome.
      .catch((outcome) =>
        this.settle(Object.assign(this.#newCall(undefined), { hasFailed: true, outcome }))
      )
      .then(() => {
        this.#inputEnded = true;
        this.#output.ring();
      });
    try {
      await this.#deliver(push, outer);
    } finally {
      const { reason } = AbortSignal.abort();
      this.#failedAt = -1;
      this.#calls.stop(reason);
      input.cancel(reason);
      this.#heldInput?.interrupt(reason);
      await reading;
    }
  }

  isWanted({ index }: Call): boolean {
    return this.#settings.ordered ? index < this.#failedAt : this.#failedAt === Infinity;
  }

  settle(call: Call): void {
    if (call.hasFailed) this.#failedAt = Math.min(this.#failedAt, call.index);
    call.hasEnded = true;
    if (!this.#settings.ordered) this.#enqueue(call);
    this.#settled++;
    this.#output.ring();
    if (this.#failedAt === Infinity) this.#wakeInputIfRoom();
  }

  #enqueue(call: Call): void {
    if (this.#first) this.#last!.next = call;
    else this.#first = call;
    this.#last = call;
  }

  #newCall(item: unknown): Call {
    const call = new Call(this.#started, item);
    this.#started++;
    if (this.#settings.ordered) this.#enqueue(call);
    return call;
  }

  #start(item: unknown): Demand {
    if (this.#failedAt !== Infinity) return false;
    this.#calls.start(this.#newCall(item));
    return this.#hasRoom() || new Promise((wake, interrupt) => {
      this.#heldInput = { wake, interrupt };
    });
  }

  #hasRoom(): boolean {
    const { limit, readAhead } = this.#settings;
    return this.#started - this.#settled < limit &&
      this.#started - this.#delivered < limit + readAhead;
  }

  #wakeInputIfRoom(): void {
    if (!this.#heldInput || !this.#hasRoom()) return;
    this.#heldInput.wake(this.#failedAt === Infinity);
    this.#heldInput = undefined;
  }

  async #deliver(push: AsyncPush, cancellation: Cancellation): Promise<void> {
    while (!this.#inputEnded || this.#delivered < this.#started) {
      const call = this.#first;
      if (!call?.hasEnded) {
        await this.#output.wait(cancellation);
        continue;
      }
      cancellation.check();
      if (call.hasFailed) throw call.outcome;
      const demand = push(call.outcome);
      if (demand !== true && !await demand) return;
      this.#calls.delivered(call);
      this.#first = call.next;
      call.next = undefined;
      this.#delivered++;
      this.#wakeInputIfRoom();
    }
  }
}

export function throughMapConcurrent(
  upstream: Producer,
  mapper: Callback,
  settings: Settings,
): Producer {
  // Unless paced, a flow of quick items would keep a timeout, or a slow item's I/O, from its turn.
  const needsPacing = settings.timeout < Infinity || settings.readAhead > 0 ||
    (settings.retry !== undefined && !settings.ordered);
  return function producer(push, cancellation): Promise<void> {
    if (needsPacing && !cancellation.isPaced) {
      return cancellation.paced((paced) => producer(push, paced));
    }
    return cancellation.within((input) =>
      new ConcurrentRun(mapper, settings).run(upstream, push, cancellation, input)
    );
  };
}
