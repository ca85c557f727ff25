// The source of `AsyncStream.iterate` and `AsyncStream.generate`.
import { type Callback, isThenable } from "../support/checks.ts";
import type { Feed } from "./combining.ts";
import { ignore, type Producer } from "./producer.ts";

/** Any of the three may give a promise. None is called before its answer is wanted. */
export function sequence(first: () => unknown, holds: Callback, following: Callback): Feed {
  const producer: Producer = async (push, cancellation) => {
    cancellation.check();
    let item = first();
    for (;;) {
      if (isThenable(item)) item = await cancellation.wait(item);
      cancellation.check();
      let goesOn = holds(item);
      if (isThenable(goesOn)) goesOn = await cancellation.wait(goesOn);
      cancellation.check();
      if (!goesOn) return;
      const demand = push(item);
      if (demand !== true && !await demand) return;
      const pause = cancellation.pause();
      if (pause) await pause;
      cancellation.check();
      item = following(item);
    }
  };
  return { producer, abandon: ignore };
}
