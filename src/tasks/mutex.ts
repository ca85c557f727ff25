import { listenForAbort } from "../support/aborts.ts";
import { checkFunction, checkSignal } from "../support/checks.ts";

interface Waiter {
  readonly grant: () => void;
  earlier: Waiter | undefined;
  later: Waiter | undefined;
}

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
  // A linked list, since finding the first of a Set gets slower with each one that has left it.
  #first: Waiter | undefined;
  #last: Waiter | undefined;

  /** Whether a task holds the lock. */
  get locked(): boolean {
    return this.#locked;
  }

  /**
   * Waits for the lock, runs `task`, and releases the lock however that ends. The option `signal`
   * aborts only the wait, not a task that has started.
   *
   * @param task May be async, and the lock is then held until its promise settles. It must not wait
   * for this same lock.
   * @returns What `task` gives. It rejects with the task's error, or with the signal's reason.
   */
  async withLock<T>(task: () => T, { signal }: { signal?: AbortSignal } = {}): Promise<Awaited<T>> {
    checkFunction(task, "take a lock", "task");
    if (signal !== undefined) checkSignal(signal, "take a lock").throwIfAborted();
    if (this.#locked) await this.#turn(signal);
    this.#locked = true;
    try {
      return await task();
    } finally {
      // The lock passes straight to the next in line, so that no newcomer can slip in.
      if (this.#first) this.#first.grant();
      else this.#locked = false;
    }
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "Mutex";
  }

  #turn(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#remove(waiter);
        stopListening?.();
      };
      const grant = (): void => {
        leave();
        resolve();
      };
      const abort = (): void => {
        leave();
        reject(signal!.reason);
      };
      const waiter: Waiter = { grant, earlier: this.#last, later: undefined };
      if (this.#last) this.#last.later = waiter;
      else this.#first = waiter;
      this.#last = waiter;
      const stopListening = signal && listenForAbort(signal, abort);
    });
  }

  #remove({ earlier, later }: Waiter): void {
    if (earlier) earlier.later = later;
    else this.#first = later;
    if (later) later.earlier = earlier;
    else this.#last = earlier;
  }
}
