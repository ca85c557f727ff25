import type { Parcel } from "./cloning.ts";
import type { createLoader } from "./loader.ts";
import type { Port } from "./protocol.ts";
import type { Job } from "./ship.ts";
import type { captureMessage } from "./capture_message.ts";

/** Calls the job's task with `args`. Without a job, it is the one from the request before. */
export interface Request {
  /** The text of library.ts, with the first job that needs it. */
  readonly library: string | undefined;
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
  port.listen(async ({ library, job, args, movesResult }, id) => {
    try {
      // A timer left by an earlier task may have reached for a variable since.
      loader.takeCapture();
      if (library) loader.loadLibrary(library);
      if (job) task = loader.revive(job);
      const run = await task as (...args: unknown[]) => unknown;
      const value = await run(...port.unpack(args) as unknown[]);
      const capture = loader.takeCapture();
      if (capture) throw capture;
      port.resolve(id, value, movesResult ? [(value as Uint8Array<ArrayBuffer>).buffer] : []);
    } catch (error) {
      port.reject(id, loader.takeCapture() ?? error);
    }
  });
}
