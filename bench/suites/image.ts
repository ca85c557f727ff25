// Twelve megapixels, from raw bytes to raw bytes.
import { Jimp } from "jimp";
import { Buffer } from "node:buffer";
import sharp from "sharp";
import { type ColorTransformer, Filters, LatentImage, WorkerPool } from "../../mod.ts";
import { compare, liveMegabytes, ownCopy, report, seededIntegers } from "../measure.ts";

const width = 4000, height = 3000, random = seededIntegers(6);
const data = new Uint8ClampedArray(4 * width * height).map((_, i) =>
  i % 4 === 3 ? 255 : (i >> 8) % 150 + random(50)
);
const image = LatentImage.from({ width, height, data });
const jimp = () => Jimp.fromBitmap({ width, height, data: Buffer.from(data.slice().buffer) });
const viaSharp = () => sharp(data, { raw: { width, height, channels: 4 } });

/** Cortado must match the loop exactly. The peers round between steps, and treat edges otherwise. */
function agree(actual: Uint8Array, expected: Uint8Array, contender: string): boolean {
  const isPeer = !contender.startsWith("Cortado");
  return actual.length === expected.length && actual.every((byte, i) => {
    const x = (i >> 2) % width,
      isEdge = x === 0 || x === width - 1 || i < 4 * width || i >= actual.length - 4 * width;
    return isPeer ? isEdge || Math.abs(byte - expected[i]!) <= 2 : byte === expected[i];
  });
}

await using pool = new WorkerPool({ idleTimeout: Infinity });
for (let i = 0; i < 12; i++) {
  const unrelated = ownCopy<ColorTransformer>(
    {},
    `(c, x) => ({ r: c.g * ${i}.5, g: x, b: c.r, a: c.a })`,
  );
  const plan = image.crop(0, 0, 200, 100).transform(unrelated).convolve([[i, 0, 1]]).transform(
    Filters.saturate(i),
  ).rotate(i % 4);
  plan.toImage(), await plan.toImageParallel({ pool });
}

function colourLoop(): Uint8ClampedArray {
  const out = new Uint8ClampedArray(data.length);
  for (let i = 0; i < data.length; i += 4) {
    const gray = 0.2126 * (data[i]! * 1.2) + 0.7152 * (data[i + 1]! * 1.2) +
      0.0722 * (data[i + 2]! * 1.2);
    out[i] = out[i + 1] = out[i + 2] = 255 - gray;
    out[i + 3] = data[i + 3]!;
  }
  return out;
}

function convolutionLoop(k: number[]): Uint8ClampedArray {
  const out = new Uint8ClampedArray(data.length);
  const [k0, k1, k2, k3, k4, k5, k6, k7, k8] = k as [
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
  ];
  for (let y = 0; y < height; y++) {
    const up = 4 * width * Math.max(y - 1, 0),
      row = 4 * width * y,
      down = 4 * width * Math.min(y + 1, height - 1);
    for (let x = 0; x < width; x++) {
      for (
        let c = 0, l = 4 * Math.max(x - 1, 0), m = 4 * x, r = 4 * Math.min(x + 1, width - 1);
        c < 3;
        c++, l++, m++, r++
      ) {
        out[row + m] = k0 * data[up + l]! + k1 * data[up + m]! + k2 * data[up + r]! +
          k3 * data[row + l]! + k4 * data[row + m]! +
          k5 * data[row + r]! + k6 * data[down + l]! + k7 * data[down + m]! + k8 * data[down + r]!;
      }
      out[row + 4 * x + 3] = data[row + 4 * x + 3]!;
    }
  }
  return out;
}

const TABLE = "Images of 12 megapixels";
const colours = image.transform(Filters.brighten(1.2)).transform(Filters.grayscale()).transform(
  Filters.invert(),
);
const gray = [0.2126 * 1.2, 0.7152 * 1.2, 0.0722 * 1.2] as [number, number, number];
await compare(TABLE, "brighten, grayscale, invert", {
  loop: colourLoop,
  Cortado: () => colours.toImage().data,
  "Cortado, parallel": async () => (await colours.toImageParallel({ pool })).data,
  Jimp: () => jimp().brightness(1.2).greyscale().invert().bitmap.data,
  sharp: () => viaSharp().recomb([gray, gray, gray]).linear(-1, 255).raw().toBuffer(),
}, agree);

const weights = [[1, 2, 1], [2, 4, 2], [1, 2, 1]].map((row) => row.map((weight) => weight / 16));
const convolved = image.convolve(weights);
await compare(TABLE, "3×3 convolution", {
  loop: () => convolutionLoop(weights.flat()),
  Cortado: () => convolved.toImage().data,
  "Cortado, parallel": async () => (await convolved.toImageParallel({ pool })).data,
  Jimp: () => jimp().convolute(weights).bitmap.data,
  sharp: () =>
    viaSharp().convolve({ width: 3, height: 3, kernel: weights.flat(), scale: 1 }).raw().toBuffer(),
}, agree);
await pool.close();

for (
  const [name, plan] of Object.entries({
    "three colour functions": colours,
    "and two convolutions": colours.convolve(Filters.blur()).convolve(Filters.sharpen()),
  })
) {
  const before = liveMegabytes();
  let peak = 0;
  plan.transform((c, x, y) => (x === 0 && y === height - 1 && (peak = liveMegabytes()), c))
    .toImage();
  report({
    table: "Live memory while rendering",
    name,
    unit: "MB",
    values: { output: data.length / 2 ** 20, "in use": peak - before },
  });
}
