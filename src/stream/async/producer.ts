// What async streams are made of. Items are pushed, synchronously for as long as nothing must wait.
import type { Cancellation } from "./cancellation.ts";

/** Whether more items are wanted, or a promise of that, before which no other may be pushed. */
export type Demand = boolean | Promise<boolean>;
export type AsyncPush = (value: unknown) => Demand;

/** Pushes items until they end or `push` has had enough, and settles once it has cleaned up. */
export type Producer = (push: AsyncPush, cancellation: Cancellation) => Promise<void>;

/** Pushes the items of an array, which may grow meanwhile. */
export function pushEach(
  items: readonly unknown[],
  push: AsyncPush,
  cancellation: Cancellation,
): Demand {
  let at = 0;
  function pushWhileReady(): Demand {
    while (at < items.length) {
      cancellation.check();
      const demand = push(items[at++]);
      if (demand !== true) return demand;
    }
    return true;
  }
  async function keepPushing(demand: Demand): Promise<boolean> {
    while (typeof demand !== "boolean") demand = await demand && pushWhileReady();
    return demand;
  }
  const demand = pushWhileReady();
  return typeof demand === "boolean" ? demand : keepPushing(demand);
}

/** Runs a producer inside another, and tells whether `push` wants more after it. */
export async function pushInner(
  inner: Producer,
  push: AsyncPush,
  cancellation: Cancellation,
): Promise<boolean> {
  let last: Demand = true;
  await inner((value) => last = push(value), cancellation);
  return last;
}
