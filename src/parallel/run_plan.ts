// Runs a plan over an array or a range on a pool.
import { portable } from "../codegen/portable.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import { type Runtime, runtime } from "../stream/runtime.ts";
import { indexedSource } from "../stream/sources/indexed.ts";
import { type Range, rangeSource } from "../stream/sources/range.ts";
import { isBuiltIn } from "../support/brands.ts";
import { isObject } from "../support/checks.ts";
import { runBatches } from "../workers/batches.ts";
import { cloning, hasRepairs, parcelOf, SEND } from "../workers/cloning.ts";
import { LIBRARY } from "../workers/library_recipes.ts";
import type { ParallelOptions } from "../workers/pools.ts";
import type { Call } from "../workers/scheduler.ts";
import { jobOf } from "../workers/ship.ts";
import { type Loop, loopOf, type ParallelWork, partsOf, type StepPart, type Take } from "./work.ts";

export type Items = unknown[] | Float64Array | Range;

// Chunks depend on the length alone, so floating-point results do not vary with cores or timing.
const CHUNKS = 256;
const MAX_CHUNK_SIZE = 65_536;
/** Items copied at a time: a copy lists its objects in a Map, which holds only so many. */
const SNAPSHOT_ITEMS = 65_536;

/** Runs in the worker, as source text. Gives the collector's state for each chunk of a batch. */
function chunkRunner(
  loop: Loop,
  steps: StepPart[],
  collector: AnyCollector,
  runtime: Runtime,
  isFinal: ((state: never) => boolean) | undefined,
) {
  function chunkOf(items: Items, from: number, to: number): Items {
    if (Array.isArray(items)) return items.slice(from, to);
    if ("subarray" in items) return items.subarray(from, to);
    const { start, step, first } = items;
    return { start, step, first: first + from, end: first + to };
  }
  return (items: Items, length: number, chunkSize: number): unknown[] => {
    const states = [];
    for (let from = 0; from < length; from += chunkSize) {
      let plan: object = { argument: chunkOf(items, from, Math.min(length, from + chunkSize)) };
      for (const { callback, argument } of steps) plan = { callback, argument, previous: plan };
      const state = loop(plan, collector, runtime);
      states.push(state);
      if (isFinal?.(state as never)) break;
    }
    return states;
  };
}

/** Of the built-in class, since a subclass such as Buffer does not survive cloning. */
function viewOf(items: Float64Array, from: number, to: number): Float64Array {
  const Type = Reflect.get(globalThis, items[Symbol.toStringTag]) as typeof Float64Array;
  return new Type(items.buffer, items.byteOffset + from * items.BYTES_PER_ELEMENT, to - from);
}

interface Snapshot {
  readonly items: Items;
  /** Whether the host's own cloning would change one of the items. */
  readonly needsPacking: boolean;
}

/** The items as they are now, since the caller may change them before their batch is sent. */
function snapshotOf(source: Items): Snapshot {
  if (Array.isArray(source)) return snapshotOfArray(source);
  const isCopied = "subarray" in source && !isBuiltIn(source.buffer, "SharedArrayBuffer");
  const items = isCopied ? viewOf(source, 0, source.length).slice() : source;
  return { items, needsPacking: false };
}

function snapshotOfArray(source: unknown[]): Snapshot {
  const items = ([] as unknown[]).concat(source);
  let needsPacking = false;
  if (!items.some((item) => isObject(item) || typeof item === "symbol")) {
    return { items, needsPacking };
  }
  for (let from = 0; from < items.length; from += SNAPSHOT_ITEMS) {
    const parcel = cloning.snapshot(items.slice(from, from + SNAPSHOT_ITEMS), SEND);
    needsPacking ||= hasRepairs(parcel);
    (cloning.unpack(parcel) as unknown[]).forEach((item, i) => {
      items[from + i] = item;
    });
  }
  return { items, needsPacking };
}

function partOf(
  items: Items,
  from: number,
  to: number,
): { part: Items; transfer?: Transferable[] } {
  if (Array.isArray(items)) return { part: items.slice(from, to) };
  if (!("subarray" in items)) return { part: { ...items, first: from, end: to } };
  const view = viewOf(items, from, to);
  if (isBuiltIn(items.buffer, "SharedArrayBuffer")) return { part: view };
  // A view would take its whole buffer along.
  const part = view.slice();
  return { part, transfer: [part.buffer] };
}

/** Calls `take` with the collector's state for each chunk, in order. */
export function runPlan(
  source: Items,
  { steps, collector, isFinal }: ParallelWork,
  take: Take,
  options: ParallelOptions,
): Promise<void> {
  const { items, needsPacking } = snapshotOf(source);
  const isRange = !("length" in items);
  const total = isRange ? items.end : items.length;
  const chunkSize = Math.min(Math.ceil(total / CHUNKS), MAX_CHUNK_SIZE);
  const loop = loopOf(isRange ? rangeSource : indexedSource, steps, collector);
  const runner = portable(chunkRunner, loop, partsOf(steps), collector, runtime, isFinal);
  const job = jobOf(runner, LIBRARY);
  return runBatches({
    job,
    total,
    chunkSize,
    call(from, to): Call {
      const { part, transfer } = partOf(items, from, to);
      const args = [part, to - from, chunkSize];
      return { args: needsPacking ? cloning.pack(args, SEND) : parcelOf(args), transfer };
    },
    isFinal: (states) => isFinal?.((states as never[]).at(-1)!) === true,
    take: (states) => (states as unknown[]).some((state) => take(state)),
  }, options);
}
