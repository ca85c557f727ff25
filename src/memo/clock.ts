import { checkAtOnce, complaint } from "../support/checks.ts";

/** `Date` counts whole milliseconds, so it may seem this far behind without having been set back. */
const ROUNDING_MS = 2;

/**
 * Follows `Date`, which tests fake and which runs on while a machine sleeps. When `Date` falls
 * behind, the time that really passed counts instead.
 */
function systemClock(): () => number {
  let lastDate = NaN;
  let lastUptime = NaN;
  let lost = 0;
  let time = 0;
  return () => {
    const date = Date.now();
    // A busy cache pays for the second clock only once a millisecond.
    if (date !== lastDate) {
      const uptime = globalThis.performance?.now();
      const behind = (uptime - lastUptime) - (date - lastDate);
      if (behind > ROUNDING_MS) lost += behind;
      lastDate = date;
      lastUptime = uptime;
      time = date + lost;
    }
    return time;
  };
}

/** Gives a clock that never runs backwards: a step back of `read` counts as no time. */
export function forwardClock(read: () => number = systemClock()): () => number {
  let last = NaN;
  let lost = 0;
  let time = 0;
  return () => {
    const reading = read();
    if (reading === last) return time;
    if (!Number.isFinite(reading)) throw notATime(reading);
    if (reading < last) lost += last - reading;
    last = reading;
    time = reading + lost;
    return time;
  };
}

function notATime(reading: unknown): TypeError {
  checkAtOnce(reading, "tell a result's age", "clock");
  return new TypeError(complaint("tell a result's age", "clock must give milliseconds", reading));
}
