// Turns pushing into pulling, by holding the producer at each item until the next is asked for.
import { Cancellation } from "./cancellation.ts";
import { closeUnread } from "./combining.ts";
import { ignore, type Producer } from "./producer.ts";
import { Watch } from "./watch.ts";

type Offer = { value: unknown; resume(more: boolean): void } | undefined;

async function* offers(
  producer: Producer,
  cancellation: Cancellation,
): AsyncGenerator<unknown, undefined> {
  let deliver: (offer: Offer) => void;
  const nextOffer = (): Promise<Offer> =>
    new Promise((resolve) => {
      deliver = resolve;
    });
  let coming = nextOffer();
  const finished = producer(
    (value) => new Promise((resume) => deliver({ value, resume })),
    cancellation,
  );
  finished.catch(ignore).then(() => deliver(undefined));
  let offer: Offer;
  try {
    for (offer = await coming; offer; offer = await coming) {
      coming = nextOffer();
      yield offer.value;
      offer.resume(true);
    }
  } finally {
    offer?.resume(false);
    await finished;
  }
}

export function pullAsync(
  producer: Producer,
  signals: readonly AbortSignal[],
  watch?: Watch,
): AsyncIterableIterator<unknown> {
  const cancellation = new Cancellation(true, watch);
  const generator = offers(producer, cancellation);
  const CLOSED = new Error("The iterator was closed");
  let reads = 0;
  let isStarted = false;
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      reads++;
      isStarted = true;
      try {
        return await generator.next();
      } catch (error) {
        if (error === CLOSED) return { done: true, value: undefined };
        throw error;
      } finally {
        reads--;
      }
    },
    async return() {
      // A generator would wait for the read under way, which may never end.
      if (reads > 0) cancellation.cancel(CLOSED);
      // One that has not started would run no cleanup.
      const closing = [
        generator.return(undefined),
        !isStarted && closeUnread(producer, cancellation),
      ];
      isStarted = true;
      await Promise.all(closing).catch((error) => {
        if (error === CLOSED) return;
        if (!signals.some((signal) => signal.aborted && signal.reason === error)) throw error;
      });
      return { done: true, value: undefined };
    },
  };
}

export function toReadable<T>(
  producer: Producer,
  signals: readonly AbortSignal[],
): ReadableStream<T> {
  const watch = new Watch({ isBystander: true }, undefined);
  const iterator = pullAsync(producer, signals, watch) as AsyncIterator<T>;
  let isCancelled = false;
  return new ReadableStream<T>({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (isCancelled) return;
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel(reason) {
      watch.sayFarewell(reason);
      isCancelled = true;
      await iterator.return?.();
    },
  }, { highWaterMark: 0 });
}
