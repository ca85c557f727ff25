// Maps an async stream's items on a pool, in batches whose size follows the cost of an item.
import { portable } from "../codegen/portable.ts";
import { type Callback, isObject } from "../support/checks.ts";
import {
  type Cloning,
  cloning,
  cloningInWorker,
  hasRepairs,
  type Parcel,
  parcelOf,
  SEND,
} from "../workers/cloning.ts";
import type { PartialFailure } from "../workers/pool_worker.ts";
import { schedulerOf } from "../workers/pools.ts";
import { restoreClasses } from "../workers/restore.ts";
import type { Call, Scheduler } from "../workers/scheduler.ts";
import { type Job, jobOf } from "../workers/ship.ts";
import type { WorkerPool } from "../workers/worker_pool.ts";
import { Bell } from "./bell.ts";
import type { Cancellation } from "./cancellation.ts";
import { closingLanes, Lane } from "./lane.ts";
import { type AsyncPush, type Producer, pushEach } from "./producer.ts";

/** Options for `AsyncStream`'s `mapParallel`. */
export interface MapParallelOptions {
  /** The pool to use; `WorkerPool.shared` by default. */
  pool?: WorkerPool;
  /** Whether results keep the order of their items, as by default, or come as they are ready. */
  ordered?: boolean;
}

const TARGET_BATCH_MS = 10;
/** A worker hands back the rest of a batch after this long, since items may turn costly. */
const LONGEST_BATCH_MS = 50;
const MAX_BATCH_SIZE = 1024;
const BATCHES_PER_WORKER = 3;

interface Mapped {
  /** Primitives, and a parcel for each other result. */
  readonly values: unknown[];
  readonly ms: number;
}

/** Runs in the worker, as source text. */
function batchMapper(mapper: Callback, longestMs: number, { snapshot }: Cloning) {
  // Copied at once, since the mapper may change a result when it is called again.
  const kept = (value: unknown): unknown =>
    Object(value) === value || typeof value === "symbol"
      ? snapshot(value, "return a result from a worker")
      : value;
  return async (items: unknown[], first: number): Promise<Mapped> => {
    const values: unknown[] = [];
    const start = performance.now();
    try {
      for (const item of items) {
        const value = mapper(item, first + values.length) as PromiseLike<unknown> | undefined;
        values.push(kept(typeof value?.then === "function" ? await value : value));
        if (performance.now() - start > longestMs) break;
      }
    } catch (thrown) {
      throw { "~partial": values, "~thrown": thrown } satisfies PartialFailure;
    }
    return { values, ms: performance.now() - start };
  };
}

function opened(value: unknown): unknown {
  if (!isObject(value)) return value;
  const parcel = value as unknown as Parcel;
  const result = cloning.unpack(parcel);
  restoreClasses(parcel);
  return result;
}

interface Batch {
  /** The index of its first item. */
  readonly first: number;
  readonly items: unknown[];
  values: unknown[];
  isDone: boolean;
  failure?: { error: unknown };
}

class ParallelRun {
  readonly #job: Job;
  readonly #scheduler: Scheduler;
  readonly #isOrdered: boolean;
  readonly #lane = new Lane();
  readonly #bell = new Bell();
  /** Those that have been sent and not delivered, in the order of their items. */
  readonly #batches: Batch[] = [];
  #unsent: unknown[] = [];
  #sentItems = 0;
  #running = 0;
  #batchSize = 1;
  #needsPacking = false;
  #isSendDue = false;
  /** No batch after this index is worth running. */
  #stopsAt = Infinity;

  constructor(mapper: Callback, { pool, ordered = true }: MapParallelOptions) {
    this.#job = jobOf(portable(batchMapper, mapper, LONGEST_BATCH_MS, cloningInWorker()));
    this.#scheduler = schedulerOf({ pool });
    this.#isOrdered = ordered;
  }

  run(upstream: Producer, push: AsyncPush, cancellation: Cancellation): Promise<void> {
    const reader = { accept: (item: unknown) => this.#add(item), ended: () => this.#moveOn() };
    this.#lane.start(upstream, reader, cancellation);
    return closingLanes([this.#lane], () =>
      this.#deliver(push, cancellation).finally(() => {
        this.#stopsAt = -1;
      }));
  }

