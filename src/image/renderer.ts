// Evaluates a plan row by row. Each stage pulls just the spans that it needs from the one before.
import type { show } from "../support/show.ts";
import type { Color, PixelReader, Size } from "./image_types.ts";
import type { convolveRow, paintRow, Refuse, sampleRow, Span } from "./row_loops.ts";
import type { Channels, Stage } from "./stages.ts";

/** Some rows of the source image, the first of which is row `top`. */
export interface SourceRows {
  readonly data: Uint8ClampedArray;
  readonly top: number;
}

/** Writes the output's rows `from` up to `to` into `out`. */
export type Render = (from: number, to: number, rows: SourceRows, out: Uint8ClampedArray) => void;

interface Level extends Size {
  fill(...span: Span): void;
  /** The colour at a point inside, where the level has a quick way to it. */
  get?(x: number, y: number): Color;
}

/** Self-contained, because workers receive it as source text. `loops` has one for each stage. */
export function createRenderer(
  size: Size,
  stages: readonly Stage[],
  loops: unknown[],
  describe: typeof show,
): Render {
  const output = stages.at(-1) ?? size;
  // A large output needs most pixels anyway, and they are much cheaper by the run.
  const readAhead = output.width * output.height >= 65_536 ? 64 : 1;
  const current = { data: new Uint8ClampedArray() as Uint8ClampedArray, top: 0 };
  const offsetOf = (x: number, y: number): number => 4 * ((y - current.top) * size.width + x);
  const colorAt = (data: ArrayLike<number>, i: number): Color => ({
    r: data[i]!,
    g: data[i + 1]!,
    b: data[i + 2]!,
    a: data[i + 3]!,
  });

  const refuse: Refuse = (step, result, x, y) => {
    if (typeof (result as PromiseLike<unknown> | undefined)?.then === "function") {
      // Nobody else will wait for it, and this error already says why.
      (result as PromiseLike<unknown>).then(undefined, () => {});
      throw new TypeError(
        `Cannot render ${step.label}: it returned a promise: await what it needs before rendering`,
      );
    }
    throw new TypeError(
      `Cannot render ${step.label}: it must return a colour { r, g, b, a }: received ${
        describe(result)
      } at ${x}, ${y}`,
    );
  };

  const source: Level = {
    width: size.width,
    height: size.height,
    fill: (y, from, to, out, at) =>
      out.set(current.data.subarray(offsetOf(from, y), offsetOf(to, y)), at),
    get: (x, y) => colorAt(current.data, offsetOf(x, y)),
  };

  /** Computes each pixel of `level` at most once, when it is first asked for. */
  function cached(level: Level): Level {
    if (level.get) return level;
    const { width, height } = level;
    const rows = new Array<{ values: Float64Array; known: Uint8Array }>(height);
    function rowWith(y: number, from: number, to: number): Float64Array {
      rows[y] ??= {
        values: new Float64Array(4 * width),
        known: new Uint8Array(width),
      };
      const { values, known } = rows[y];
      for (let x = from; x < to; x++) {
        if (known[x]) continue;
        let start = x;
        let end = x + 1;
        while (start % readAhead > 0 && !known[start - 1]) start--;
        while (end < width && (end < to || end % readAhead > 0) && !known[end]) end++;
        level.fill(y, start, end, values, 4 * start);
        known.fill(1, start, end);
      }
      return values;
    }
    return {
      width,
      height,
      fill: (y, from, to, out, at) => out.set(rowWith(y, from, to).subarray(4 * from, 4 * to), at),
      get: (x, y) => colorAt(rowWith(y, x, x + 1), 4 * x),
    };
  }

  function painted(
    stage: Stage & { kind: "paint" },
    loop: typeof paintRow,
    below: Level,
  ): Level["fill"] {
    const { steps } = stage;
    const frame = Object.freeze({ width: stage.width, height: stage.height });
    if (below === source) {
      return (y, from, to, out, at) =>
        loop(steps, frame, refuse, current.data, offsetOf(from, y), y, from, to, out, at);
    }
    const scratch = new Float64Array(4 * stage.width);
    return (y, from, to, out, at) => {
      below.fill(y, from, to, scratch, 0);
      loop(steps, frame, refuse, scratch, 0, y, from, to, out, at);
    };
  }

  /** Reverses the order of the `count` pixels that start at `out[at]`. */
  function reversePixels(out: Channels, at: number, count: number): void {
    let right = at + 4 * (count - 1);
    for (let left = at; left < right; left += 4) {
      for (let channel = 0; channel < 4; channel++) {
        const value = out[left + channel]!;
        out[left + channel] = out[right + channel]!;
        out[right + channel] = value;
      }
      right -= 4;
    }
  }

  function windowed(
    { left, top, width, height, mirror, flip }: Stage & { kind: "window" },
    below: Level,
  ): Level["fill"] {
    return (y, from, to, out, at) => {
      const start = left + (mirror ? width - to : from);
      below.fill(top + (flip ? height - 1 - y : y), start, start + to - from, out, at);
      if (mirror) reversePixels(out, at, to - from);
    };
  }

  function convolved(
    stage: Stage & { kind: "convolve" },
    loop: typeof convolveRow,
    below: Level,
    upwards: boolean,
  ): Level["fill"] {
    const { width, height, rows, columns } = stage;
    const pad = columns >> 1;
    // Neighbouring output rows share all but one of these.
    const ring = Array.from(
      { length: Math.min(rows, height) },
      () => ({ y: -1, from: 0, to: 0, values: new Float64Array(4 * (width + 2 * pad)) }),
    );
    const lines = new Array<Float64Array>(rows);
    function line(y: number, from: number, to: number): Float64Array {
      const slot = ring[y % ring.length]!;
      const { values } = slot;
      if (slot.y === y && slot.from === from && slot.to === to) return values;
      const start = Math.max(0, from - pad);
      const end = Math.min(width, to + pad);
      const first = 4 * (start - from + pad);
      const last = first + 4 * (end - start);
      const length = 4 * (to - from + 2 * pad);
      slot.y = -1;
      below.fill(y, start, end, values, first);
      for (let i = first; stage.weighByAlpha && i < last; i += 4) {
        const alpha = values[i + 3]!;
        values[i]! *= alpha;
        values[i + 1]! *= alpha;
        values[i + 2]! *= alpha;
      }
      for (let i = first - 1; i >= 0; i--) values[i] = values[i + 4]!;
      for (let i = last; i < length; i++) values[i] = values[i - 4]!;
      slot.y = y;
      slot.from = from;
      slot.to = to;
      return values;
    }
    return (y, from, to, out, at) => {
      // In the direction of travel, so that a convolution below never has to turn back.
      for (let i = 0; i < rows; i++) {
        const row = upwards ? rows - 1 - i : i;
        lines[row] = line(Math.min(Math.max(y + row - (rows >> 1), 0), height - 1), from, to);
      }
      loop(stage, lines, to - from, out, at);
    };
  }

  function sampled(
    { step }: Stage & { kind: "sample" },
    loop: typeof sampleRow,
    below: Level,
  ): Level["fill"] {
    const { width, height } = below;
    const pixel = new Float64Array(4);
    function computePixel(x: number, y: number): Color {
      below.fill(y, x, x + 1, pixel, 0);
      return colorAt(pixel, 0);
    }
    const get = below.get ?? computePixel;
    const reader: PixelReader = Object.freeze({
      width,
      height,
      get(x: number, y: number): Color {
        if (typeof x !== "number" || typeof y !== "number" || x !== x || y !== y) {
          throw new RangeError(
            `Cannot render ${step.label}: a point must be two numbers: received ${
              describe([x, y])
            }`,
          );
        }
        return get(
          x < 0 ? 0 : x >= width ? width - 1 : x | 0,
          y < 0 ? 0 : y >= height ? height - 1 : y | 0,
        );
      },
    });
    return (y, from, to, out, at) => loop(step, reader, refuse, y, from, to, out, at);
  }

  const lastSample = stages.findLastIndex(({ kind }) => kind === "sample");
  const final = stages.reduce((below: Level, stage, at): Level => {
    const loop = loops[at] as never;
    // Under a sample, pixels are asked for in any order, so whatever reads one twice needs a cache.
    const rereads = stage.kind === "sample"
      ? !stage.readsEachOnce
      : stage.kind === "convolve" && at < lastSample;
    const input = rereads ? cached(below) : below;
    const fill = stage.kind === "paint"
      ? painted(stage, loop, input)
      : stage.kind === "window"
      ? windowed(stage, input)
      : stage.kind === "convolve"
      ? convolved(
        stage,
        loop,
        input,
        stages.slice(at).filter((later) => later.kind === "window" && later.flip).length % 2 === 1,
      )
      : sampled(stage, loop, input);
    return { width: stage.width, height: stage.height, fill };
  }, source);

  return (from, to, rows, out) => {
    Object.assign(current, rows);
    for (let y = from; y < to; y++) {
      final.fill(y, 0, output.width, out, 4 * output.width * (y - from));
    }
  };
}
