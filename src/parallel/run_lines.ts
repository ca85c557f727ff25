// Runs a plan over the lines of a text. This thread only cuts blocks, and workers read them.
import { AsyncStream } from "../async/async_stream.ts";
import { portable } from "../codegen/portable.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import { type Runtime, runtime } from "../stream/runtime.ts";
import { indexedSource } from "../stream/sources/indexed.ts";
import { peek } from "../stream/stages/peek.ts";
import { isBuiltIn } from "../support/brands.ts";
import {
  errorOfFault,
  type LineFault,
  LineReader,
  type LineSettings,
} from "../text/line_reader.ts";
import { parcelOf } from "../workers/cloning.ts";
import { LIBRARY } from "../workers/library_recipes.ts";
import type { PartialFailure } from "../workers/pool_worker.ts";
import { type ParallelOptions, schedulerOf } from "../workers/pools.ts";
import type { Call } from "../workers/scheduler.ts";
import { type Job, jobOf } from "../workers/ship.ts";
import { type Block, BlockCutter } from "./blocks.ts";
import { type Loop, loopOf, type ParallelWork, partsOf, type StepPart, type Take } from "./work.ts";

export class Lines {
  readonly chunks: AsyncStream<unknown>;
  readonly settings: LineSettings;

  constructor(chunks: AsyncStream<unknown>, settings: LineSettings) {
    this.chunks = chunks;
    this.settings = settings;
  }
}

interface Done {
  readonly state: unknown;
  readonly lines: number;
  /** Why the line after those could not be read. */
  readonly fault: LineFault | undefined;
}

type Outcome = { readonly size: number } & (Done | { error: unknown; line: number | undefined });

const BLOCKS_PER_WORKER = 2;
const END = /* @__PURE__ */ Symbol();

/** Runs in the worker, as source text. The loop's first stage counts the lines. */
function blockRunner(
  loop: Loop,
  steps: StepPart[],
  collector: AnyCollector,
  runtime: Runtime,
  Reader: typeof LineReader,
  settings: LineSettings,
) {
  function linesOf(block: Block): { lines: string[]; fault?: LineFault | undefined } {
    if ("lines" in block) return block;
    const { bytes, encoding } = block;
    const reader = new Reader(
      encoding ? { ...settings, encoding } : settings,
      encoding !== undefined,
    );
    const lines: string[] = [];
    for (const batches of [reader.read(bytes), reader.end()]) {
      for (const batch of batches) {
        for (const line of batch.lines) lines.push(line);
        if (batch.fault) return { lines, fault: batch.fault };
      }
    }
    return { lines };
  }
  return (block: Block): Done => {
    const { lines, fault } = linesOf(block);
    let line = 0;
    let plan: object = { callback: () => line++, previous: { argument: lines } };
    for (const { callback, argument } of steps) plan = { callback, argument, previous: plan };
    try {
      const state = loop(plan, collector, runtime);
      // The cause is the decoder's own error, whose fields could not travel in a result.
      const plain = fault?.kind === "invalid"
        ? { ...fault, cause: new TypeError(`${fault.cause}`) }
        : fault;
      return { state, lines: lines.length, fault: plain };
    } catch (thrown) {
      throw { "~partial": { line }, "~thrown": thrown } satisfies PartialFailure;
    }
  };
}

function namingLine(error: unknown, line: number): unknown {
  if (!isBuiltIn(error, "Error")) return error;
  const message = `${error.message} (in line ${line} of the input)`.trimStart();
  if (error.message) error.stack &&= error.stack.replace(error.message, () => message);
  error.message = message;
  return error;
}

function jobFor({ steps, collector }: ParallelWork, settings: LineSettings): Job {
  const loop = loopOf(indexedSource, [peek(() => {}), ...steps], collector);
  const runner = portable(
    blockRunner,
    loop,
    partsOf(steps),
    collector,
    runtime,
    LineReader,
    settings,
  );
  return jobOf(runner, LIBRARY);
}

/** Calls `take` with the collector's state for each block, in order. */
export async function runLines(
  { chunks, settings }: Lines,
  work: ParallelWork,
  take: Take,
  options: ParallelOptions,
): Promise<void> {
  const { signal, onProgress } = options;
  const scheduler = schedulerOf(options);
  let job: Job;
  try {
    job = jobFor(work, settings);
  } catch (error) {
    await chunks.take(0).count().catch(() => {});
    throw error;
  }
  const cutter = new BlockCutter(settings, work.isSearch === true);
  let [read, done, total, linesBefore] = [0, 0, Infinity, 0];
  let isOver = false;
  /** Whether an outcome has ended the run, as opposed to the source. */
  let isDecided = false;

  function* blocksOf(chunk: unknown): Generator<Block> {
    for (const block of chunk === END ? cutter.end() : cutter.add(chunk)) {
      read += block.size;
      yield block;
    }
    if (chunk === END) total = read;
  }

  async function send(block: Block): Promise<Outcome> {
    const { size } = block;
    let line: number | undefined;
    const call: Call = {
      args: parcelOf([block]),
      transfer: "bytes" in block ? [block.bytes.buffer] : [],
      onPartial(partial: { line: number }) {
        line = partial.line;
      },
    };
    try {
      return { size, ...await scheduler.submit(job, () => isOver ? undefined : call) as Done };
    } catch (error) {
      return { size, error, line };
    }
  }

  /** Tells whether the run has its answer. */
  async function merge(outcome: Outcome): Promise<boolean> {
    if ("error" in outcome) {
      const { error, line } = outcome;
      throw line ? namingLine(error, linesBefore + line) : error;
    }
    const isFinal = take(outcome.state) === true || work.isFinal?.(outcome.state as never) === true;
    linesBefore += outcome.lines;
    if (outcome.fault && !isFinal) throw errorOfFault(outcome.fault, linesBefore + 1);
    done += outcome.size;
    await onProgress?.(done, total);
    return isFinal;
  }

  async function mergeAll(blocks: AsyncStream<Block>): Promise<boolean> {
    const outcomes = blocks.mapConcurrent(
      BLOCKS_PER_WORKER * scheduler.size,
      (block) => send(block),
    );
    return await (signal ? outcomes.withSignal(signal) : outcomes).some(async (outcome) => {
      isDecided = true;
      const isFinal = await merge(outcome);
      isDecided = isFinal;
      return isFinal;
    });
  }

  let hasAnswer = false;
  try {
    await mergeAll(AsyncStream.concat<unknown>(chunks, [END]).flatMap(blocksOf));
  } catch (error) {
    // The source's failure comes after the lines that it gave, and one of those may end the run.
    if (!isDecided && !signal?.aborted) {
      hasAnswer = await mergeAll(AsyncStream.from(cutter.wholeLines()));
    }
    if (!hasAnswer) throw error;
  } finally {
    isOver = true;
  }
}
