import { checkParallelOptions, type ParallelOptions } from "../workers/pools.ts";
import { checkFunction, complaint } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { localLoops } from "./choose_loops.ts";
import type { Color, ColorTransformer, ImageLike, Kernel, Sampler, Size } from "./image_types.ts";
import { chainParts, reversals } from "./known_filters.ts";
import { renderParallel } from "./render_parallel.ts";
import { createRenderer } from "./renderer.ts";
import {
  checkImage,
  checkKernel,
  checkRegion,
  type ColorStep,
  type Stage,
  type Window,
} from "./stages.ts";

const MAX_STAGES = 500;

interface ImagePlan {
  readonly source: ImageLike<Uint8ClampedArray>;
  readonly stages: readonly Stage[];
  /** How many stages the user has added, which is how errors number them. */
  readonly count: number;
}

const turnRight: Sampler = (x, y, reader) => reader.get(y, reader.height - 1 - x);
const turnLeft: Sampler = (x, y, reader) => reader.get(reader.width - 1 - y, x);

function stepOf(callback: unknown, method: string, number: number, extra?: [unknown]): ColorStep {
  const checked = checkFunction(callback, `${method} the image`);
  return {
    callback: checked,
    label: `stage ${number} (${`${method} ${checked.name}`.trim()})`,
    extra,
  };
}

function render(
  { source, stages }: Omit<ImagePlan, "count">,
): ImageLike<Uint8ClampedArray<ArrayBuffer>> {
  const { width, height } = stages.at(-1) ?? source;
  const renderRows = createRenderer(source, stages, localLoops(stages, width * height), show);
  const data = new Uint8ClampedArray(4 * width * height);
  renderRows(0, height, { data: source.data, top: 0 }, data);
  return { width, height, data };
}

/**
 * An immutable plan for an image. Nothing is computed before it is asked for, and values are
 * clamped and rounded only then. A method that adds a stage gives a new plan, and throws a
 * `RangeError` beyond 500 stages. Coordinates count pixels from 0, at the top left.
 *
 * @example
 * ```ts
 * import { Filters, LatentImage } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const image = LatentImage.from({ width: 2, height: 1, data: [10, 0, 0, 255, 200, 0, 0, 255] })
 *   .transform(Filters.brighten(2))
 *   .transform((c, x) => ({ ...c, g: x }))
 *   .sample(Filters.mirror());
 * assertEquals([...image.toImage().data], [255, 1, 0, 255, 20, 0, 0, 255]);
 * ```
 */
export class LatentImage {
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  readonly #plan: ImagePlan;

  private constructor(plan: unknown) {
    this.#plan = plan as ImagePlan;
    const { source, stages, count } = this.#plan;
    if (count > MAX_STAGES) {
      throw new RangeError(`Cannot add a stage: an image may have at most ${MAX_STAGES}`);
    }
    const { width, height } = stages.at(-1) ?? source;
    this.width = width;
    this.height = height;
  }

  /**
   * Starts from an image, whose bytes are read when the plan is rendered and never changed.
   *
   * @param image Four channels for each pixel, as in `ImageData`. A plain array is copied now, and
   * a typed array is not.
   * @throws {RangeError} If a side is not a positive integer, `data` does not have four values for
   * each pixel, or the image has over 268,435,456 pixels, or 1,048,576 to a side.
   * @throws {TypeError} If `data` is not a `Uint8ClampedArray`, a `Uint8Array` or an array.
   */
  static from(image: ImageLike): LatentImage {
    return new LatentImage({ source: checkImage(image), stages: [], count: 0 });
  }

  /** Names the class, which also keeps Vue from putting it behind a Proxy. */
  get [Symbol.toStringTag](): string {
    return "LatentImage";
  }

  /**
   * Gives each pixel the colour that `transformer` returns. Runs of these fuse into one loop.
   *
   * @param transformer Gets the colour, `x`, `y` and the image's size, and returns all four
   * channels. It is not called before the plan is rendered. `Filters` has ready-made ones.
   */
  transform(transformer: ColorTransformer): LatentImage {
    const { source, stages, count } = this.#plan;
    const last = stages.at(-1);
    const added = (chainParts.get(transformer) ?? [transformer]).map((part) =>
      stepOf(part, "transform", count + 1)
    );
    const isFused = last?.kind === "paint";
    const stage: Stage = {
      kind: "paint",
      ...this.#size(),
      steps: isFused ? [...last.steps, ...added] : added,
    };
    return new LatentImage({
      source,
      stages: [...isFused ? stages.slice(0, -1) : stages, stage],
      count: count + 1,
    });
  }

  /**
   * Gives each pixel a weighted sum of its neighbours. Past the edge, the edge repeats.
   *
   * @param kernel Rows of weights, such as `Filters.blur()` gives. They are used as they are, not
   * scaled to a sum of 1.
   * @throws {RangeError} If a side of the kernel is even or over 255, its rows differ in length, or
   * a weight is not finite.
   */
  convolve(kernel: Kernel): LatentImage {
    return this.#then({ kind: "convolve", ...this.#size(), ...checkKernel(kernel) });
  }

  /**
   * Gives each pixel the colour that `sampler` makes from any pixels of the stage before. The size
   * stays the same.
   *
   * @param sampler Gets `x`, `y` and a reader of the stage before. It is not called before the plan
   * is rendered.
   */
  sample(sampler: Sampler): LatentImage {
    const axis = reversals.get(sampler);
    return axis ? this.#window({ [axis]: true }) : this.#sample(sampler, this.#size(), false);
  }

