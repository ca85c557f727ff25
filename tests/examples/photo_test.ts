import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import sharp from "sharp";
import { readImage } from "../../examples/support/image_files.ts";
import { tempFolder } from "../support/harness.ts";
import { linesOf, runExamples, sheetIn } from "./run_example.ts";

const plain = (background = { r: 200, g: 100, b: 50 }) =>
  sharp({ create: { width: 32, height: 24, channels: 3, background } });

Deno.test("photo without arguments finds that all ways agree, and writes its sheet", async () => {
  const lines = await linesOf("photo");
  using sheet = sheetIn(lines.join("\n"));
  assertEquals(lines.filter((line) => line.includes("agree:")), [
    "lazy and eager agree: true",
    "lazy and parallel agree: true",
  ]);
  assertEquals((await readImage(sheet.path)).width, 1020);
});

Deno.test("photo reads files as people have them", async () => {
  const orange = [200, 100, 50, 255], gray = () => plain({ r: 90, g: 90, b: 90 });
  for (
    const [name, file, expected, width = 32] of [
      ["palette", plain().png({ palette: true }), orange],
      ["gray", gray().toColourspace("b-w").png(), [90, 90, 90, 255]],
      ["gray with alpha", gray().ensureAlpha(0.5).toColourspace("b-w").png(), [90, 90, 90, 127]],
      ["16-bit gray", gray().toColourspace("grey16").png(), [90, 90, 90, 255]],
      ["16-bit", plain().toColourspace("rgb16").png(), orange],
      ["interlaced", plain().png({ progressive: true }), orange],
      ["CMYK", plain().toColourspace("cmyk").jpeg(), orange],
      ["EXIF", plain().withMetadata({ orientation: 6 }).jpeg(), orange, 24],
      ["WebP", plain().webp({ lossless: true }), orange],
    ] as const
  ) {
    const image = await readImage(await file.toBuffer());
    assertEquals([image.width, image.data.length], [width, 32 * 24 * 4], name);
    // Lossy formats and colour profiles move values a little.
    assert(
      expected.every((value, i) => Math.abs(value - image.data[i]!) <= (name === "CMYK" ? 20 : 2)),
      `${name}: ${image.data.slice(0, 4).join()}`,
    );
  }
});

Deno.test("photo edits a file, and a failure leaves the output as it was", async () => {
  using folder = tempFolder();
  const photo = (...args: string[]) => runExamples(["photo", ...args], { cwd: folder.path });
  await plain().toFile(`${folder.path}/in.png`);
  Deno.writeFileSync(`${folder.path}/cut.jpg`, (await plain().jpeg().toBuffer()).subarray(0, 100));
  Deno.mkdirSync(`${folder.path}/folder.png`);
  const { code, out } = await photo("in.png", "out.png", "brighten=1.2", "grayscale", "frame=10");
  assertEquals([code, out], [0, "Wrote out.png, 32×24\n"]);
  for (
    const [args, message] of [
      [["in.png", "out.png", "brighten=1,2"], "the steps are"],
      [["cut.jpg", "out.png"], "Cannot read cut.jpg"],
      [["in.png", "folder.png"], "Cannot write folder.png"],
    ] as const
  ) assertStringIncludes((await photo(...args)).err, message);
  const { data } = await readImage(`${folder.path}/out.png`);
  assertEquals([data[0], data[4 * (12 * 32 + 16)]], [128, 141]);
  assertEquals([...Deno.readDirSync(folder.path)].length, 4);
});
