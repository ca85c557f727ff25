import { show } from "../support/show.ts";
import { now, Timer } from "./timer.ts";

/**
 * Gives each item of a concurrent run a signal and a timer of its own. The timer ends with the
 * mapper's call, so it cannot cut off a body that is read later. The signal is kept only until the
 * item is delivered, or memory would grow with the run.
 */
export class Deadlines {
  readonly #ms: number;
  readonly #timers = new Map<number, Timer>();
  readonly #controllers = new Map<number, AbortController>();

  constructor(ms: number) {
    this.#ms = ms;
  }

  /** Starts an item's time, and gives its signal. */
  start(index: number, value: unknown, onTimeout: (error: Error) => void): AbortSignal {
    const controller = new AbortController();
    const timer = new Timer();
    this.#controllers.set(index, controller);
    this.#timers.set(index, timer);
    timer.set(this.#ms, now(), () => {
      const item = `the item at index ${index}, ${show(value)}`;
      const message = `Cannot map ${item}: it took longer than ${this.#ms} ms`;
      const error = new DOMException(message, "TimeoutError");
      this.#timers.delete(index);
      onTimeout(error);
      controller.abort(error);
    });
    return controller.signal;
  }

  /** Stops an item's timer, and tells whether that was in time. */
  finish(index: number): boolean {
    this.#timers.get(index)?.clear();
    return this.#timers.delete(index);
  }

  delivered(index: number): void {
    this.#controllers.delete(index);
  }

  abortAll(reason: unknown): void {
    for (const timer of this.#timers.values()) timer.clear();
    for (const controller of this.#controllers.values()) controller.abort(reason);
  }
}
