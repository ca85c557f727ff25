// Random plans against a model that computes each pixel by plain recursion.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import {
  type Color,
  type ColorTransformer,
  Filters,
  LatentImage,
  type Sampler,
  WorkerPool,
} from "../../mod.ts";
import { ENGINES, SEED, withEngine } from "../support/harness.ts";

interface Model {
  width: number;
  height: number;
  get(x: number, y: number): Color;
}
type Stage = (image: LatentImage, model: Model) => [LatentImage, Model];

function model(width: number, height: number, at: Model["get"]): Model {
  const known: Color[] = [],
    clamp = (v: number, size: number) => Math.min(Math.max(Math.floor(v), 0), size - 1);
  return {
    width,
    height,
    get(x, y) {
      x = clamp(x, width), y = clamp(y, height);
      return known[y * width + x] ??= at(x, y);
    },
  };
}

const paint = (f: ColorTransformer): Stage => (image, m) => [
  image.transform(f),
  model(m.width, m.height, (x, y) => f(m.get(x, y), x, y, m)),
];
const sample = (f: Sampler): Stage => (image, m) => [
  image.sample(f),
  model(m.width, m.height, (x, y) => f(x, y, m)),
];

const convolve = (weights: number[][], weighByAlpha: boolean): Stage => (image, m) => [
  image.convolve({ weights, weighByAlpha }),
  model(m.width, m.height, (x, y) => {
    const sum = (of: (c: Color) => number) =>
      weights.reduce(
        (total, row, j) =>
          row.reduce((total, w, i) =>
            total + w * of(m.get(x + i - (row.length >> 1), y + j - (weights.length >> 1))), total),
        0,
      );
    const a = weighByAlpha ? sum((c) => c.a) : m.get(x, y).a;
    const channel = (key: keyof Color) =>
      weighByAlpha ? a && sum((c) => c[key] * c.a) * (1 / a) : sum((c) => c[key]);
    return { r: channel("r"), g: channel("g"), b: channel("b"), a };
  }),
];

const rotate = (turns: number): Stage => (image, m) => {
  for (let i = 0; i < (turns + 4) % 4; i++) {
    const before = m;
    m = model(m.height, m.width, (x, y) => before.get(y, before.height - 1 - x));
  }
  return [image.rotate(turns), m];
};

const crop = (k: number): Stage => (image, m) => {
  const left = k % m.width >> 1,
    top = k % m.height >> 1,
    width = Math.ceil((m.width - left) * 0.8),
    height = Math.ceil((m.height - top) * 0.8);
  return [
    image.crop(left, top, width, height),
    model(width, height, (x, y) => m.get(x + left, y + top)),
  ];
};

