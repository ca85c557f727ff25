// How the examples print a time that they measured.
import { format } from "@std/fmt/duration";

/** Such as "1s 20ms". It rounds up to a millisecond, since finer parts are noise. */
export function duration(ms: number): string {
  return format(Math.max(1, Math.ceil(ms)), { ignoreZero: true });
}

export function timeSince(start: number): string {
  return duration(performance.now() - start);
}
