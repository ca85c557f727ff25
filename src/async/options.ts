// Checks the arguments of the stages that pace and batch.
import { checkDuration, checkInteger, complaint } from "../support/checks.ts";
import type { ChunkOptions } from "./chunks.ts";
import type { ConcurrentOptions } from "./map_concurrent.ts";

/** A bare number in the place of the options would otherwise be ignored. */
function checkOptions<T>(options: T, action: string, example: string): T {
  if (typeof options === "object" && options !== null) return options;
  throw new TypeError(complaint(action, `options must be an object, as in ${example}`, options));
}

export function concurrentOptions(
  options: ConcurrentOptions,
  action: string,
): Required<ConcurrentOptions> {
  checkOptions(options, action, "{ timeout: 5000 }");
  const { ordered = true, readAhead = 0, timeout = Infinity } = options;
  if (readAhead !== Infinity) checkInteger(readAhead, 0, action, "readAhead");
  // Elsewhere 0 often means no limit; here it would fail every call that waits.
  if (typeof timeout !== "number" || !(timeout > 0)) {
    const wanted = "timeout must be milliseconds above zero, or left out for no limit";
    throw new RangeError(complaint(action, wanted, timeout));
  }
  return { ordered, readAhead, timeout };
}

export function maxWaitOf(options: ChunkOptions, action: string): number {
  const { maxWait = Infinity } = checkOptions(options, action, "{ maxWait: 200 }");
  return checkDuration(maxWait, action, "maxWait");
}

/** An endless window would leave the run waiting for ever. */
export function checkWindow(ms: number, action: string): number {
  if (Number.isFinite(ms) && ms >= 0) return ms;
  throw new RangeError(complaint(action, "ms must be finite milliseconds, zero or more", ms));
}