const side = fc.constantFrom(1, 3, 5), weight = fc.constantFrom(0, 0.125, 0.3, -0.2);
const stage = fc.oneof(
  fc.constantFrom(
    Filters.brighten(1.3),
    Filters.chain(Filters.saturate(2), Filters.frame(1), Filters.invert()),
    (c: Color, x: number, y: number) => ({ r: c.g + x / 2, g: c.b - y, b: c.r, a: c.a * 0.9 }),
  ).map(paint),
  fc.constantFrom<Sampler>(
    Filters.mirror(),
    Filters.flip(),
    (x, y, from) => ({ ...from.get(x * 1.5 - 2, y + 1), g: from.get(y, x).r }),
  ).map(sample),
  fc.tuple(side, side, fc.boolean()).chain(([columns, rows, weigh]) =>
    fc.array(fc.array(weight, { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    }).map((w) => convolve(w, weigh))
  ),
  fc.integer({ min: -1, max: 4 }).map(rotate),
  fc.nat(9).map(crop),
);

function planned(width: number, height: number, stages: Stage[]) {
  const data = Uint8ClampedArray.from({ length: 4 * width * height }, (_, i) => i * i % 251);
  const source = model(width, height, (x, y) => {
    const [r, g, b, a] = data.subarray(4 * (y * width + x), 4 * (y * width + x + 1));
    return { r, g, b, a } as Color;
  });
  const [image, m] = stages.reduce(
    ([image, m], stage) => stage(image, m),
    [LatentImage.from({ width, height, data }), source] as [LatentImage, Model],
  );
  const pixels = Array.from(
    { length: m.width * m.height },
    (_, i) => m.get(i % m.width, Math.floor(i / m.width)),
  );
  const expected = {
    width: m.width,
    height: m.height,
    data: Uint8ClampedArray.from(pixels.flatMap((c) => [c.r, c.g, c.b, c.a])),
  };
  return { image, expected, isUnchanged: () => data.every((byte, i) => byte === i * i % 251) };
}

const plans = fc.tuple(
  fc.constantFrom(1, 2, 7),
  fc.constantFrom(1, 3, 40),
  fc.array(stage, { maxLength: 5 }),
);

for (const mode of ENGINES) {
  Deno.test(`images agree with plain recursion (codegen ${mode})`, () =>
    withEngine(mode, () =>
      fc.assert(
        fc.property(plans, (plan) => {
          const { image, expected, isUnchanged } = planned(...plan);
          assertEquals(image.toImage(), expected);
          assertEquals(Object.values(image.getPixel(image.width - 1, image.height - 1)), [
            ...expected.data.slice(-4),
          ]);
          assert(isUnchanged());
        }),
        { seed: SEED, numRuns: 400 },
      )));
}

Deno.test("toImageParallel() gives the same bytes", async () => {
  await using pool = new WorkerPool({ size: 2 });
  await fc.assert(
    fc.asyncProperty(plans, async (plan) => {
      const { image, expected, isUnchanged } = planned(...plan);
      assertEquals(await image.toImageParallel({ pool }), expected);
      assert(isUnchanged());
    }),
    { seed: SEED, numRuns: 150 },
  );
});

Deno.test("large images, which read ahead, and large kernels agree too", async () => {
  await using pool = new WorkerPool({ size: 2 });
  const wide = convolve([Array(83).fill(1 / 83)], false),
    shift = sample((x, y, from) => from.get(x * 7 % from.width, y));
  for (
    const { image, expected } of [
      planned(300, 230, [
        paint(Filters.invert()),
        convolve([[1], [2], [-2]], true),
        shift,
        rotate(1),
      ]),
      planned(9, 2, [wide]),
      // Rendered over its own snapshot, whose rows later strips still read.
      planned(7, 400, [
        convolve([[1], [2], [-2]], true),
        convolve([[1], [1], [1], [1], [1]], true),
      ]),
    ]
  ) {
    assertEquals(image.toImage(), expected);
    assertEquals(await image.toImageParallel({ pool }), expected);
  }
});

Deno.test("wide rows of whole numbers agree with a byte loop, also after a fraction", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const width = 70, height = 3;
  const shift = fc.constantFrom(0, 1, -1, 100, -100, 255, -256, 2 ** 31 - 256, -(2 ** 31));
  const odd = fc.constantFrom(
    "0.5",
    "254.5",
    "-0",
    "NaN",
    "Infinity",
    "2 ** 32 + 7",
    "'9'",
    "null",
  );
  const cases = fc.tuple(
    fc.array(shift, { minLength: 4, maxLength: 4 }),
    odd,
    fc.constantFrom("r", "g", "b", "a"),
    fc.oneof(fc.nat(width * height), fc.constantFrom(0, width - 1, width * height - 1)),
    fc.nat(3),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([[dr, dg, db, da], odd, channel, oddPixel, byteOffset]) => {
      // From text, since a call site that has given a fraction keeps to single bytes.
      const paint = new Function(`return (c, x, y) => {
        const color = { r: c.b + ${dr}, g: c.g + ${dg} - x, b: c.r + ${db}, a: c.a + ${da} };
        if (y * ${width} + x === ${oddPixel}) color.${channel} = ${odd};
        globalThis.paintCalls++;
        return color;
      }`)();
      const data = new Uint8ClampedArray(byteOffset + 4 * width * height).map((_, i) => i * i % 256)
        .subarray(byteOffset);
      const expected = new Uint8ClampedArray(data.length);
      for (let i = 0; i < width * height; i++) {
        const [r, g, b, a] = data.subarray(4 * i, 4 * i + 4);
        expected.set(Object.values(paint({ r, g, b, a }, i % width, Math.floor(i / width))), 4 * i);
      }
      const image = LatentImage.from({ width, height, data }).transform(paint);
      Reflect.set(globalThis, "paintCalls", 0);
      await withEngine("always", () => assertEquals(image.toImage().data, expected));
      assertEquals(Reflect.get(globalThis, "paintCalls"), width * height);
      assertEquals((await image.toImageParallel({ pool })).data, expected);
    }),
    { seed: SEED, numRuns: 100 },
  );
  Reflect.deleteProperty(globalThis, "paintCalls");
});
