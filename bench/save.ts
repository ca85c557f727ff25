// Writes results into docs/performance.md, each suite between its own markers, with the charts and
// the README's table.
import { cpus } from "node:os";
import { chart } from "./chart.ts";
import config from "./deno.json" with { type: "json" };
import type { Row } from "./measure.ts";
import { headlineTable, markdownTables } from "./tables.ts";

const ROOT = new URL("../", import.meta.url);
const PAGE = "docs/performance.md";
const CHARTS: Record<string, string> = {
  everyday: "docs/everyday.svg",
  stream_1m_items: "docs/streams.svg",
};
const HEADLINE_ROWS = /README|interpreter|switchOn|1 to 7 lines|aggregates/;

function replaceSection(path: string, name: string, text: string): void {
  const file = new URL(path, ROOT);
  const page = Deno.readTextFileSync(file);
  const section = new RegExp(`(<!-- ${name} -->).*?(<!-- end -->)`, "s");
  if (!section.test(page)) throw new Error(`Cannot save ${name}: ${path} has no marker for it`);
  Deno.writeTextFileSync(
    file,
    page.replace(section, (_, start, end) => `${start}\n\n${text}\n\n${end}`),
  );
}

export function save(suite: string, rows: Row[]): void {
  const packages = Object.values(config.imports).map((target) =>
    target.replace(/^npm:([^@]+)@([\d.]+).*/, "$1 $2")
  );
  const peers = [...new Set(packages)];
  const machine =
    `Measured with Deno ${Deno.version.deno} (V8 ${Deno.version.v8}) on ${Deno.build.os}, ` +
    `${cpus().length} cores of ${cpus()[0]?.model.trim()}. Peers and tools: ${peers.join(", ")}.`;
  replaceSection(PAGE, "machine", machine);
  replaceSection(PAGE, suite, markdownTables(rows));
  const chartPath = CHARTS[suite];
  if (chartPath) Deno.writeTextFileSync(new URL(chartPath, ROOT), chart(rows));
  if (suite === "everyday") {
    const headlines = rows.filter(({ name }) => HEADLINE_ROWS.test(name));
    replaceSection("README.md", suite, headlineTable(headlines));
  }
  new Deno.Command(Deno.execPath(), { args: ["fmt", "--quiet", "docs", "README.md"], cwd: ROOT })
    .outputSync();
}