  get #isFull(): boolean {
    return this.#batches.length >= BATCHES_PER_WORKER * this.#scheduler.size;
  }

  get #hasRoom(): boolean {
    return this.#stopsAt === Infinity && this.#unsent.length < this.#batchSize;
  }

  #add(item: unknown): boolean {
    this.#unsent.push(this.#copyOf(item));
    if (this.#unsent.length >= this.#batchSize) this.#sendIfDue();
    else if (!this.#isSendDue) {
      // A source that is ready fills the batch first.
      this.#isSendDue = true;
      queueMicrotask(() => {
        this.#isSendDue = false;
        this.#sendIfDue();
      });
    }
    return this.#hasRoom;
  }

  /** Copied now, since the source may change an item while it waits for its batch. */
  #copyOf(item: unknown): unknown {
    if (typeof item === "string" || typeof item === "number") return item;
    const parcel = cloning.snapshot(item, SEND);
    this.#needsPacking ||= hasRepairs(parcel);
    return cloning.unpack(parcel);
  }

  /** A batch that is not full goes as soon as a worker would otherwise be idle. */
  #sendIfDue(): void {
    const items = this.#unsent;
    if (items.length === 0 || this.#isFull || this.#stopsAt !== Infinity) return;
    const mayWait = this.#running >= this.#scheduler.size && !this.#lane.hasEnded;
    if (items.length < this.#batchSize && mayWait) return;
    this.#unsent = [];
    this.#batches.push(this.#send(this.#sentItems, items));
    this.#sentItems += items.length;
  }

  #send(first: number, items: unknown[]): Batch {
    const batch: Batch = { first, items, values: [], isDone: false };
    const prepare = (): Call | undefined => {
      if (first > this.#stopsAt) return undefined;
      const args = this.#needsPacking
        ? cloning.pack([items, first], SEND)
        : parcelOf([items, first]);
      const onPartial = (values: unknown[]): void => {
        batch.values = values.map(opened);
      };
      return { args, onPartial };
    };
    this.#running++;
    this.#scheduler.submit(this.#job, prepare).then(
      (mapped) => mapped && this.#finish(batch, mapped as Mapped),
      (error) => {
        batch.failure = { error };
        batch.isDone = true;
        this.#stopsAt = Math.min(this.#stopsAt, this.#isOrdered ? first : -1);
      },
    ).then(() => {
      this.#running--;
      this.#moveOn();
    });
    return batch;
  }

  #finish(batch: Batch, { values, ms }: Mapped): void {
    batch.values = values.map(opened);
    batch.isDone = true;
    const fitting = Math.floor(values.length * TARGET_BATCH_MS / ms);
    this.#batchSize = Math.max(1, Math.min(fitting, 4 * this.#batchSize, MAX_BATCH_SIZE));
    const rest: Batch[] = [];
    for (let at = values.length; at < batch.items.length; at += this.#batchSize) {
      rest.push(this.#send(batch.first + at, batch.items.slice(at, at + this.#batchSize)));
    }
    if (rest.length > 0) this.#batches.splice(this.#batches.indexOf(batch) + 1, 0, ...rest);
  }

  #moveOn(): void {
    this.#sendIfDue();
    if (this.#hasRoom) this.#lane.release();
    this.#bell.ring();
  }

  async #deliver(push: AsyncPush, cancellation: Cancellation): Promise<void> {
    const batches = this.#batches;
    while (!this.#lane.hasEnded || batches.length + this.#unsent.length > 0) {
      const batch = this.#isOrdered ? batches[0] : batches.find(({ isDone }) => isDone);
      if (!batch?.isDone) {
        await this.#bell.wait(cancellation);
        continue;
      }
      if (!await pushEach(batch.values, push, cancellation)) return;
      if (batch.failure) throw batch.failure.error;
      batches.splice(batches.indexOf(batch), 1);
      this.#moveOn();
    }
    // An error upstream takes its turn, after the items that came before it.
    if (this.#lane.failure) throw this.#lane.failure.error;
  }
}

export function throughMapParallel(
  upstream: Producer,
  mapper: Callback,
  options: MapParallelOptions,
): Producer {
  // Paced, or a source that is always busy would keep the workers' replies from being read.
  return (push, cancellation) =>
    cancellation.paced(async (paced) =>
      await new ParallelRun(mapper, options).run(upstream, push, paced)
    );
}
