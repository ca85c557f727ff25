// Reads async iterables, ReadableStreams and plain iterables in one way.
import { isObject, isThenable } from "../../support/checks.ts";
import { iteratorOf, sourceOf, usedUp } from "../source.ts";
import type { Cancellation } from "./cancellation.ts";
import type { Producer } from "./producer.ts";

type Step = { done?: boolean; value?: unknown };

interface Opened {
  next(): Step | PromiseLike<Step>;
  return?(): unknown;
  /** Set where the items, not the steps, may be promises. */
  readonly isSync?: boolean;
}

function openReadable(stream: ReadableStream): Opened {
  const reader = stream.getReader();
  const release = (): void => reader.releaseLock();
  return {
    next: () =>
      reader.read().then((step) => (step.done && release(), step), (error) => {
        release();
        throw error;
      }),
    return: () => reader.cancel().finally(release),
  };
}

/** Checks `items`, and gives a function that opens them for one run. */
export function openerOf(items: unknown, action: string): () => Opened {
  if (isObject(items) && (items instanceof ReadableStream || Symbol.asyncIterator in items)) {
    let previous: unknown;
    return () => {
      const iterator = items instanceof ReadableStream
        ? items
        : (items as unknown as AsyncIterable<unknown>)[Symbol.asyncIterator]();
      if (iterator === previous) throw usedUp();
      previous = iterator;
      return iterator instanceof ReadableStream ? openReadable(iterator) : iterator;
    };
  }
  const source = sourceOf(items, action);
  // A rejection is reported in its turn, which is too late for the platform's watch on it.
  if (Array.isArray(items)) {
    for (const item of items) if (item instanceof Promise) item.catch(() => {});
  }
  return () => {
    const iterator = iteratorOf(source);
    return { next: () => iterator.next(), return: () => iterator.return?.(), isSync: true };
  };
}

/** Gives the next step; at once, if it is ready. */
export type Read = () => Step | Promise<Step>;

/** Lets `use` read from `opened`, and closes it afterwards unless it ended or failed by itself. */
export async function reading(
  opened: Opened,
  cancellation: Cancellation,
  use: (read: Read) => Promise<void>,
): Promise<void> {
  let state = "open" as "open" | "reading" | "over";
  function arrived(step: Step): Step | Promise<Step> {
    state = step.done ? "over" : "open";
    if (!opened.isSync || step.done || !isThenable(step.value)) return step;
    return Promise.resolve(cancellation.wait(step.value)).then((value) => ({ value }));
  }
  function broke(error: unknown): never {
    state = "over";
    throw error;
  }
  function read(): Step | Promise<Step> {
    cancellation.check();
    state = "over";
    const step = opened.next();
    if (!isThenable(step)) return arrived(step);
    state = "reading";
    return cancellation.wait(
      Promise.resolve(step as PromiseLike<Step>).then(arrived, broke),
    ) as Promise<Step>;
  }
  try {
    await use(read);
  } catch (error) {
    if (state !== "over") {
      // As in `for await`, the first error outranks one from closing.
      const closing = (async () => await opened.return?.())().catch(() => {});
      // A generator closes only after the read under way, which may never end.
      if (state === "open") await closing;
    }
    throw error;
  }
  if (state !== "over") await opened.return?.();
}

export function producerOf(items: unknown, action: string): Producer {
  const open = openerOf(items, action);
  return async (push, cancellation) =>
    await reading(open(), cancellation, async (read) => {
      for (;;) {
        let step = read();
        if (step instanceof Promise) step = await step;
        if (step.done) return;
        const demand = push(step.value);
        if (demand !== true && !await demand) return;
      }
    });
}
