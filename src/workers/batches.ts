// Hands out a job in batches as workers come free, and takes the results in order.
import { listenForAbort } from "../support/aborts.ts";
import { isThenable } from "../support/checks.ts";
import type { Call } from "./scheduler.ts";
import type { Job } from "./ship.ts";
import { type ParallelOptions, schedulerOf } from "./pools.ts";

/** Long enough that messages cost little, and short enough to stop and share out promptly. */
const TARGET_BATCH_MS = 20;
/** Each worker gets at least about this many batches, in case the items' costs are uneven. */
const MIN_BATCHES_PER_WORKER = 8;

/** Work on `total` items, which may be cut only at multiples of `chunkSize`. */
export interface Work {
  readonly job: Job;
  readonly total: number;
  readonly chunkSize: number;
  call(from: number, to: number): Call;
  /** Whether this result is the answer, so that nothing after it is needed. */
  isFinal?(result: unknown): boolean;
  /** Takes each batch's result, in source order. */
  take(result: unknown, from: number): boolean | void;
}

type BatchEnd = { to: number; result: unknown } | { error: unknown };

export async function runBatches(work: Work, options: ParallelOptions): Promise<void> {
  const { job, total, chunkSize } = work;
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const scheduler = schedulerOf(options);
  const outcomes = new Map<number, BatchEnd>();
  let handedOut = 0;
  let isStopped = false;
  let wake: (() => void) | undefined;

  async function feedOneWorker(): Promise<void> {
    for (let wanted = 1; !isStopped && handedOut < total;) {
      let from: number | undefined;
      let to = 0;
      let startedAt = 0;
      const prepare = (): Call | undefined => {
        if (isStopped || handedOut >= total) return undefined;
        const share = Math.min((total - handedOut) / 2, total / MIN_BATCHES_PER_WORKER) /
          scheduler.size;
        wanted = Math.max(1, Math.floor(Math.min(wanted, share / chunkSize)));
        from = handedOut;
        to = Math.min(total, from + wanted * chunkSize);
        handedOut = to;
        startedAt = performance.now();
        return work.call(from, to);
      };
      try {
        const result = await scheduler.submit(job, prepare);
        if (from === undefined) return;
        outcomes.set(from, { to, result });
        isStopped ||= work.isFinal?.(result) === true;
        wanted *= Math.min(4, TARGET_BATCH_MS / (performance.now() - startedAt));
      } catch (error) {
        // It waits its turn, so that the outcome is the one that a sequential run would have.
        outcomes.set(from ?? handedOut, { error });
        isStopped = true;
      }
      wake?.();
    }
  }

  function onAbort(): void {
    isStopped = true;
    wake?.();
  }

  const stopListening = signal && listenForAbort(signal, onAbort);
  try {
    for (let i = 0; i < scheduler.size; i++) feedOneWorker();
    for (let done = 0; done < total;) {
      signal?.throwIfAborted();
      const outcome = outcomes.get(done);
      if (!outcome) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
        continue;
      }
      outcomes.delete(done);
      if ("error" in outcome) throw outcome.error;
      const isEnough = work.take(outcome.result, done) === true;
      done = outcome.to;
      const reported = onProgress?.(done, total);
      if (isThenable(reported)) {
        await new Promise<unknown>((resolve, reject) => {
          wake = () => signal?.aborted && reject(signal.reason);
          if (signal?.aborted) wake();
          reported.then(resolve, reject);
        });
      }
      if (isEnough || work.isFinal?.(outcome.result)) return;
    }
  } finally {
    isStopped = true;
    stopListening?.();
  }
}
