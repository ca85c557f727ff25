import type { Demand } from "./producer.ts";

/**
 * Interrupts a run's waits. Only the innermost is interrupted, so that sources close inner first.
 * An AbortSignal's listeners would be too slow to add for each item.
 */
export class Cancellation {
  #cancelled: { reason: unknown } | undefined;
  readonly #waiters: Set<(reason: unknown) => void> | undefined;

  /** One that is not `possible` costs nothing to wait on. */
  constructor(possible = true) {
    if (possible) this.#waiters = new Set();
  }

  cancel(reason: unknown): void {
    if (this.#cancelled) return;
    this.#cancelled = { reason };
    for (const interrupt of this.#waiters!) interrupt(reason);
    this.#waiters!.clear();
  }

  /** Throws the reason, if there is one. */
  check(): void {
    if (this.#cancelled) throw this.#cancelled.reason;
  }

  /** Settles as `work` does, unless cancelled first. A later rejection of `work` is then dropped. */
  wait<T>(work: T | PromiseLike<T>): T | PromiseLike<T> {
    const waiters = this.#waiters;
    if (!waiters) return work;
    return new Promise<T>((resolve, reject) => {
      if (this.#cancelled) reject(this.#cancelled.reason);
      else waiters.add(reject);
      Promise.resolve(work).then(
        (value) => (waiters.delete(reject), resolve(value)),
        (error) => (waiters.delete(reject), reject(error)),
      );
    });
  }

  /** Like `wait`, but an answer that is there already stays as it is. */
  waitFor(demand: Demand): Demand {
    return typeof demand === "boolean" ? demand : this.wait(demand) as Demand;
  }

  /** Runs `work` with a cancellation of its own, which this one and `signal` pass theirs on to. */
  async within(work: (inner: Cancellation) => Promise<void>, signal?: AbortSignal): Promise<void> {
    const inner = new Cancellation();
    const passOn = (reason: unknown): void => inner.cancel(reason);
    const onAbort = (): void => inner.cancel(signal!.reason);
    if (this.#cancelled) passOn(this.#cancelled.reason);
    if (signal?.aborted) onAbort();
    this.#waiters?.add(passOn);
    signal?.addEventListener("abort", onAbort);
    try {
      await work(inner);
    } finally {
      this.#waiters?.delete(passOn);
      signal?.removeEventListener("abort", onAbort);
    }
  }
}
