// Producers that run other producers.
import type { Cancellation } from "./cancellation.ts";
import { type Abandon, abandonAll, type Producer, pushInner } from "./producer.ts";

/** A stream as another one reads it. */
export interface Feed {
  readonly producer: Producer;
  readonly abandon: Abandon;
}

/** The items of each feed in turn. A run that ends early abandons those that it has not reached. */
export function concatenated(feeds: readonly Feed[]): Feed {
  const abandonFrom = (first: number): Abandon =>
    abandonAll(feeds.slice(first).map((feed) => feed.abandon));
  const producer: Producer = async (push, cancellation) => {
    let reached = 0;
    try {
      for (const feed of feeds) {
        cancellation.check();
        reached++;
        if (!await pushInner(feed.producer, push, cancellation)) break;
      }
    } finally {
      abandonFrom(reached)(cancellation.watch);
    }
  };
  return { producer, abandon: abandonFrom(0) };
}

/** Opens and closes the sources of `upstream`, unread. */
export function closeUnread(upstream: Producer, cancellation: Cancellation): Promise<void> {
  return cancellation.within(async (inner) => {
    const reason = Symbol("closed unread");
    inner.cancel(reason);
    await upstream(() => false, inner).catch((error) => {
      if (error !== reason) throw error;
    });
  });
}
