import type { Callback } from "../support/checks.ts";
import { Bell } from "./bell.ts";
import type { Cancellation } from "./cancellation.ts";
import { Deadlines } from "./deadlines.ts";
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
}

type Settings = Readonly<Required<ConcurrentOptions> & { limit: number }>;

type CallEnd = { index: number; value: unknown } | { index: number; error: unknown };

/** One run. An item counts until it is delivered, which bounds the buffer as well. */
class ConcurrentRun {
  readonly #mapper: Callback;
  readonly #settings: Settings;
  readonly #controller = new AbortController();
  readonly #deadlines: Deadlines | undefined;
  /** Ended calls by their turn to be delivered. */
  readonly #ready = new Map<number, CallEnd>();
  readonly #output = new Bell();
  #started = 0;
  #settled = 0;
  #delivered = 0;
  #hasFailed = false;
  #inputEnded = false;
  #wakeInput: ((more: boolean) => void) | undefined;

  constructor(mapper: Callback, settings: Settings) {
    this.#mapper = mapper;
    this.#settings = settings;
    if (settings.timeout < Infinity) this.#deadlines = new Deadlines(settings.timeout);
  }

  async run(
    upstream: Producer,
    push: AsyncPush,
    outer: Cancellation,
    input: Cancellation,
  ): Promise<void> {
    const reading = upstream((value) => input.waitFor(this.#start(value)), input)
      // An error upstream takes its turn like any other outcome.
      .catch((error) => this.#settle({ index: this.#nextIndex(), error }))
      .then(() => {
        this.#inputEnded = true;
        this.#output.ring();
      });
    try {
      await this.#deliver(push, outer);
    } finally {
      this.#controller.abort();
      const { reason } = this.#controller.signal;
      this.#deadlines?.abortAll(reason);
      input.cancel(reason);
      await reading;
    }
  }

  #start(value: unknown): Demand {
    if (this.#hasFailed) return false;
    const index = this.#nextIndex();
    const mapper = this.#mapper;
    const signal =
      this.#deadlines?.start(index, value, (error) => this.#settle({ index, error })) ??
        this.#controller.signal;
    new Promise((resolve) => resolve(mapper(value, index, signal)))
      .then(
        (value) => this.#finish({ index, value }),
        (error) => this.#finish({ index, error }),
      );
    if (this.#hasRoom()) return true;
    return new Promise((wake) => {
      this.#wakeInput = wake;
    });
  }

  #hasRoom(): boolean {
    const { limit, readAhead } = this.#settings;
    return this.#started - this.#settled < limit &&
      this.#started - this.#delivered < limit + readAhead;
  }

  #nextIndex(): number {
    this.#started++;
    return this.#started - 1;
  }

  /** What a mapper gives after its timeout is dropped. */
  #finish(outcome: CallEnd): void {
    if (this.#deadlines?.finish(outcome.index) !== false) this.#settle(outcome);
  }

  #settle(outcome: CallEnd): void {
    this.#hasFailed ||= "error" in outcome;
    this.#ready.set(this.#settings.ordered ? outcome.index : this.#settled, outcome);
    this.#settled++;
    this.#output.ring();
    if (!this.#hasFailed && this.#hasRoom()) this.#wakeInput?.(true);
  }

  async #deliver(push: AsyncPush, cancellation: Cancellation): Promise<void> {
    while (!this.#inputEnded || this.#delivered < this.#started) {
      const outcome = this.#ready.get(this.#delivered);
      if (!outcome) {
        await this.#output.wait(cancellation);
        continue;
      }
      cancellation.check();
      if ("error" in outcome) throw outcome.error;
      if (!await push(outcome.value)) return;
      this.#deadlines?.delivered(outcome.index);
      this.#ready.delete(this.#delivered);
      this.#delivered++;
      if (this.#hasRoom()) this.#wakeInput?.(!this.#hasFailed);
    }
  }
}

export function throughMapConcurrent(
  upstream: Producer,
  mapper: Callback,
  settings: Settings,
): Producer {
  // Unless paced, a flow of quick items would keep a timeout, or a slow item's I/O, from its turn.
  const needsPacing = settings.timeout < Infinity || settings.readAhead > 0;
  return function producer(push, cancellation): Promise<void> {
    if (needsPacing && !cancellation.watch) {
      return cancellation.paced((paced) => producer(push, paced));
    }
    return cancellation.within((input) =>
      new ConcurrentRun(mapper, settings).run(upstream, push, cancellation, input)
    );
  };
}
