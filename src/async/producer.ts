// What async streams are made of. Items are pushed, synchronously for as long as nothing must wait.
import type { Cancellation } from "./cancellation.ts";
import type { Watch } from "./watch.ts";

/** Whether more items are wanted, or a promise of that, before which no other may be pushed. */
export type Demand = boolean | Promise<boolean>;
export interface AsyncPush {
  (value: unknown): Demand;
  /** Does what `pushEach` would, but faster. */
  each?: (items: ArrayLike<unknown>) => Demand;
  /** Set by `pushInner`, on a function that streams within streams can share. */
  outward?: { readonly cancellation: Cancellation; last: Demand };
}

/** Pushes items until they end or `push` has had enough, and settles once it has cleaned up. */
export type Producer = (push: AsyncPush, cancellation: Cancellation) => Promise<void>;

/**
 * Starts to close the one-shot sources that were handed to a stream, and that no run has opened. The
 * run never read them, so it neither waits for them nor fails with them.
 */
export type Abandon = (watch: Watch | undefined) => void;

/** A longer array is pushed with pauses, so that an abort can come. */
const MAX_UNPAUSED = 1024;

/** Pushes the items of an array, which may grow meanwhile. */
export function pushEach(
  items: ArrayLike<unknown>,
  push: AsyncPush,
  cancellation: Cancellation,
): Demand {
  if (cancellation.isPaced && items.length > MAX_UNPAUSED) {
    return pushEachFrom(0, items, push, cancellation);
  }
  if (push.each) return push.each(items);
  for (let at = 0; at < items.length; at++) {
    cancellation.check();
    const demand = push(items[at]);
    if (demand === false) return false;
    if (demand !== true) {
      return demand.then((more) => more && pushEachFrom(at + 1, items, push, cancellation));
    }
  }
  return true;
}

/** Like `pushEach`, and it also pauses so that an abort can come. */
export async function pushEachFrom(
  first: number,
  items: ArrayLike<unknown>,
  push: AsyncPush,
  cancellation: Cancellation,
): Promise<boolean> {
  for (let at = first; at < items.length; at++) {
    const pause = cancellation.pause();
    if (pause) await pause;
    cancellation.check();
    const demand = push(items[at]);
    if (demand !== true && !await demand) return false;
  }
  return true;
}

/** How many inner streams may be on the call stack. Deeper ones go on in a microtask. */
const MAX_NESTING = 50;

let nesting = 0;

/** Lets streams nest to any depth, both in starting one and in passing an item outward. */
function nested<R>(call: () => R): R | Promise<Awaited<R>> {
  if (nesting >= MAX_NESTING) return Promise.resolve().then(call) as Promise<Awaited<R>>;
  nesting++;
  try {
    return call();
  } finally {
    nesting--;
  }
}

/** Runs a producer inside another, and tells whether `push` wants more after it. */
export async function pushInner(
  inner: Producer,
  push: AsyncPush,
  cancellation: Cancellation,
): Promise<boolean> {
  // With one function for all levels, an item does not pass through each of them.
  const pushOutward = push.outward?.cancellation === cancellation
    ? push
    : outwardOf(push, cancellation);
  await nested(() => inner(pushOutward, cancellation));
  return pushOutward.outward!.last;
}

function outwardOf(push: AsyncPush, cancellation: Cancellation): AsyncPush {
  const outward: NonNullable<AsyncPush["outward"]> = { cancellation, last: true };
  function pushOutward(item: unknown): Demand {
    outward.last = nested(() => {
      cancellation.check();
      return push(item);
    });
    return outward.last;
  }
  pushOutward.outward = outward;
  return pushOutward;
}

export function abandonAll(parts: readonly Abandon[]): Abandon {
  return (watch) => parts.forEach((abandon) => abandon(watch));
}

/** Starts a close whose outcome does not matter to the run. */
export function closeUnawaited(close: () => unknown): void {
  (async () => await close())().catch(ignore);
}

/** As in `for await`, an earlier error outranks one from closing. */
export function ignore(): void {}
