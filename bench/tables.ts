// Turns results into Markdown.
import type { Row } from "./measure.ts";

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

function meanRow(rows: Row[], contenders: string[]): string[] {
  return contenders.map((contender, column) => {
    const logs = rows.map((row) => Math.log(ratio(row, contender)));
    const mean = Math.exp(logs.reduce((a, b) => a + b) / logs.length);
    return column === 0 || Number.isNaN(mean) ? "" : digits(mean);
  });
}

export function markdownTables(rows: Row[]): string {
  return [...Map.groupBy(rows, (row) => row.table)].map(([title, rows]) => {
    const contenders = [...new Set(rows.flatMap((row) => Object.keys(row.values)))];
    const lines = [
      ["", ...contenders],
      ["---", ...contenders.map(() => "---:")],
      ...rows.map((row) => [row.name, ...contenders.map((name, i) => cell(row, name, i))]),
    ];
    if (rows.length > 9 && !rows[0]!.unit) {
      lines.push(["geometric mean", ...meanRow(rows, contenders)]);
    }
    if (rows.some((row) => row.peers)) {
      const column = ["peers, best first", "---", ...rows.map(peersCell)];
      lines.forEach((cells, i) => cells.push(column[i] ?? ""));
    }
    return `### ${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`;
  }).join("\n\n");
}
