// Runs a stream's plan on a pool, as the same generated loop that Stream uses.
import { portable } from "../codegen/portable.ts";
import { generateLoop, type Loop } from "../stream/generate_loop.ts";
import type { Step } from "../stream/operation.ts";
import { createRuntime, type Runtime } from "../stream/runtime.ts";
import { indexedWalk, type Range, rangeWalk } from "../stream/source.ts";
import { show } from "../support/show.ts";
import { runBatches } from "../workers/batches.ts";
import type { Call } from "../workers/scheduler.ts";
import { Generated, jobOf } from "../workers/ship.ts";
import type { ParallelOptions } from "../workers/worker_pool.ts";

export type Items = unknown[] | Float64Array | Range;

// Chunks depend on the length alone, so floating-point results do not vary with cores or timing.
const CHUNKS = 256, MAX_CHUNK_SIZE = 65_536;

/** Runs in the worker, as source text. Gives the loop's answer for each chunk of a batch. */
function chunkRunner(loop: Loop, steps: Step[], runtime: Runtime, searches: boolean) {
  return (items: Items, length: number, chunkSize: number): unknown[] => {
    const answers = [];
    for (let from = 0; from < length; from += chunkSize) {
      const to = Math.min(length, from + chunkSize);
      const chunk = Array.isArray(items)
        ? items.slice(from, to)
        : "subarray" in items
        ? items.subarray(from, to)
        : {
          start: items.start,
          step: items.step,
          first: items.first + from,
          end: items.first + to,
        };
      const answer = loop(chunk, steps, runtime);
      if (!searches) answers.push(answer);
      else if (answer) return [answer];
    }
    return answers;
  };
}

function partOf(
  items: Items,
  from: number,
  to: number,
): { part: Items; transfer?: Transferable[] } {
  if (Array.isArray(items)) return { part: items.slice(from, to) };
  if (!("subarray" in items)) return { part: { ...items, first: from, end: to } };
  // The built-in class, since a subclass such as Buffer does not survive cloning.
  const Type = Reflect.get(globalThis, items[Symbol.toStringTag]) as typeof Float64Array;
  const view = new Type(items.buffer, items.byteOffset + from * items.BYTES_PER_ELEMENT, to - from);
  if (!(items.buffer instanceof ArrayBuffer)) return { part: view };
  // A copy is moved, which leaves the caller's array as it was.
  const part = view.slice();
  return { part, transfer: [part.buffer] };
}

/** Calls `take` with each chunk's answer, in order. A search ends with the first that it finds. */
export function runPlan(
  items: Items,
  steps: readonly Step[],
  searches: boolean,
  take: (answer: unknown) => void,
  options: ParallelOptions,
): Promise<void> {
  const isRange = !("length" in items), total = isRange ? items.end : items.length;
  const chunkSize = Math.min(Math.ceil(total / CHUNKS), MAX_CHUNK_SIZE);
  const loop = new Generated(generateLoop(isRange ? rangeWalk : indexedWalk, steps, true));
  const parts = steps.map(({ callback, argument }) => ({ callback, argument }));
  const job = jobOf(
    portable(chunkRunner, loop as never, parts as Step[], portable(createRuntime, show), searches),
  );
  return runBatches({
    job,
    total,
    chunkSize,
    call(from, to): Call {
      const { part, transfer } = partOf(items, from, to);
      return { args: [part, to - from, chunkSize], transfer };
    },
    isFinal: (answers) => searches && (answers as unknown[]).length > 0,
    take: (answers) => (answers as unknown[]).forEach((answer) => take(answer)),
  }, options);
}