  /**
   * Keeps the region whose top left corner is at `x`, `y`. Only what it needs is computed.
   *
   * @throws {RangeError} If a number is not an integer, or the region is empty or not wholly inside
   * the image.
   */
  crop(x: number, y: number, width: number, height: number): LatentImage {
    checkRegion("crop the image", x, y, width, height, this);
    return this.#window({ left: x, top: y, width, height });
  }

  /**
   * Turns the image clockwise by a number of quarter turns; negative ones go the other way.
   *
   * @param quarterTurns An integer from -4 to 4, not degrees. An odd one swaps width and height.
   * @throws {RangeError} If `quarterTurns` is anything else.
   */
  rotate(quarterTurns: number): LatentImage {
    // More than a full turn is most likely degrees.
    if (!Number.isInteger(quarterTurns) || Math.abs(quarterTurns) > 4) {
      throw new RangeError(
        complaint("rotate the image", "quarterTurns must be an integer from -4 to 4", quarterTurns),
      );
    }
    const turns = (quarterTurns % 4 + 4) % 4;
    if (turns % 2 === 0) return this.#window({ mirror: turns === 2, flip: turns === 2 });
    return this.#sample(turns === 1 ? turnRight : turnLeft, {
      width: this.height,
      height: this.width,
    }, true);
  }

  /**
   * Computes one pixel, as `toImage()` would give it.
   *
   * @returns The colour, with each channel an integer from 0 to 255.
   * @throws {RangeError} If `x` or `y` is not an integer inside the image.
   */
  getPixel(x: number, y: number): Color {
    checkRegion("get a pixel", x, y, 1, 1, this);
    const { source, stages } = this.#plan;
    const [r, g, b, a] = render({
      source,
      stages: [...stages, this.#windowStage({ left: x, top: y, width: 1, height: 1 })],
    }).data;
    return { r, g, b, a } as Color;
  }

  /**
   * Computes the image on this thread. Each call computes it again.
   *
   * @returns A new image, with each channel clamped and rounded to a byte.
   * @throws {TypeError} If a stage's function returns anything but a colour, such as a promise.
   */
  toImage(): ImageLike<Uint8ClampedArray<ArrayBuffer>> {
    return render(this.#plan);
  }

  /**
   * Computes the same bytes as `toImage`, in strips on workers. The stages' functions travel as
   * source text, so they must be self-contained or `portable`, as those of `Filters` are.
   *
   * @param options The pool, a signal, and `onProgress`, which counts rows.
   */
  async toImageParallel(
    options: ParallelOptions = {},
  ): Promise<ImageLike<Uint8ClampedArray<ArrayBuffer>>> {
    const { source, stages } = this.#plan;
    return {
      ...this.#size(),
      data: await renderParallel(source, stages, checkParallelOptions(options)),
    };
  }

  #size(): Size {
    return { width: this.width, height: this.height };
  }

  #windowStage(window: Partial<Window & Size>): Stage {
    return {
      kind: "window",
      ...this.#size(),
      left: 0,
      top: 0,
      mirror: false,
      flip: false,
      ...window,
    };
  }

  #window(window: Partial<Window & Size>): LatentImage {
    return this.#then(this.#windowStage(window));
  }

  #sample(sampler: Sampler, size: Size, readsEachOnce: boolean): LatentImage {
    // One pixel at a time is a slow way to get a convolution, so that is better cached.
    readsEachOnce &&= this.#plan.stages.every(({ kind }) => kind !== "convolve");
    return this.#then({
      kind: "sample",
      ...size,
      step: stepOf(sampler, "sample", this.#plan.count + 1),
      readsEachOnce,
    });
  }

  #then(stage: Stage): LatentImage {
    const { source, stages, count } = this.#plan;
    return new LatentImage({ source, stages: [...stages, stage], count: count + 1 });
  }
}

/**
 * Applies one colour function at once, and gives a new image.
 *
 * @param transformer Gets the colour, `x`, `y` and the image's size, and returns all four channels.
 * @returns A new image, with each channel clamped and rounded to a byte. `image` is not changed.
 * @throws {RangeError} If the image's size does not fit its data, or is over the limits of
 * `LatentImage.from`.
 * @throws {TypeError} If `transformer` returns anything but a colour, such as a promise.
 *
 * @example
 * ```ts
 * import { transform } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const pixel = { width: 1, height: 1, data: [10, 20, 30, 255] };
 * assertEquals([...transform(pixel, (c, a) => ({ ...c, a }), 99).data], [10, 20, 30, 99]);
 * ```
 */
export function transform(
  image: ImageLike,
  transformer: ColorTransformer,
): ImageLike<Uint8ClampedArray<ArrayBuffer>>;
/**
 * Applies one colour function at once, with an argument of your own, and gives a new image.
 *
 * @param transformer Gets the colour, `argument`, `x`, `y` and the image's size, and returns all
 * four channels.
 * @returns A new image, with each channel clamped and rounded to a byte. `image` is not changed.
 * @throws {RangeError} If the image's size does not fit its data, or is over the limits of
 * `LatentImage.from`.
 * @throws {TypeError} If `transformer` returns anything but a colour, such as a promise.
 */
export function transform<A>(
  image: ImageLike,
  transformer: (color: Color, argument: A, x: number, y: number, size: Size) => Color,
  argument: A,
): ImageLike<Uint8ClampedArray<ArrayBuffer>>;
/** @ignore */
export function transform(image: ImageLike, transformer: unknown, ...extra: unknown[]): ImageLike {
  if (extra.length === 0) {
    return LatentImage.from(image).transform(transformer as ColorTransformer).toImage();
  }
  const source = checkImage(image);
  const { width, height } = source;
  return render({
    source,
    stages: [{
      kind: "paint",
      width,
      height,
      steps: [stepOf(transformer, "transform", 1, [extra[0]])],
    }],
  });
}
