// Draws the stream results as bars of time over the hand-written loop.
import type { Row } from "./measure.ts";
import { ratio } from "./tables.ts";

const LEFT = 230, BAR_WIDTH = 460, ROW_HEIGHT = 34, TOP = 58;
const escaped = (text: string): string => text.replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`);

export function chart(rows: Row[]): string {
  const pairs = rows.map((row) => {
    const peers = Object.keys(row.values).slice(1).filter((name) => !name.startsWith("Cortado"));
    const best = peers.reduce((a, b) => ratio(row, a) <= ratio(row, b) ? a : b);
    return { name: row.name, ours: ratio(row, "Cortado"), best, theirs: ratio(row, best) };
  });
  const scale = BAR_WIDTH / Math.max(...pairs.flatMap(({ ours, theirs }) => [ours, theirs]));
  const bar = (y: number, value: number, fill: string, label: string) =>
    `<rect x="${LEFT}" y="${y}" width="${
      (value * scale).toFixed(1)
    }" height="12" fill="${fill}"/>` +
    `<text x="${(LEFT + value * scale + 6).toFixed(1)}" y="${y + 10}" font-size="11">${
      value.toFixed(1)
    } ${escaped(label)}</text>`;
  const bars = pairs.map(({ name, ours, best, theirs }, i) => {
    const y = TOP + i * ROW_HEIGHT;
    return `<text x="${LEFT - 10}" y="${y + 17}" text-anchor="end">${escaped(name)}</text>` +
      bar(y, ours, "#9a4f1b", "Cortado") + bar(y + 13, theirs, "#b9c0c7", best);
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="830" height="${
    TOP + rows.length * ROW_HEIGHT + 8
  }" font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" fill="white"/>
<text x="16" y="24" font-size="15" font-weight="bold">${
    escaped(rows[0]!.table)
  }: Cortado and the fastest peer</text>
<text x="16" y="43">Time over a hand-written loop; shorter is better</text>
${bars.join("\n")}
</svg>
`;
}
