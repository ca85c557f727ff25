// Reads and writes image files with sharp, for the photo example.
import { extname } from "node:path";
import sharp from "sharp";
import type { ImageLike } from "../../mod.ts";

const FORMATS: Record<string, "png" | "jpeg" | "webp"> = {
  ".png": "png",
  ".jpg": "jpeg",
  ".jpeg": "jpeg",
  ".webp": "webp",
};

/** Upright 8-bit sRGB with alpha, whatever the file holds. */
export async function readImage(input: string | Uint8Array): Promise<ImageLike> {
  try {
    const { data, info } = await sharp(input).rotate().toColourspace("srgb").ensureAlpha().raw()
      .toBuffer({ resolveWithObject: true });
    return { width: info.width, height: info.height, data };
  } catch (cause) {
    throw new Error(`Cannot read ${input}: ${(cause as Error).message}`, { cause });
  }
}

export function formatOf(path: string): "png" | "jpeg" | "webp" {
  const format = FORMATS[extname(path).toLowerCase()];
  if (format) return format;
  throw new Error(`Cannot write ${path}: its name must end in ${Object.keys(FORMATS).join(", ")}`);
}

/** The file appears whole or not at all. */
export async function writeImage(
  path: string,
  { width, height, data }: ImageLike<Uint8ClampedArray>,
): Promise<void> {
  const format = formatOf(path), draft = `${path}.${crypto.randomUUID()}.part`;
  try {
    const image = sharp(data, { raw: { width, height, channels: 4 } });
    // JPEG has no alpha, and what was transparent would turn black.
    const bytes = await (format === "jpeg" ? image.flatten({ background: "white" }) : image)
      .toFormat(format).toBuffer();
    Deno.writeFileSync(draft, bytes);
    Deno.renameSync(draft, path);
  } catch (cause) {
    await Deno.remove(draft).catch(() => {});
    throw new Error(`Cannot write ${path}: ${(cause as Error).message}`, { cause });
  }
}
