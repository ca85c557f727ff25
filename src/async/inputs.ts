// Opens and closes async iterables, web streams, Node streams and plain iterables in one way.
import { isBuiltIn, isNodeStream, isWebStream } from "../support/brands.ts";
import { isObject } from "../support/checks.ts";
import { planOfStream, startOf } from "../stream/plan.ts";
import { itemsOf, sourceOf, usedUp } from "../stream/sources/iterable.ts";
import { END } from "../stream/sources/source.ts";
import { ignore } from "./producer.ts";
import type { Abort, Watch } from "./watch.ts";

export type Read = { done?: boolean; value?: unknown };

/** One run's reading of an input. */
export interface Opened {
  next(): Read | PromiseLike<Read>;
  close(watch: Watch | undefined): unknown;
  /** Set where the items, not the reads, may be promises. */
  readonly isSync?: boolean;
}

export interface AsyncInput {
  open(watch: Watch | undefined): Opened;
  /** Closes a one-shot input that no run has opened, and that none will. */
  abandon(watch: Watch | undefined): unknown;
  /** How long an aborted run still waits for it to close. */
  readonly graceMs: number;
}

/** Long enough for a generator's short cleanup to finish before an aborted run fails. */
export const ITERATOR_GRACE_MS = 25;

interface NodeStream extends AsyncIterable<unknown> {
  readonly readableEnded?: boolean;
  destroy(reason?: unknown): void;
  on(event: "error", listener: () => void): void;
}

/** Streams that a run has opened. Reading one again would silently give nothing. */
const spentStreams = /* @__PURE__ */ new WeakSet<object>();

function openWebStream(stream: ReadableStream): Opened {
  if (spentStreams.has(stream)) throw usedUp();
  const reader = stream.getReader();
  spentStreams.add(stream);
  return {
    next: () =>
      reader.read().then((read) => {
        if (read.done) reader.releaseLock();
        return read;
      }, (error) => {
        reader.releaseLock();
        throw error;
      }),
    close(watch) {
      const cancelling = reader.cancel(watch?.closingReason);
      reader.releaseLock();
      return cancelling;
    },
  };
}

function webStreamInput(stream: ReadableStream): AsyncInput {
  return {
    open: () => openWebStream(stream),
    abandon: (watch) =>
      stream.locked || spentStreams.has(stream) || openWebStream(stream).close(watch),
    graceMs: 0,
  };
}

function nodeStreamInput(stream: NodeStream): AsyncInput {
  // An error before the stream's turn, or the reason that it is destroyed with, comes as an event
  // that would end the process if nobody listened. The run hears of it when it reads.
  stream.on("error", ignore);
  function destroy(abort: Abort | undefined): void {
    spentStreams.add(stream);
    stream.destroy(abort?.reason);
  }
  function open(): Opened {
    if (spentStreams.has(stream) || stream.readableEnded) throw usedUp();
    spentStreams.add(stream);
    const iterator = stream[Symbol.asyncIterator]();
    let isBetweenReads = false;
    return {
      async next() {
        isBetweenReads = false;
        const read = await iterator.next();
        isBetweenReads = true;
        return read;
      },
      // The iterator closes more gently, sparing a request's socket, but only between reads.
      close: (watch) =>
        isBetweenReads && !watch?.abort ? iterator.return?.() : destroy(watch?.abort),
    };
  }
  return {
    open,
    abandon: (watch) => spentStreams.has(stream) || destroy(watch?.abort),
    graceMs: 0,
  };
}

function asyncIterableInput(
  items: AsyncIterable<unknown> & Partial<AsyncIterator<unknown>>,
): AsyncInput {
  let previous: unknown;
  function open(): Opened {
    const iterator = items[Symbol.asyncIterator]();
    if (iterator === previous) throw usedUp();
    previous = iterator;
    return { next: () => iterator.next(), close: () => iterator.return?.() };
  }
  function abandon(): unknown {
    // What is no iterator itself holds nothing open before it is read.
    const isClosable = typeof items.next === "function" && typeof items.return === "function";
    return isClosable && previous === undefined && open().close(undefined);
  }
  return { open, abandon, graceMs: ITERATOR_GRACE_MS };
}

/** A rejection is reported in its turn, which is too late for the platform's watch on it. */
function observeRejections(items: unknown): void {
  const plan = planOfStream(items);
  const held = plan ? itemsOf(startOf(plan)) : items;
  if (!Array.isArray(held) && !isBuiltIn(held, "Set")) return;
  for (const item of held) if (isBuiltIn(item, "Promise")) item.catch(ignore);
}

function iterableInput(items: unknown, action: string): AsyncInput {
  const { definition, argument } = sourceOf(items, action);
  observeRejections(items);
  function open(): Opened {
    // An array may have been filled since the stream was made.
    observeRejections(items);
    const cursor = definition.open(argument);
    function next(): Read {
      const value = cursor.next();
      return { done: value === END, value };
    }
    return { next, close: () => cursor.close(), isSync: true };
  }
  return { open, abandon: () => definition.abandon?.(argument), graceMs: 0 };
}

export function isAsyncSource(items: unknown): boolean {
  return isObject(items) && (isWebStream(items) || Symbol.asyncIterator in items);
}

/** Checks that `items` can be read. */
export function inputOf(items: unknown, action: string): AsyncInput {
  if (!isObject(items) || !isAsyncSource(items)) return iterableInput(items, action);
  if (isWebStream(items)) return webStreamInput(items);
  if (isNodeStream(items)) return nodeStreamInput(items as unknown as NodeStream);
  return asyncIterableInput(items as unknown as AsyncIterable<unknown>);
}
