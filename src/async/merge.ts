import { Bell } from "./bell.ts";
import type { Cancellation } from "./cancellation.ts";
import type { Feed } from "./combining.ts";
import { closingLanes, Lane } from "./lane.ts";
import { abandonAll, type AsyncPush } from "./producer.ts";

/** A lane's item, or else its end. */
type Turn = { readonly lane: Lane; readonly item: unknown } | { readonly lane: Lane };

/** Each lane is held until its item is delivered, and then queues again behind all the others. */
function runMerged(
  feeds: readonly Feed[],
  push: AsyncPush,
  cancellation: Cancellation,
): Promise<void> {
  const bell = new Bell();
  let queue: Turn[] = [];
  function enqueue(turn: Turn): false {
    queue.push(turn);
    bell.ring();
    return false;
  }
  const lanes = feeds.map(({ producer }) => {
    const lane = new Lane();
    const accept = (item: unknown): boolean => enqueue({ lane, item });
    lane.start(producer, { accept, ended: () => enqueue({ lane }) }, cancellation);
    return lane;
  });
  return closingLanes(lanes, async () => {
    let open = lanes.length;
    while (open > 0) {
      if (queue.length === 0) await bell.wait(cancellation);
      const round = queue;
      queue = [];
      for (const turn of round) {
        cancellation.check();
        if (turn.lane.failure) throw turn.lane.failure.error;
        if (!("item" in turn)) open--;
        else if (await push(turn.item)) turn.lane.release();
        else return;
      }
    }
  });
}

/** The items of all feeds, in the order in which they become ready. */
export function merged(feeds: readonly Feed[]): Feed {
  return {
    // Paced, or a feed that is always ready would keep the others' timers and I/O from running.
    producer: (push, cancellation) => cancellation.paced((paced) => runMerged(feeds, push, paced)),
    abandon: abandonAll(feeds.map((feed) => feed.abandon)),
  };
}
