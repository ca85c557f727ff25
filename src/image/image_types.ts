/** A colour. Channels run from 0 to 255, but may be fractional or out of range between stages. */
export interface Color {
  /** Red. */
  readonly r: number;
  /** Green. */
  readonly g: number;
  /** Blue. */
  readonly b: number;
  /** Opacity: 0 is transparent. */
  readonly a: number;
}

/** An image's size in pixels. */
export interface Size {
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
}

/** Anything shaped like `ImageData`. */
export interface ImageLike<Data = Uint8ClampedArray | Uint8Array | readonly number[]> extends Size {
  /** Red, green, blue and alpha for each pixel, row by row from the top left. */
  readonly data: Data;
}

/** Gives a pixel's new colour. Most need only the first parameter. */
export type ColorTransformer = (color: Color, x: number, y: number, size: Size) => Color;

/** Reads any pixel of the stage before a `sample`. */
export interface PixelReader extends Size {
  /** The colour at a point. Fractions are rounded down, and a point outside gives the nearest edge. */
  get(x: number, y: number): Color;
}

/** Gives a pixel's colour from any pixels of the stage before. */
export type Sampler = (x: number, y: number, reader: PixelReader) => Color;

/**
 * Rows of weights, with an odd width and height, laid over the image as written. Alpha is kept from
 * the centre pixel; with `weighByAlpha`, it is convolved too, and weighs the other channels.
 */
export type Kernel =
  | readonly (readonly number[])[]
  | { readonly weights: readonly (readonly number[])[]; readonly weighByAlpha?: boolean };
