import { portable } from "../codegen/portable.ts";
import { isBuiltIn } from "../support/brands.ts";
import { runBatches } from "../workers/batches.ts";
import { parcelOf } from "../workers/cloning.ts";
import type { Call } from "../workers/scheduler.ts";
import { jobOf } from "../workers/ship.ts";
import type { ParallelOptions } from "../workers/pools.ts";
import { show } from "../support/show.ts";
import { workerLoops } from "./choose_loops.ts";
import type { ImageLike } from "./image_types.ts";
import { createRenderer, type Render, type SourceRows } from "./renderer.ts";
import type { Stage } from "./stages.ts";

/** The rows at a strip's edges are computed twice, so strips should not be thinner than this. */
const STRIP_ROWS = 16;

/** The source rows that output rows `from` up to `to` depend on, in a plan without samples. */
function rowsNeeded(stages: readonly Stage[], from: number, to: number): [number, number] {
  for (const stage of stages.toReversed()) {
    if (stage.kind === "convolve") {
      from = Math.max(0, from - (stage.rows >> 1));
      to = Math.min(stage.height, to + (stage.rows >> 1));
    } else if (stage.kind === "window") {
      if (stage.flip) [from, to] = [stage.height - to, stage.height - from];
      from += stage.top;
      to += stage.top;
    }
  }
  return [from, to];
}

/** The bytes as they are now, since the caller may change them during the run. */
function snapshotOf(data: Uint8ClampedArray, toShare: boolean): Uint8ClampedArray {
  if (isBuiltIn(data.buffer, "SharedArrayBuffer")) return data;
  if (!toShare || typeof SharedArrayBuffer === "undefined") return data.slice();
  const shared = new Uint8ClampedArray(new SharedArrayBuffer(data.length));
  shared.set(data);
  return shared;
}

/** Runs in the worker, as source text. */
function stripRenderer(render: Render, whole: SourceRows | undefined) {
  return (
    from: number,
    to: number,
    rows: SourceRows,
    strip: Uint8ClampedArray,
  ): Uint8ClampedArray => {
    render(from, to, whole ?? rows, strip);
    return strip;
  };
}

export async function renderParallel(
  source: ImageLike<Uint8ClampedArray>,
  stages: readonly Stage[],
  options: ParallelOptions,
): Promise<Uint8ClampedArray<ArrayBuffer>> {
  const { width, height } = stages.at(-1) ?? source;
  // A sampler may read anywhere, so then each worker needs the whole source.
  const hasSampler = stages.some(({ kind }) => kind === "sample");
  const [first, end] = hasSampler ? [0, source.height] : rowsNeeded(stages, 0, height);
  const rowLength = 4 * source.width;
  const input = snapshotOf(source.data.subarray(rowLength * first, rowLength * end), hasSampler);
  const whole = hasSampler ? { data: input, top: 0 } : undefined;
  const render = portable(
    createRenderer,
    { width: source.width, height: source.height },
    stages,
    workerLoops(stages),
    show,
  );
  const job = jobOf(portable(stripRenderer, render, whole));
  // Fresh memory costs more than most filters, so the snapshot becomes the output where it can.
  const overwritesInput = !isBuiltIn(input.buffer, "SharedArrayBuffer") &&
    stages.every(({ kind }) => kind !== "sample" && kind !== "window");
  const out = overwritesInput
    ? input as Uint8ClampedArray<ArrayBuffer>
    : new Uint8ClampedArray(4 * width * height);
  /** Where the part of `out` begins that strips not yet handed out must still read. */
  let firstNeededByte = out.length;
  const finished: { strip: Uint8ClampedArray<ArrayBuffer>; start: number }[] = [];
  // One buffer carries a strip and its source rows there and back.
  const spare: ArrayBuffer[] = [];
  await runBatches({
    job,
    total: height,
    chunkSize: STRIP_ROWS,
    call(from, to): Call {
      const [top, bottom] = whole ? [0, 0] : rowsNeeded(stages, from, to);
      const rows = input.subarray(rowLength * (top - first), rowLength * (bottom - first));
      const stripLength = 4 * width * (to - from);
      const length = stripLength + rows.length;
      let buffer = spare.pop();
      if (!buffer || buffer.byteLength < length) buffer = new ArrayBuffer(Math.ceil(1.25 * length));
      const data = new Uint8ClampedArray(buffer, stripLength, rows.length);
      data.set(rows);
      if (overwritesInput) {
        firstNeededByte = rowLength * (to < height ? rowsNeeded(stages, to, height)[0] : height);
      }
      const args = [from, to, { data, top }, new Uint8ClampedArray(buffer, 0, stripLength)];
      return { args: parcelOf(args), transfer: [buffer], movesResult: true };
    },
    take(result, from) {
      finished.push({ strip: result as Uint8ClampedArray<ArrayBuffer>, start: 4 * width * from });
      while (finished[0] && finished[0].start + finished[0].strip.length <= firstNeededByte) {
        const { strip, start } = finished.shift()!;
        out.set(strip, start);
        spare.push(strip.buffer);
      }
    },
  }, options);
  return out;
}
