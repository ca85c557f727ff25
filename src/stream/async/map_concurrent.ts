import type { Callback } from "../../support/checks.ts";
import type { Cancellation } from "./cancellation.ts";
import type { AsyncPush, Demand, Producer } from "./producer.ts";

type Outcome = { value: unknown } | { error: unknown };

/** One run. An item holds its slot until it is delivered, which bounds the buffer as well. */
class ConcurrentRun {
  readonly #limit: number;
  readonly #mapper: Callback;
  readonly #ordered: boolean;
  readonly #controller = new AbortController();
  /** Outcomes by their turn to be delivered. */
  readonly #ready = new Map<number, Outcome>();
  #started = 0;
  #settled = 0;
  #delivered = 0;
  #hasFailed = false;
  #inputEnded = false;
  #wakeOutput: (() => void) | undefined;
  #wakeInput: ((more: boolean) => void) | undefined;

  constructor(limit: number, mapper: Callback, ordered: boolean) {
    this.#limit = limit;
    this.#mapper = mapper;
    this.#ordered = ordered;
  }

  async run(
    upstream: Producer,
    push: AsyncPush,
    outer: Cancellation,
    input: Cancellation,
  ): Promise<void> {
    const reading = upstream((value) => input.waitFor(this.#start(value)), input)
      // An error upstream takes its turn like any other outcome.
      .catch((error) => this.#settle(this.#nextIndex(), { error }))
      .then(() => {
        this.#inputEnded = true;
        this.#wakeOutput?.();
      });
    try {
      await this.#deliver(push, outer);
    } finally {
      this.#controller.abort();
      input.cancel(this.#controller.signal.reason);
      await reading;
    }
  }

  #start(value: unknown): Demand {
    if (this.#hasFailed) return false;
    const index = this.#nextIndex();
    const mapper = this.#mapper;
    new Promise((resolve) => resolve(mapper(value, index, this.#controller.signal)))
      .then(
        (value) => this.#settle(index, { value }),
        (error) => this.#settle(index, { error }),
      );
    if (this.#started - this.#delivered < this.#limit) return true;
    return new Promise((wake) => {
      this.#wakeInput = wake;
    });
  }

  #nextIndex(): number {
    this.#started++;
    return this.#started - 1;
  }

  #settle(index: number, outcome: Outcome): void {
    this.#hasFailed ||= "error" in outcome;
    this.#ready.set(this.#ordered ? index : this.#settled, outcome);
    this.#settled++;
    this.#wakeOutput?.();
  }

  async #deliver(push: AsyncPush, cancellation: Cancellation): Promise<void> {
    while (!this.#inputEnded || this.#delivered < this.#started) {
      const outcome = this.#ready.get(this.#delivered);
      if (!outcome) {
        await cancellation.wait(
          new Promise<void>((wake) => {
            this.#wakeOutput = wake;
          }),
        );
        continue;
      }
      cancellation.check();
      if ("error" in outcome) throw outcome.error;
      if (!await push(outcome.value)) return;
      this.#ready.delete(this.#delivered);
      this.#delivered++;
      this.#wakeInput?.(!this.#hasFailed);
    }
  }
}

export function throughMapConcurrent(
  upstream: Producer,
  limit: number,
  mapper: Callback,
  ordered: boolean,
): Producer {
  return (push, cancellation) =>
    cancellation.within((input) =>
      new ConcurrentRun(limit, mapper, ordered).run(upstream, push, cancellation, input)
    );
}
