// Runs a search for one async stream's items in another.
import type { Search } from "../stream/search.ts";
import { closeUnread } from "./combining.ts";
import {
  alsoReading,
  type AsyncPlan,
  inputOfPlan,
  wholeOf,
  withOthersFirst,
  withProducer,
} from "./plan.ts";
import type { Producer } from "./producer.ts";
import { Cancellation } from "./cancellation.ts";
import { abandonOf, reading } from "./reader.ts";

export async function search(state: Search, plan: AsyncPlan, wanted: AsyncPlan): Promise<boolean> {
  const input = inputOfPlan(wanted);
  const searching: Producer = (_push, cancellation) =>
    reading(input, cancellation, async (read) => {
      /** Tells whether the stream is still needed. */
      async function readWanted(): Promise<boolean> {
        while (state.needsWanted) state.want(await read() as IteratorResult<unknown>);
        return !state.isTrue;
      }
      await readWanted();
      if (state.needsStream) {
        await plan.producer((item) => {
          state.see(item);
          return state.needsWanted ? readWanted() : !state.isTrue;
        }, cancellation);
      } else {
        await closeUnread(plan.producer, cancellation);
      }
      state.endStream();
      await readWanted();
    });
  const whole = wholeOf(
    withProducer(alsoReading(plan, wanted), searching, plan.depth, abandonOf(input)),
  );
  await whole.producer(() => true, new Cancellation(false));
  return state.isTrue;
}

/** A plan that first reads all of `others`, and then runs what `planWith` makes of them. */
export function afterReading(
  plan: AsyncPlan,
  others: AsyncPlan,
  planWith: (others: unknown[]) => AsyncPlan,
): AsyncPlan {
  return withOthersFirst(plan, others, (readOthers) => async (push, cancellation) => {
    const items: unknown[] = [];
    await readOthers((item) => items.push(item) > 0, cancellation);
    await planWith(items).producer(push, cancellation);
  });
}
