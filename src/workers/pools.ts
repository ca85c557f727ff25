// Finds the workers that a run is to use. It is apart from WorkerPool, which brings the library along.
import { checkOptionalFunction, checkSignal, complaint, isObject } from "../support/checks.ts";
import { builtinModule } from "../support/platform.ts";
import { Scheduler } from "./scheduler.ts";
import type { WorkerPool } from "./worker_pool.ts";

/** Where and how parallel work runs. */
export interface ParallelOptions {
  /** The pool to use; `WorkerPool.shared` by default. */
  pool?: WorkerPool;
  /** Rejects the work at once. The workers stop after the chunks that they are on. */
  signal?: AbortSignal;
  /**
   * Hears how many of the source's items, of the image's rows or of a text's bytes are done. A
   * text's total is Infinity until it has ended. If it gives a promise, the run waits for that.
   */
  onProgress?: (done: number, total: number) => unknown;
}

/** Short, since nobody closes the shared pool and a script's end waits for it. */
const SHARED_IDLE_MS = 200;

export const schedulers: WeakMap<WorkerPool, Scheduler> = new WeakMap();
let shared: Scheduler | undefined;

export function coreCount(): number {
  return globalThis.navigator?.hardwareConcurrency ??
    builtinModule<{ availableParallelism(): number }>("os")?.availableParallelism() ?? 2;
}

export function sharedScheduler(): Scheduler {
  if (shared?.isClosed !== false) shared = new Scheduler(coreCount(), SHARED_IDLE_MS);
  return shared;
}

/** Gives a checked copy. */
export function checkParallelOptions(
  options: ParallelOptions,
): ParallelOptions {
  const action = "run in parallel";
  if (!isObject(options as unknown)) {
    throw new TypeError(complaint(action, "options must be an object", options));
  }
  const { pool, signal, onProgress } = options;
  if (pool !== undefined && !schedulers.has(pool)) {
    throw new TypeError(complaint(action, "pool must be a WorkerPool", pool));
  }
  if (signal !== undefined) checkSignal(signal, action);
  checkOptionalFunction(onProgress, action, "onProgress");
  return { pool, signal, onProgress };
}

export function schedulerOf({ pool }: ParallelOptions): Scheduler {
  return pool ? schedulers.get(pool)! : sharedScheduler();
}
