// Draws a suite's results as bars of time over hand-written code: plain, compiled and the best peer.
import type { Row } from "./measure.ts";
import { bestPeer, COMPILED_COLUMN, ratio } from "./tables.ts";

const WIDTH = 900, LEFT = 370, BAR_WIDTH = 380, BAR_HEIGHT = 13, ROW_HEIGHT = 50, TOP = 62;
/** A longer bar is cut, or the short ones could not be told apart. */
const LONGEST_RATIO = 12;
const SCALE = BAR_WIDTH / LONGEST_RATIO;

const escaped = (text: string): string =>
  text.replaceAll("`", "").replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`);

function bar(y: number, value: number, fill: string, label: string): string {
  const end = LEFT + Math.round(Math.min(value, LONGEST_RATIO) * SCALE);
  const cut = value > LONGEST_RATIO
    ? `<path d="M${end - 14} ${y - 1}l-5 ${BAR_HEIGHT + 1}" stroke="white" stroke-width="4"/>`
    : "";
  return `<rect x="${LEFT}" y="${y}" width="${end - LEFT}" height="${BAR_HEIGHT - 1}" ` +
    `fill="${fill}"/>${cut}<text x="${end + 6}" y="${y + 10}" font-size="11">` +
    `${value.toFixed(1)} ${escaped(label)}</text>`;
}

function barsOf(row: Row, y: number): string {
  const peer = bestPeer(row);
  const bars: [value: number, fill: string, label: string][] = [
    [ratio(row, "Cortado"), "#d9a066", "Cortado"],
    [ratio(row, COMPILED_COLUMN), "#7a3b12", "compiled"],
    [peer.ratio, "#b9c0c7", peer.name],
  ];
  return `<text x="${LEFT - 10}" y="${y + 20}" text-anchor="end">${escaped(row.name)}</text>` +
    bars.filter(([value]) => Number.isFinite(value))
      .map((figures, i) => bar(y + i * BAR_HEIGHT, ...figures))
      .join("");
}

export function chart(rows: Row[]): string {
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const title = `${escaped(rows[0]!.table)}: Cortado, Cortado compiled, and the fastest peer`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom}" \
font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" fill="white"/>
<text x="16" y="24" font-size="15" font-weight="bold">${title}</text>
<text x="16" y="43">Time over hand-written code, which is the dashed line. Shorter is better; \
bars past ${LONGEST_RATIO} are cut.</text>
<path d="M${Math.round(LEFT + SCALE)} ${TOP - 8}V${bottom - 4}" stroke="#888" stroke-dasharray="3"/>
${rows.map((row, i) => barsOf(row, TOP + i * ROW_HEIGHT)).join("\n")}
</svg>
`;
}
