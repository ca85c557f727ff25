// Runs async work on a virtual clock, and fails it if it hangs or leaves a timer behind.
import FakeTimers from "@sinonjs/fake-timers";
import { assert, assertEquals } from "@std/assert";
import { setImmediate } from "node:timers/promises";

export interface Time {
  /** The virtual milliseconds since the start. */
  now(): number;
  /** Gives no promise for 0, so that the synchronous paths are tested too. */
  wait(ms: number): Promise<void> | undefined;
  /** Sets `Date` alone, as an administrator might. */
  moveDate(ms: number): void;
}

export interface ClockOptions {
  fakesPerformance?: boolean;
  /** Changes the delay of each of the library's timers. */
  skew?: (delay: number) => number;
}

export async function inVirtualTime<T>(
  work: (time: Time) => Promise<T>,
  { fakesPerformance = true, skew = (delay) => delay }: ClockOptions = {},
): Promise<T> {
  const clock = FakeTimers.install({
    toFake: [
      "setTimeout",
      "clearTimeout",
      "Date",
      ...fakesPerformance ? ["performance" as const] : [],
    ],
  });
  const faked = globalThis.setTimeout;
  const skewed = (ring: () => void, delay = 0) => faked(ring, skew(delay));
  globalThis.setTimeout = skewed as typeof setTimeout;
  let ownTimers = 0;
  let moved = 0;
  const time: Time = {
    now: () => clock.now - moved,
    wait(ms) {
      if (ms === 0) return undefined;
      ownTimers++;
      return new Promise<void>((resolve) => {
        faked(() => {
          ownTimers--;
          resolve();
        }, ms);
      });
    },
    moveDate(ms) {
      moved += ms;
      clock.setSystemTime(clock.now + ms);
    },
  };
  try {
    let hasEnded = false;
    const running = work(time).finally(() => hasEnded = true);
    running.catch(() => {});
    // It goes on after the work has ended, so that a late rejection has its chance to go unobserved.
    await setImmediate();
    for (let steps = 0; clock.countTimers() > 0; steps++) {
      assert(steps < 10_000, "the timers never end");
      if (hasEnded) assertEquals(clock.countTimers(), ownTimers, "a timer outlives the run");
      clock.next();
      await setImmediate();
    }
    assert(hasEnded, "the run hangs");
    return await running;
  } finally {
    globalThis.setTimeout = faked;
    clock.uninstall();
  }
}
