// Turns results into Markdown.
import type { Row } from "./measure.ts";

/** Only rows with a rewritten site have this column. */
export const COMPILED_COLUMN = "Cortado, compiled";

const digits = (value: number): string =>
  value >= 100 ? String(Math.round(value)) : value.toFixed(value >= 10 ? 1 : 2);

function duration(ms: number): string {
  if (ms >= 1) return `${digits(ms)} ms`;
  return ms >= 1e-3 ? `${digits(ms * 1e3)} µs` : `${digits(ms * 1e6)} ns`;
}

/** A contender's time over the baseline's. */
export function ratio(row: Row, contender: string): number {
  return row.values[contender]! / Object.values(row.values)[0]!;
}

/** The fastest contender that is neither the baseline nor Cortado. */
export function bestPeer({ values, peers }: Row): { name: string; ratio: number } {
  const [baseline, ...others] = Object.entries(values);
  const [name, time] = [...others, ...Object.entries(peers ?? {})]
    .filter(([name]) => !name.startsWith("Cortado"))
    .reduce((a, b) => a[1] <= b[1] ? a : b);
  return { name, ratio: time / baseline![1] };
}

function cell(row: Row, contender: string, column: number): string {
  const value = row.values[contender];
  if (value === undefined) return "";
  if (row.unit) return `${digits(value)} ${row.unit}`;
  return column === 0 ? duration(value) : digits(ratio(row, contender));
}

function peersCell({ values, peers = {} }: Row): string {
  const baseline = Object.values(values)[0]!;
  return Object.entries(peers)
    .sort(([, a], [, b]) => a - b)
    .map(([peer, time]) => `${peer} ${digits(time / baseline)}`)
    .join(", ");
}

function geometricMean(ratios: number[]): string {
  const mean = Math.exp(ratios.reduce((sum, value) => sum + Math.log(value), 0) / ratios.length);
  return Number.isFinite(mean) ? digits(mean) : "";
}

/** A column with a gap in `rows` gets no mean, since it could not be compared with the others. */
function meanLine(label: string, rows: Row[], contenders: string[], hasPeers: boolean): string[] {
  const means = contenders.slice(1).map((name) =>
    geometricMean(rows.map((row) => ratio(row, name)))
  );
  if (!hasPeers) return [label, "", ...means];
  const best = geometricMean(rows.map((row) => bestPeer(row).ratio));
  return [label, "", ...means, best && `each row's best ${best}`];
}

function meanLines(rows: Row[], contenders: string[], hasPeers: boolean): string[][] {
  if (rows.length <= 9 || rows[0]!.unit) return [];
  const lines = [meanLine("geometric mean", rows, contenders, hasPeers)];
  const compiled = rows.filter((row) => COMPILED_COLUMN in row.values);
  if (compiled.length > 0 && compiled.length < rows.length) {
    const label = `geometric mean of the ${compiled.length} compiled rows`;
    lines.push(meanLine(label, compiled, contenders, hasPeers));
  }
  return lines;
}

export function markdownTables(rows: Row[]): string {
  return [...Map.groupBy(rows, (row) => row.table)].map(([title, rows]) => {
    const contenders = [...new Set(rows.flatMap((row) => Object.keys(row.values)))];
    const hasPeers = rows.some((row) => row.peers);
    const lines = [
      ["", ...contenders],
      ["---", ...contenders.map(() => "---:")],
      ...rows.map((row) => [row.name, ...contenders.map((name, i) => cell(row, name, i))]),
    ];
    if (hasPeers) {
      const column = ["peers, best first", "---", ...rows.map(peersCell)];
      lines.forEach((cells, i) => cells.push(column[i]!));
    }
    lines.push(...meanLines(rows, contenders, hasPeers));
    return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`;
  }).join("\n\n");
}

/** The README's table: each row plain, compiled and by its best peer. */
export function headlineTable(rows: Row[]): string {
  const short = (value: number) => value.toFixed(value >= 10 ? 0 : 1);
  const lines = rows.map((row) => {
    const peer = bestPeer(row);
    const ours = [ratio(row, "Cortado"), ratio(row, COMPILED_COLUMN)].map(short);
    return `| ${row.name} | ${ours.join(" | ")} | ${short(peer.ratio)}, ${peer.name} |`;
  });
  return ["| program | plain | compiled | fastest peer |", "| --- | ---: | ---: | --- |", ...lines]
    .join("\n");
}
