import { checkDuration, checkFunction, checkInteger } from "../support/checks.ts";
import { cloning, SEND } from "./cloning.ts";
import { LIBRARY } from "./library_recipes.ts";
import { coreCount, schedulers, sharedScheduler } from "./pools.ts";
import { Scheduler } from "./scheduler.ts";
import { jobOf } from "./ship.ts";

/** Options of a {@linkcode WorkerPool}. */
export interface PoolOptions {
  /** The most workers that run at once; the number of cores by default. */
  size?: number;
  /** Milliseconds without work after which the workers end, so that the process can; 5,000 by default. */
  idleTimeout?: number;
}

let shared: WorkerPool | undefined;

/**
 * Workers for parallel streams, images and single tasks. They start on first use, and one that dies
 * is replaced.
 *
 * @example
 * ```ts
 * import { WorkerPool } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * await using pool = new WorkerPool({ size: 2 });
 * assertEquals(await pool.run((a, b) => a ** b, 2, 10), 1024);
 * ```
 */
export class WorkerPool implements AsyncDisposable {
  /** The most workers that run at once. */
  readonly size: number;

  /**
   * Makes a pool, with no workers yet. By default it has up to one worker for each core, and they
   * end after 5 seconds without work.
   *
   * @throws {RangeError} If `size` is not a positive integer, or `idleTimeout` is negative or no
   * number.
   */
  constructor({ size = coreCount(), idleTimeout = 5000 }: PoolOptions = {}) {
    this.size = checkInteger(size, 1, "make a pool", "size");
    schedulers.set(
      this,
      new Scheduler(size, checkDuration(idleTimeout, "make a pool", "idleTimeout")),
    );
  }

  /** The pool used when none is given. It needs no closing; if it is closed, a new one takes its place. */
  static get shared(): WorkerPool {
    shared ??= new WorkerPool();
    schedulers.set(shared, sharedScheduler());
    return shared;
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "WorkerPool";
  }

  /**
   * Calls `task` in a worker, as soon as one is free.
   *
   * @param task Travels as source text, so it cannot use the variables around it; see `portable`
   * and `portableImport`. It may be async.
   * @param args Plain data, which is copied now.
   * @returns A copy of the task's result. It rejects with a copy of what the task throws.
   * @throws {TypeError} As a rejection, if the pool is closed, or an argument or the result cannot
   * be copied, as a function or an instance of your class cannot.
   */
  async run<Args extends unknown[], R>(
    task: (...args: Args) => R,
    ...args: Args
  ): Promise<Awaited<R>> {
    const job = jobOf(checkFunction(task, "run a task", "task"), LIBRARY);
    // Cloned now, since the caller may change them while the task waits for a worker.
    const call = { args: cloning.snapshot(args, SEND) };
    return await schedulers.get(this)!.submit(job, () => call) as Awaited<R>;
  }

  /**
   * Ends the workers, and rejects the tasks that are not done. A closed pool cannot be used again.
   * Closing it twice does no harm.
   */
  close(): Promise<void> {
    if (this === shared) shared = undefined;
    return Promise.resolve(schedulers.get(this)!.close());
  }

  /** Closes the pool at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
