import { Bell } from "./bell.ts";
import type { Demand, Producer } from "./producer.ts";
import { Moments } from "./rate.ts";
import { now, Timer } from "./timer.ts";

/** Holds an item back until the one `count` places before it is `ms` old. */
export function throughThrottle(upstream: Producer, count: number, ms: number): Producer {
  return async (push, cancellation) => {
    const recent = new Moments();
    const timer = new Timer();
    const bell = new Bell();
    function deliver(item: unknown): Demand {
      const demand = push(item);
      // Taken after the push, so that no callback which it ran can have seen a later time.
      recent.add(now());
      return demand;
    }
    async function deliverLater(item: unknown): Promise<boolean> {
      timer.set(ms, recent.oldest, bell.ring);
      try {
        await bell.wait(cancellation);
      } finally {
        timer.clear();
      }
      cancellation.check();
      recent.dropOldest();
      return deliver(item);
    }
    try {
      await upstream((item) => {
        const moment = now();
        while (recent.size > 0 && timer.hasPassed(ms, recent.oldest, moment)) recent.dropOldest();
        return recent.size < count ? deliver(item) : deliverLater(item);
      }, cancellation);
    } finally {
      // A part with a signal of its own can fail while its item still waits here.
      timer.clear();
    }
  };
}
