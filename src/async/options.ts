// Checks the arguments of the stages that pace and batch.
import {
  checkDuration,
  checkFunction,
  checkInteger,
  checkPredicate,
  complaint,
} from "../support/checks.ts";
import type { ChunkOptions } from "./chunks.ts";
import type { ConcurrentOptions, Settings } from "./map_concurrent.ts";

/** A bare number in the place of the options would otherwise be ignored. */
export function checkOptions<T>(options: T, action: string, example: string, role = "options"): T {
  if (typeof options === "object" && options !== null) return options;
  throw new TypeError(complaint(action, `${role} must be an object, as in ${example}`, options));
}

export function concurrentOptions(
  options: ConcurrentOptions,
  action: string,
): Omit<Settings, "limit"> {
  checkOptions(options, action, "{ timeout: 5000 }");
  const { ordered = true, readAhead = 0, timeout = Infinity } = options;
  if (readAhead !== Infinity) checkInteger(readAhead, 0, action, "readAhead");
  // Elsewhere 0 often means no limit; here it would fail every call that waits.
  if (typeof timeout !== "number" || !(timeout > 0)) {
    const wanted = "timeout must be milliseconds above zero, or left out for no limit";
    throw new RangeError(complaint(action, wanted, timeout));
  }
  return {
    ordered,
    readAhead,
    timeout,
    retry: retryOf(options, action),
    rate: rateOf(options, action),
  };
}

function retryOf({ retry }: ConcurrentOptions, action: string): Settings["retry"] {
  if (retry === undefined) return undefined;
  const { attempts, delay = 0, when = () => true } = checkOptions(
    retry,
    action,
    "{ attempts: 3 }",
    "retry",
  );
  return {
    attempts: attempts === Infinity
      ? attempts
      : checkInteger(attempts, 1, action, "retry.attempts"),
    delay: typeof delay === "function"
      ? checkFunction(delay, action)
      : checkWindow(delay, action, "retry.delay"),
    when: checkPredicate(when, action, "retry.when"),
  };
}

function rateOf({ rate }: ConcurrentOptions, action: string): Settings["rate"] {
  if (rate === undefined) return undefined;
  const { limit, interval } = checkOptions(rate, action, "{ limit: 20, interval: 1000 }", "rate");
  return {
    limit: checkInteger(limit, 1, action, "rate.limit"),
    interval: checkWindow(interval, action, "rate.interval"),
  };
}

export function maxWaitOf(options: ChunkOptions, action: string): number {
  const { maxWait = Infinity } = checkOptions(options, action, "{ maxWait: 200 }");
  return checkDuration(maxWait, action, "maxWait");
}

/** An endless window would leave the run waiting for ever. */
export function checkWindow(ms: number, action: string, role = "ms"): number {
  if (Number.isFinite(ms) && ms >= 0) return ms;
  throw new RangeError(complaint(action, `${role} must be finite milliseconds, zero or more`, ms));
}
