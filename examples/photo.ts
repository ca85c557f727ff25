// Filters on a real image file: PNG, JPEG or WebP.
// Arguments: [input output step…], as in: in.jpg out.png brighten=1.2 grayscale frame=10
// Permissions: --allow-read --allow-write --allow-env --allow-ffi --allow-sys
import { isDeepStrictEqual } from "node:util";
import { Filters, LatentImage, parseDouble, transform } from "../mod.ts";
import { contactSheet, drawPicture } from "./support/contact_sheet.ts";
import { formatOf, readImage, writeImage } from "./support/image_files.ts";
import { lesson, say } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `A LatentImage is a plan of filters. Adding a step computes nothing: the pixels are made when
  toImage() or toImageParallel() renders the plan.`,
  { isTool: true },
);

// Each is keyed by how it is written on the command line.
const STEPS: Record<string, (image: LatentImage, ...values: number[]) => LatentImage> = {
  "brighten=factor": (image, factor = 1.2) => image.transform(Filters.brighten(factor)),
  "grayscale": (image) => image.transform(Filters.grayscale()),
  "invert": (image) => image.transform(Filters.invert()),
  "saturate=factor": (image, factor = 2) => image.transform(Filters.saturate(factor)),
  "threshold=level": (image, level) => image.transform(Filters.threshold(level)),
  "frame=pixels": (image, pixels = 10) => image.transform(Filters.frame(pixels)),
  "blur=radius": (image, radius) => image.convolve(Filters.blur(radius)),
  "edges": (image) => image.convolve(Filters.edges()),
  "sharpen": (image) => image.convolve(Filters.sharpen()),
  "mirror": (image) => image.sample(Filters.mirror()),
  "flip": (image) => image.sample(Filters.flip()),
  "rotate=quarters": (image, quarters = 1) => image.rotate(quarters),
  "crop=x,y,width,height": (image, x, y, width, height) => image.crop(x, y, width, height),
};

function applyStep(image: LatentImage, step: string): LatentImage {
  const [name, list] = step.split(/=(.*)/), values = list?.split(",").map(parseDouble) ?? [];
  const form = Object.keys(STEPS).find((form) => form.split("=")[0] === name);
  if (!form || values.length > form.split(/[=,]/).length - 1) {
    throw new Error(`Cannot apply "${step}": the steps are ${Object.keys(STEPS).join(" ")}`);
  }
  return STEPS[form]!(image, ...values);
}

/** Says nothing unless the work takes a while. */
function progressReporter(): (done: number, total: number) => void {
  let shownAt = performance.now();
  return (done, total) => {
    if (performance.now() - shownAt < 500) return;
    shownAt = performance.now();
    console.error(`${Math.floor(100 * done / total)}% of ${total} rows`);
  };
}

async function edit(input: string, output: string | undefined, steps: string[]): Promise<void> {
  if (output === undefined) throw new Error(`Cannot edit ${input}: name an output file after it`);
  formatOf(output);
  const plan = steps.reduce(applyStep, LatentImage.from(await readImage(input)));
  await writeImage(output, await plan.toImageParallel({ onProgress: progressReporter() }));
  console.log(`Wrote ${output}, ${plan.width}×${plan.height}`);
}

async function demonstrate(): Promise<void> {
  const picture = await drawPicture(), image = LatentImage.from(picture);

  const filter = Filters.chain(Filters.brighten(1.2), Filters.grayscale(), Filters.frame(10));
  const finish = (start: LatentImage) => ["blur", "edges", "mirror"].reduce(applyStep, start);
  const plan = image.transform(filter);
  say(`With Filters.chain(brighten, grayscale, frame), the lazy image.transform(filter).toImage()
    should give the same pixels as the eager transform(picture, filter):`);
  console.log(
    "lazy and eager agree:",
    isDeepStrictEqual(plan.toImage(), transform(picture, filter)),
  );
  say(`After blur, edges and mirror too, so should toImage() and toImageParallel(), which uses
    workers:`);
  console.log(
    "lazy and parallel agree:",
    isDeepStrictEqual(finish(plan).toImage(), await finish(plan).toImageParallel()),
  );

  const recipes = [
    "brighten=1.4",
    "grayscale",
    "invert",
    "saturate=2",
    "threshold=128",
    "frame=10",
    "blur=2",
    "edges brighten=4",
    "sharpen",
    "mirror",
    "flip",
    "rotate=2",
    "crop=30,30,120,120",
    "crop=0,0,160,160 rotate=1",
    "grayscale frame=10",
  ];
  const tiles = recipes.map((
    recipe,
  ): [string, LatentImage] => [recipe, recipe.split(" ").reduce(applyStep, image)]);
  const path = `${await Deno.makeTempDir({ prefix: "cortado-" })}/filters.png`;
  await writeImage(path, (await contactSheet([["original", image], ...tiles])).toImage());
  say(`Open this sheet to see each step. For a file of your own, add: in.jpg out.png blur=2
    mirror`);
  console.log(`Wrote ${path}`);
}

try {
  const [input, output, ...steps] = Deno.args;
  await (input === undefined ? demonstrate() : edit(input, output, steps));
} catch (error) {
  console.error((error as Error).message);
  Deno.exitCode = 1;
}
