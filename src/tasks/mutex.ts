import { checkFunction, checkSignal } from "../support/checks.ts";

/**
 * Lets async tasks take turns, in the order in which they asked. It is not re-entrant: a task that
 * asks again for the lock it holds waits forever.
 *
 * @example
 * ```ts
 * import { Mutex } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const mutex = new Mutex();
 * let balance = 0;
 * const deposit = () => mutex.withLock(async () => balance = await Promise.resolve(balance) + 1);
 * await Promise.all([deposit(), deposit()]);
 * assertEquals(balance, 2);
 * ```
 */
export class Mutex {
  #locked = false;
  readonly #waiting = new Set<() => void>();

  /** Whether a task holds the lock. */
  get locked(): boolean {
    return this.#locked;
  }

  /** Runs `task` with the lock, and releases it however that ends. `signal` aborts only the wait. */
  async withLock<T>(task: () => T, { signal }: { signal?: AbortSignal } = {}): Promise<Awaited<T>> {
    checkFunction(task, "take a lock", "task");
    if (signal !== undefined) checkSignal(signal, "take a lock").throwIfAborted();
    if (this.#locked) await this.#turn(signal);
    this.#locked = true;
    try {
      return await task();
    } finally {
      // The lock passes straight to the next in line, so that no newcomer can slip in.
      const [next] = this.#waiting;
      if (next) next();
      else this.#locked = false;
    }
  }

  #turn(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(grant);
        signal?.removeEventListener("abort", abort);
      };
      const grant = (): void => {
        leave();
        resolve();
      };
      const abort = (): void => {
        leave();
        reject(signal!.reason);
      };
      this.#waiting.add(grant);
      signal?.addEventListener("abort", abort);
    });
  }
}
