// Reads an input for one run, and closes it however the run ends.
import { isThenable } from "../support/checks.ts";
import type { Cancellation } from "./cancellation.ts";
import type { AsyncInput, Read } from "./inputs.ts";
import { type Abandon, closeUnawaited, ignore, type Producer } from "./producer.ts";

/** Gives the next read; at once, if it is ready. */
export type Reader = () => Read | Promise<Read>;

async function closeUnder(
  { watch }: Cancellation,
  graceMs: number,
  close: () => unknown,
): Promise<void> {
  const closing = close();
  if (!isThenable(closing)) return;
  await (watch ? watch.waitForClose(Promise.resolve(closing), graceMs) : closing);
}

export function abandonOf(input: AsyncInput): Abandon {
  return (watch) => closeUnawaited(() => input.abandon(watch));
}

/** Lets `use` read from `input`, and closes it afterwards unless it ended or failed by itself. */
export async function reading(
  input: AsyncInput,
  cancellation: Cancellation,
  use: (read: Reader) => Promise<void>,
): Promise<void> {
  const opened = input.open(cancellation.watch);
  const close = (): unknown => opened.close(cancellation.watch);
  let state = "open" as "open" | "reading" | "over";
  function arrived(read: Read): Read | Promise<Read> {
    state = read.done ? "over" : "open";
    if (!opened.isSync || read.done || !isThenable(read.value)) return read;
    return Promise.resolve(cancellation.wait(read.value)).then((value) => ({ value }));
  }
  function broke(error: unknown): never {
    state = "over";
    throw error;
  }
  function read(): Read | Promise<Read> {
    cancellation.check();
    state = "over";
    const next = opened.next();
    if (!isThenable(next)) return arrived(next);
    state = "reading";
    const arriving = Promise.resolve(next as PromiseLike<Read>).then(arrived, broke);
    return cancellation.wait(arriving) as Promise<Read>;
  }
  try {
    await use(read);
  } catch (error) {
    if (state === "open") {
      await closeUnder(cancellation, input.graceMs, close).catch(ignore);
    } else if (state === "reading") {
      // A generator closes only after the read under way, which may never end.
      closeUnawaited(close);
    }
    throw error;
  }
  if (state !== "over") await closeUnder(cancellation, input.graceMs, close);
}

export function producerOf(input: AsyncInput): Producer {
  return (push, cancellation) =>
    reading(input, cancellation, async (read) => {
      for (;;) {
        const pause = cancellation.pause();
        if (pause) await pause;
        let next = read();
        if (isThenable(next)) next = await next;
        if (next.done) return;
        const demand = push(next.value);
        if (demand !== true && !await demand) return;
      }
    });
}
