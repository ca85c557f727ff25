import type { Demand } from "./producer.ts";
import { type Duty, Watch } from "./watch.ts";

type Work = (inner: Cancellation) => Promise<void>;

/**
 * Interrupts a run's waits. Only the innermost is interrupted, so that sources close inner first.
 * An AbortSignal's listeners would be too slow to add for each item.
 */
export class Cancellation {
  /**
   * Present under or around a signal, and in paced work. The run's own cancelling waits for sources to close;
   * an abort does not.
   */
  readonly watch: Watch | undefined;
  #cancelled: { reason: unknown } | undefined;
  readonly #waiters: Set<(reason: unknown) => void> | undefined;

  /** One that is not `possible` costs nothing to wait on. */
  constructor(possible: boolean, watch?: Watch) {
    this.watch = watch;
    if (possible) this.#waiters = new Set();
  }

  cancel(reason: unknown): void {
    if (this.#cancelled) return;
    this.#cancelled = { reason };
    for (const interrupt of this.#waiters!) interrupt(reason);
    this.#waiters!.clear();
  }

  get isCancelled(): boolean {
    return this.#cancelled !== undefined;
  }

  get isPaced(): boolean {
    return this.watch?.pacer !== undefined;
  }

  /** Throws the reason, if there is one. */
  check(): void {
    if (this.#cancelled) throw this.#cancelled.reason;
  }

  /** Something that a long loop must wait for, so that a timer gets its chance to abort the run. */
  pause(): PromiseLike<void> | undefined {
    const pausing = this.watch?.pacer?.pause();
    return pausing && this.wait(pausing) as PromiseLike<void>;
  }

  /** Settles as `work` does, unless cancelled first. A later rejection of `work` is then dropped. */
  wait<T>(work: T | PromiseLike<T>): T | PromiseLike<T> {
    const waiters = this.#waiters;
    if (!waiters) return work;
    return new Promise<T>((resolve, reject) => {
      if (this.#cancelled) reject(this.#cancelled.reason);
      else waiters.add(reject);
      Promise.resolve(work).then((value) => {
        waiters.delete(reject);
        resolve(value);
      }, (error) => {
        waiters.delete(reject);
        reject(error);
      });
    });
  }

  /** Like `wait`, but an answer that is there already stays as it is. */
  waitFor(demand: Demand): Demand {
    return typeof demand === "boolean" ? demand : this.wait(demand) as Demand;
  }

  /** Runs `work` with a cancellation of its own, which this one passes its own on to. */
  async within(work: Work, duty?: Duty): Promise<void> {
    const watch = duty && new Watch(duty, this.watch);
    const inner = new Cancellation(true, watch ?? this.watch);
    const passOn = (reason: unknown): void => inner.cancel(reason);
    if (this.#cancelled) passOn(this.#cancelled.reason);
    this.#waiters?.add(passOn);
    watch?.listen(() => {
      const isNews = !inner.isCancelled;
      passOn(watch.abort!.reason);
      if (isNews) watch.spread();
    });
    try {
      await work(inner);
      if (watch?.hasCutAClose) throw watch.abort!.reason;
    } finally {
      this.#waiters?.delete(passOn);
      watch?.stop();
    }
  }

  /** Runs `work` so that its loops let timers and I/O run now and then, as they do under a signal. */
  paced(work: Work): Promise<void> {
    return this.isPaced ? work(this) : this.within(work, { isPaced: true });
  }
}
