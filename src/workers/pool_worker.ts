import type { Parcel } from "./cloning.ts";
import type { createLoader } from "./loader.ts";
import type { Port } from "./protocol.ts";
import type { Job } from "./ship.ts";
import type { captureMessage } from "./capture_message.ts";

/** Calls the job's task with `args`. Without a job, it is the one from the request before. */
/** What a task of ours throws in order to hand in the work that it did before it failed. */
export interface PartialFailure {
  readonly "~partial": object;
  readonly "~thrown": unknown;
}

export interface Request {
  readonly job: Job | undefined;
  readonly args: Parcel;
  /** Whether the result is a typed array that the worker has no more use for, and can move. */
  readonly movesResult: boolean;
}

/** Runs in the worker, as source text. It gets one request at a time. */
export function poolWorker(
  port: Port<Request>,
  makeLoader: typeof createLoader,
  explain: typeof captureMessage,
): void {
  const loader = makeLoader(port, explain);
  let task: Promise<unknown>;
  port.listen(async ({ job, args, movesResult }, id) => {
    try {
      // A timer left by an earlier task may have reached for a variable since.
      loader.takeCapture();
      if (job) task = loader.revive(job);
      const run = await task as (...args: unknown[]) => unknown;
      const value = await run(...port.unpack(args) as unknown[]);
      const capture = loader.takeCapture();
      if (capture) throw capture;
      port.resolve(id, value, movesResult ? [(value as Uint8Array<ArrayBuffer>).buffer] : []);
    } catch (error) {
      const { "~partial": partial, "~thrown": thrown } = Object(error);
      let failure = loader.takeCapture() ?? (partial ? thrown : error);
      try {
        if (partial) port.report(id, partial);
      } catch (unsent) {
        failure = unsent;
      }
      port.reject(id, failure);
    }
  });
}
