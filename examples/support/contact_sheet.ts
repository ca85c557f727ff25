// Draws the photo example's own picture, and lays out tiles with captions.
import { type ImageLike, LatentImage } from "../../mod.ts";
import { readImage } from "./image_files.ts";

const WIDTH = 240, HEIGHT = 160, CAPTION = 28, GAP = 12, COLUMNS = 4;
const fromSvg = (width: number, height: number, body: string) =>
  readImage(
    new TextEncoder().encode(
      `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`,
    ),
  );

export function drawPicture(): Promise<ImageLike> {
  return fromSvg(
    WIDTH,
    HEIGHT,
    `
    <linearGradient id="sky" x2="0" y2="1"><stop stop-color="#2f6fb5"/><stop offset="1" stop-color="#f3c48c"/></linearGradient>
    <rect width="240" height="160" fill="url(#sky)"/><circle cx="195" cy="40" r="20" fill="#ffd95a"/>
    <path d="M0 125 55 62 95 105 135 78 240 135V160H0Z" fill="#3f6b52"/><rect y="136" width="240" height="24" fill="#7a4a2b"/>
    <circle cx="108" cy="114" r="11" fill="none" stroke="#c8402f" stroke-width="6"/>
    <path d="M42 94H104L96 142H50Z" fill="#c8402f"/><ellipse cx="73" cy="94" rx="31" ry="7" fill="#e9cfa6"/>
    <path d="M64 82q-7-9 0-18t0-18M82 82q-7-9 0-18t0-18" fill="none" stroke="white" stroke-width="2"/>`,
  );
}

/** Captions are step names, which need no escaping. */
export async function contactSheet(
  tiles: [caption: string, image: LatentImage][],
): Promise<LatentImage> {
  const cellWidth = WIDTH + GAP, cellHeight = HEIGHT + CAPTION + GAP;
  const captions = tiles.map(([caption], i) =>
    `<text x="${GAP + i % COLUMNS * cellWidth}" y="${
      Math.floor(i / COLUMNS + 1) * cellHeight - 9
    }" font-family="sans-serif" font-size="15">${caption}</text>`
  );
  const paper = await fromSvg(
    COLUMNS * cellWidth + GAP,
    Math.ceil(tiles.length / COLUMNS) * cellHeight,
    `<rect width="100%" height="100%" fill="white"/>${captions.join("")}`,
  );
  const images = tiles.map(([, image]) => image.toImage());
  return LatentImage.from(paper).transform((background, x, y) => {
    const tile = x < COLUMNS * cellWidth &&
      images[Math.floor(y / cellHeight) * COLUMNS + Math.floor(x / cellWidth)];
    const u = x % cellWidth - GAP, v = y % cellHeight - GAP;
    if (!tile || u < 0 || v < 0 || u >= tile.width || v >= tile.height) return background;
    const [r = 0, g = 0, b = 0, a = 0] = tile.data.subarray(
      4 * (v * tile.width + u),
      4 * (v * tile.width + u + 1),
    );
    return { r, g, b, a };
  });
}
