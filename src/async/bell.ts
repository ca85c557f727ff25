import type { Cancellation } from "./cancellation.ts";

/** Lets one loop sleep until something has changed. A ring that nobody waits for is lost. */
export class Bell {
  #wake: (() => void) | undefined;

  readonly ring = (): void => {
    // To resolve a promise a second time is slow, as the host is told of it.
    const wake = this.#wake;
    this.#wake = undefined;
    wake?.();
  };

  /** Settles at the next ring, or rejects when the run is cancelled. */
  wait(cancellation: Cancellation): void | PromiseLike<void> {
    return cancellation.wait(
      new Promise<void>((wake) => {
        this.#wake = wake;
      }),
    );
  }
}
