import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  type Color,
  Filters,
  LatentImage,
  type Sampler,
  transform,
  WorkerPool,
} from "../../mod.ts";
import { bad, runScript, testBothEngines } from "../support/harness.ts";

const blank = (width: number, height: number) =>
  LatentImage.from({ width, height, data: new Uint8Array(4 * width * height) });
const row = (...pixels: number[][]) =>
  LatentImage.from({ width: pixels.length, height: 1, data: pixels.flat() });
const bytes = (image: LatentImage) => [...image.toImage().data];

testBothEngines("each stage computes a pixel once, and only if it is needed", () => {
  let calls = 0;
  const counted = (image: LatentImage) => image.transform((c) => (calls++, c));
  const callsFor = (run: () => unknown) => (calls = 0, run(), calls);
  const neighbours: Sampler = (x, y, from) => ({ ...from.get(x - 1, y), r: from.get(x + 1, y).r });
  const blurred = (image: LatentImage) => counted(image).convolve(Filters.blur());
  let stacked = counted(blank(4000, 4000));
  for (let i = 0; i < 30; i++) stacked = stacked.sample(neighbours);

  assertEquals(calls, 0);
  assertEquals(
    callsFor(() => blurred(blank(9, 7)).convolve(Filters.blur(2)).sample(Filters.flip()).toImage()),
    63,
  );
  assertEquals(callsFor(() => blurred(blank(9, 7)).sample(neighbours).rotate(1).toImage()), 63);
  assertEquals(callsFor(() => blurred(blank(4000, 4000)).crop(50, 50, 2, 2).toImage()), 16);
  assertEquals(callsFor(() => stacked.getPixel(2000, 2000)), 31);
});

testBothEngines("values are not rounded or clamped between stages", () => {
  const there = row([1, 200, 3, 255]).transform(Filters.brighten(100)).convolve([[0.0001]]);
  assertEquals(bytes(there.transform(Filters.brighten(100))), [1, 200, 3, 255]);
});

testBothEngines("the filters give the values that they are defined by", () => {
  const pixel = row([100, 50, 0, 7]);
  assertEquals(bytes(pixel.transform(Filters.grayscale())), [57, 57, 57, 7]);
  assertEquals(bytes(pixel.transform(Filters.saturate(2))), [143, 43, 0, 7]);
  assertEquals([57, 58].map((level) => bytes(pixel.transform(Filters.threshold(level)))[0]), [
    255,
    0,
  ]);
  const framed = blank(5, 5).transform(Filters.frame(2, { r: 1, g: 2, b: 3, a: 4 }));
  assertEquals(bytes(framed.crop(1, 2, 3, 1)), [1, 2, 3, 4, 0, 0, 0, 0, 1, 2, 3, 4]);
  const dot = blank(3, 3).transform((_, x, y) => ({
    r: x === 1 && y === 1 ? 45 : 9,
    g: 0,
    b: 0,
    a: 255,
  }));
  assertEquals(
    [Filters.blur(), Filters.edges(), Filters.sharpen()].map((k) =>
      dot.convolve(k).getPixel(1, 1).r
    ),
    [13, 144, 189],
  );
  assertEquals(bytes(row([255, 255, 255, 255], [0, 0, 0, 0]).convolve(Filters.blur())), [
    255,
    255,
    255,
    170,
    255,
    255,
    255,
    85,
  ]);
  assertEquals(transform(pixel.toImage(), (c, k, x) => ({ ...c, r: k + x }), 9).data[0], 9);
});

testBothEngines("bad input gets an error that names the sizes or the stage", () => {
  const image = blank(4, 3), forgetful = (_: Color) => bad(undefined);
  for (
    const [run, message] of [
      [
        () => LatentImage.from({ width: 2, height: 2, data: [0] }),
        "2×2 RGBA pixels need 16 bytes: received 1",
      ],
      [() => LatentImage.from({ width: 1e5, height: 1e5, data: [] }), "limit of 268435456"],
      [() => LatentImage.from({ width: 0, height: 1, data: [] }), "positive integers"],
      [
        () => LatentImage.from(bad({ width: 1, height: 1, data: new Float32Array(4) })),
        "Uint8ClampedArray",
      ],
      [() => image.crop(2, 0, 3, 1), "3×1 at 2, 0 is not whole pixels inside 4×3"],
      [() => image.getPixel(0, 3), "inside 4×3"],
      [() => image.rotate(0.5), "integer"],
      [() => image.rotate(90), "from -4 to 4"],
      [() => image.convolve([[1, 1]]), "received 2×1"],
      [() => image.convolve([[1], [NaN], [1]]), "row 2"],
      [() => image.convolve(bad(Filters.invert())), "rows of numbers"],
      [() => image.transform(bad(Filters.blur())), "must be a function"],
      [
        () => image.transform(Filters.invert()).transform(forgetful).toImage(),
        "stage 2 (transform forgetful)",
      ],
      [
        () => image.rotate(1).sample(() => bad({ r: 1, g: 1, b: 1 })).toImage(),
        "stage 2 (sample): it must return a colour",
      ],
      [() => image.sample((_, y, from) => from.get(NaN, y)).toImage(), "received [NaN, 0]"],
      [() => Filters.brighten(NaN), "finite"],
    ] as const
  ) assertThrows(run, Error, message);
});

Deno.test("a plan at the stage limit renders, and a longer one is refused", () => {
  let image = blank(1, 1);
  for (let i = 0; i < 500; i++) image = image.sample((x, y, from) => from.get(x, y));
  assertEquals(bytes(image), [0, 0, 0, 0]);
  assertThrows(() => image.rotate(1), RangeError, "at most 500");
});

Deno.test("toImageParallel() reports captures, bad colours and aborts", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const gray = { r: 9, g: 9, b: 9, a: 255 }, image = blank(2, 2);
  await assertRejects(
    () => image.transform(() => gray).toImageParallel({ pool }),
    ReferenceError,
    "uses gray",
  );
  await assertRejects(
    () => image.transform(() => null!).toImageParallel({ pool }),
    TypeError,
    "stage 1",
  );
  await assertRejects(
    () => image.toImageParallel({ pool, signal: AbortSignal.abort() }),
    DOMException,
  );
});

Deno.test("toImageParallel() works without shared memory", async () => {
  const { out, err } = await runScript(`delete globalThis.SharedArrayBuffer;
    const image = C.LatentImage.from({ width: 2, height: 1, data: [1, 1, 1, 1, 2, 2, 2, 2] }).rotate(-1);
    console.log((await image.toImageParallel()).data.join(""));`);
  assertEquals(out, "22221111\n", err);
});
