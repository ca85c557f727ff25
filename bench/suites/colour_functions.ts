// Cheap colour functions, whose cost the page faults of a fresh output buffer would hide. At this
// size the allocator hands back pages that it has used, once the warm-up has run.
import { type ColorTransformer, Filters, type ImageLike, LatentImage } from "../../mod.ts";
import { compare, ownCopy, seededIntegers } from "../measure.ts";

type Photo = ImageLike<Uint8ClampedArray>;

const TABLE = "Colour functions on 3 megapixels, warm";
const random = seededIntegers(6);
const photo: Photo = {
  width: 2000,
  height: 1500,
  data: new Uint8ClampedArray(4 * 2000 * 1500).map((_, i) =>
    i % 4 === 3 ? 255 : (i >> 8) % 150 + random(50)
  ),
};

// Whole numbers only, which is the slow case: once V8 has seen a fraction in any { r, g, b, a }, it
// makes better code for the rows below.
for (let i = 0; i < 12; i++) {
  const unrelated = ownCopy<ColorTransformer>(
    {},
    `(c, x) => ({ r: c.g + ${i}, g: x, b: c.r, a: c.a })`,
  );
  LatentImage.from(photo).crop(0, 0, 200, 100).transform(unrelated).toImage();
  LatentImage.from(photo).transform(unrelated).crop(0, 0, 200, 100).toImage();
}

function swapLoop({ data }: Photo): Uint8ClampedArray {
  const out = new Uint8ClampedArray(data.length);
  for (let i = 0; i < data.length; i += 4) {
    out[i] = data[i + 2]!;
    out[i + 1] = data[i + 1]!;
    out[i + 2] = data[i]!;
    out[i + 3] = data[i + 3]!;
  }
  return out;
}

function swapAndShadeLoop({ width, height, data }: Photo): Uint8ClampedArray {
  const out = new Uint8ClampedArray(data.length);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 4) {
      out[i] = data[i + 2]! - (x >> 5);
      out[i + 1] = data[i + 1]!;
      out[i + 2] = data[i]!;
      out[i + 3] = data[i + 3]!;
    }
  }
  return out;
}

function brightenLoop({ data }: Photo, factor: number): Uint8ClampedArray {
  const out = new Uint8ClampedArray(data.length);
  for (let i = 0; i < data.length; i += 4) {
    out[i] = data[i]! * factor;
    out[i + 1] = data[i + 1]! * factor;
    out[i + 2] = data[i + 2]! * factor;
    out[i + 3] = data[i + 3]!;
  }
  return out;
}

const swapped = LatentImage.from(photo).transform((c) => ({ r: c.b, g: c.g, b: c.r, a: c.a }));
await compare(TABLE, "swap two channels", {
  loop: () => swapLoop(photo),
  Cortado: () => swapped.toImage().data,
});

const shaded = swapped.transform((c, x) => ({ r: c.r - (x >> 5), g: c.g, b: c.b, a: c.a }));
await compare(TABLE, "swap, then subtract `x >> 5`", {
  loop: () => swapAndShadeLoop(photo),
  Cortado: () => shaded.toImage().data,
});

const brightened = LatentImage.from(photo).transform(Filters.brighten(1.2));
await compare(TABLE, "brighten, which gives fractions", {
  loop: () => brightenLoop(photo, 1.2),
  Cortado: () => brightened.toImage().data,
});
