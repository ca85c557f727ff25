// The members of `Filters`, which mod.ts describes.
import { portable } from "../codegen/portable.ts";
import { checkFunction, checkInteger, complaint } from "../support/checks.ts";
import type { Color, ColorTransformer, Kernel, Sampler } from "./image_types.ts";
import { chainParts, reversals } from "./known_filters.ts";

const ACTION = "make a filter";

function finite(value: number, role: string): number {
  if (Number.isFinite(value)) return value;
  throw new RangeError(complaint(ACTION, `${role} must be a finite number`, value));
}

/** Perceived brightness, by the weights of Rec. 709. */
const luma = (c: Color): number => 0.2126 * c.r + 0.7152 * c.g + 0.0722 * c.b;

/**
 * Makes a function for `transform` that multiplies red, green and blue by `factor`.
 *
 * @param factor 1 changes nothing, more brightens, and less darkens.
 * @throws {RangeError} If `factor` is not finite.
 */
export function brighten(factor: number): ColorTransformer {
  return portable(
    (k) => (c: Color) => ({ r: c.r * k, g: c.g * k, b: c.b * k, a: c.a }),
    finite(factor, "factor"),
  );
}

/**
 * Makes a function for `transform` that replaces each colour by the gray of its brightness, by the
 * weights of Rec. 709.
 */
export function grayscale(): ColorTransformer {
  return portable((luma) => (c: Color) => {
    const gray = luma(c);
    return { r: gray, g: gray, b: gray, a: c.a };
  }, luma);
}

/**
 * Makes a function for `transform` that takes red, green and blue from 255, which gives the
 * negative.
 */
export function invert(): ColorTransformer {
  return (c) => ({ r: 255 - c.r, g: 255 - c.g, b: 255 - c.b, a: c.a });
}

/**
 * Makes a function for `transform` that scales each colour's distance from gray.
 *
 * @param factor 0 gives gray, 1 changes nothing, and more makes the colours stronger.
 * @throws {RangeError} If `factor` is not finite.
 */
export function saturate(factor: number): ColorTransformer {
  return portable(
    (luma, k) => (c: Color) => {
      const gray = luma(c);
      return {
        r: gray + (c.r - gray) * k,
        g: gray + (c.g - gray) * k,
        b: gray + (c.b - gray) * k,
        a: c.a,
      };
    },
    luma,
    finite(factor, "factor"),
  );
}

/**
 * Makes a function for `transform` that gives white where the brightness, rounded, is `level` or
 * more, and black elsewhere.
 *
 * @param level On the channels' scale from 0 to 255. It is 128 by default.
 * @throws {RangeError} If `level` is not finite.
 */
export function threshold(level = 128): ColorTransformer {
  return portable(
    (luma, level) => (c: Color) => {
      const value = Math.round(luma(c)) >= level ? 255 : 0;
      return { r: value, g: value, b: value, a: c.a };
    },
    luma,
    finite(level, "level"),
  );
}

/**
 * Makes a function for `transform` that paints over the image's outermost pixels. The size stays
 * the same.
 *
 * @param thickness The frame's width in pixels, on each side.
 * @param color Replaces all four channels. It is an opaque middle gray by default.
 * @throws {RangeError} If `thickness` is not an integer of 0 or more, or a channel is not finite.
 */
export function frame(
  thickness: number,
  color: Color = { r: 128, g: 128, b: 128, a: 255 },
): ColorTransformer {
  const [r, g, b, a] = (["r", "g", "b", "a"] as const).map((key) =>
    finite(color?.[key], `the colour's ${key}`)
  );
  return portable(
    (t, paint): ColorTransformer => (c, x, y, { width, height }) => {
      const isFrame = x < t || y < t || x >= width - t || y >= height - t;
      // Choosing between the two objects would make V8 allocate them.
      return {
        r: isFrame ? paint.r : c.r,
        g: isFrame ? paint.g : c.g,
        b: isFrame ? paint.b : c.b,
        a: isFrame ? paint.a : c.a,
      };
    },
    checkInteger(thickness, 0, ACTION, "thickness"),
    { r, g, b, a } as Color,
  );
}

/**
 * Joins colour functions, with or without coordinates, into one that applies them in order.
 * Channels are not clamped or rounded between them. With no functions, it changes nothing.
 */
export function chain(...transformers: ColorTransformer[]): ColorTransformer {
  for (const transformer of transformers) checkFunction(transformer, ACTION, "each transformer");
  const parts = transformers.flatMap((transformer) => chainParts.get(transformer) ?? transformer);
  const joined = portable(
    (parts): ColorTransformer => (color, x, y, size) =>
      parts.reduce((c, part) => part(c, x, y, size), color),
    parts,
  );
  chainParts.set(joined, parts);
  return joined;
}

/**
 * Makes a kernel for `convolve` that gives the mean of a square of pixels. It weighs them by their
 * alpha, so that transparent edges get no dark fringe, and blurs alpha too.
 *
 * @param radius How many pixels the square reaches to each side. It is 1 by default, which makes
 * nine pixels.
 * @throws {RangeError} If `radius` is not an integer from 0 to 127.
 */
export function blur(radius = 1): Kernel {
  if (checkInteger(radius, 0, ACTION, "radius") > 127) {
    throw new RangeError(complaint(ACTION, "radius must be at most 127", radius));
  }
  const side = 2 * radius + 1;
  return {
    weights: Array.from({ length: side }, () => Array(side).fill(1 / side ** 2)),
    weighByAlpha: true,
  };
}

/**
 * Makes a kernel for `convolve` that finds edges: four times the centre, less its four neighbours.
 * Even areas become black.
 */
export function edges(): Kernel {
  return [[0, -1, 0], [-1, 4, -1], [0, -1, 0]];
}

/** Makes a kernel for `convolve` that adds the image's {@linkcode edges} to it. */
export function sharpen(): Kernel {
  return [[0, -1, 0], [-1, 5, -1], [0, -1, 0]];
}

function reversal(axis: "mirror" | "flip", sampler: Sampler): Sampler {
  reversals.set(sampler, axis);
  return sampler;
}

/** Makes a sampler for `sample` that swaps left and right. */
export function mirror(): Sampler {
  return reversal("mirror", (x, y, reader) => reader.get(reader.width - 1 - x, y));
}

/** Makes a sampler for `sample` that swaps top and bottom. */
export function flip(): Sampler {
  return reversal("flip", (x, y, reader) => reader.get(x, reader.height - 1 - y));
}
