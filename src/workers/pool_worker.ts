import type { PackedError } from "./error_transfer.ts";
import type { Port } from "./thread.ts";
import type { checkPlain } from "./check_plain.ts";
import type { createLoader } from "./loader.ts";
import type { Job } from "./ship.ts";

/** Calls the job's task with `args`. Without a job, it is the one from the request before. */
export interface Request {
  readonly job: Job | undefined;
  readonly args: unknown[];
  /** Whether the result is a typed array that the worker has no more use for, and can move. */
  readonly movesResult: boolean;
}

export type Reply = { value: unknown } | { error: PackedError };

/** Runs in the worker, as source text. It gets one request at a time. */
export function poolWorker(
  port: Port<Request, Reply>,
  makeLoader: typeof createLoader,
  check: typeof checkPlain,
): void {
  const loader = makeLoader();
  let task: Promise<unknown>;
  port.listen(async ({ job, args, movesResult }) => {
    try {
      // A timer left by an earlier task may have reached for a variable since.
      loader.takeCapture();
      if (job) task = loader.revive(job);
      const value = await (await task as (...args: unknown[]) => unknown)(...args);
      const capture = loader.takeCapture();
      if (capture) throw capture;
      check(value, "return a result from a worker");
      port.post({ value }, movesResult ? [(value as Uint8Array<ArrayBuffer>).buffer] : []);
    } catch (error) {
      port.post({ error: port.packError(loader.takeCapture() ?? error) });
    }
  });
}
