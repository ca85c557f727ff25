// The stages of an image plan, and the checks on what goes into them.
import { isBuiltIn } from "../support/brands.ts";
import { type Callback, complaint } from "../support/checks.ts";
import type { ImageLike, Kernel, Size } from "./image_types.ts";

const MAX_PIXELS = 268_435_456;
const MAX_SIDE = 1_048_576;
const MAX_KERNEL_SIDE = 255;

export type Channels = Uint8ClampedArray | Float64Array;

/** A user's function that gives colours, and how errors name it. */
export interface ColorStep {
  readonly callback: Callback;
  readonly label: string;
  /** Goes to the callback after the colour. */
  readonly extra?: [unknown];
}

/** A part of the stage before, perhaps reversed. */
export interface Window {
  readonly left: number;
  readonly top: number;
  readonly mirror: boolean;
  readonly flip: boolean;
}

export interface Convolution {
  readonly columns: number;
  readonly rows: number;
  /** The weights that are not zero. */
  readonly taps: readonly {
    readonly row: number;
    readonly column: number;
    readonly weight: number;
  }[];
  readonly weighByAlpha: boolean;
}

/** A stage and the size of its output. A run of transforms is one "paint" stage. */
export type Stage =
  & Size
  & (
    | { readonly kind: "paint"; readonly steps: readonly ColorStep[] }
    | { readonly kind: "sample"; readonly step: ColorStep; readonly readsEachOnce: boolean }
    | ({ readonly kind: "window" } & Window)
    | ({ readonly kind: "convolve" } & Convolution)
  );

/** Gives the image with its bytes as a Uint8ClampedArray, copying only a plain array. */
export function checkImage(image: ImageLike): ImageLike<Uint8ClampedArray> {
  const action = "read the image";
  const { width, height, data } = Object(image) as ImageLike;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new RangeError(
      complaint(action, "width and height must be positive integers", [width, height]),
    );
  }
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) {
    throw new RangeError(
      `Cannot ${action}: ${width}×${height} is over the limit of ${MAX_PIXELS} pixels, and ${MAX_SIDE} to a side`,
    );
  }
  const isBytes = isBuiltIn(data, "Uint8ClampedArray") || isBuiltIn(data, "Uint8Array");
  if (!isBytes && !Array.isArray(data)) {
    throw new TypeError(
      complaint(action, "data must be a Uint8ClampedArray, a Uint8Array or an array", data),
    );
  }
  if (data.length !== width * height * 4) {
    throw new RangeError(
      complaint(
        action,
        `${width}×${height} RGBA pixels need ${width * height * 4} bytes`,
        data.length,
      ),
    );
  }
  const bytes = isBytes
    ? new Uint8ClampedArray(data.buffer, data.byteOffset, data.length)
    : new Uint8ClampedArray(data);
  return { width, height, data: bytes };
}

export function checkRegion(
  action: string,
  x: number,
  y: number,
  width: number,
  height: number,
  image: Size,
): void {
  const isInside = [x, y, width, height].every(Number.isInteger) && x >= 0 && y >= 0 && width > 0 &&
    height > 0 &&
    x + width <= image.width && y + height <= image.height;
  if (isInside) return;
  throw new RangeError(
    `Cannot ${action}: ${width}×${height} at ${x}, ${y} is not whole pixels inside ${image.width}×${image.height}`,
  );
}

export function checkKernel(kernel: Kernel): Convolution {
  const action = "convolve the image";
  const { weights, weighByAlpha = false } =
    (Array.isArray(kernel) ? { weights: kernel } : Object(kernel)) as {
      weights: number[][];
      weighByAlpha?: boolean;
    };
  if (!Array.isArray(weights) || ![...weights].every(Array.isArray)) {
    throw new TypeError(complaint(action, "the kernel must be rows of numbers", kernel));
  }
  const rows = weights.length;
  const columns = weights[0]?.length ?? 0;
  if (![rows, columns].every((side) => side % 2 === 1 && side <= MAX_KERNEL_SIDE)) {
    throw new RangeError(
      `Cannot ${action}: the kernel's sides must be odd and at most ${MAX_KERNEL_SIDE}: received ${columns}×${rows}`,
    );
  }
  const taps = weights.flatMap((line, row) => {
    if (line.length !== columns || ![...line].every(Number.isFinite)) {
      throw new RangeError(
        complaint(action, `row ${row + 1} of the kernel must be ${columns} finite numbers`, line),
      );
    }
    return line.map((weight, column) => ({ row, column, weight })).filter(({ weight }) =>
      weight !== 0
    );
  });
  return { columns, rows, taps, weighByAlpha };
}
