// Writes results into docs/performance.md, each suite between its own markers.
import { cpus } from "node:os";
import { chart } from "./chart.ts";
import config from "./deno.json" with { type: "json" };
import type { Row } from "./measure.ts";
import { markdownTables } from "./tables.ts";

const PAGE = new URL("../docs/performance.md", import.meta.url);
const CHARTED_SUITE = "stream_c_1m";

function replaceSection(page: string, name: string, text: string): string {
  const section = new RegExp(`(<!-- ${name} -->).*?(<!-- end -->)`, "s");
  if (!section.test(page)) {
    throw new Error(`Cannot save ${name}: docs/performance.md has no marker for it`);
  }
  return page.replace(section, (_, start, end) => `${start}\n\n${text}\n\n${end}`);
}

export function save(suite: string, rows: Row[]): void {
  const packages = Object.values(config.imports).map((target) =>
    target.replace(/^npm:([^@]+)@([\d.]+).*/, "$1 $2")
  );
  const peers = [...new Set(packages)];
  const machine =
    `Measured with Deno ${Deno.version.deno} (V8 ${Deno.version.v8}) on ${Deno.build.os}, ` +
    `${cpus().length} cores of ${cpus()[0]?.model.trim()}. Peers and tools: ${peers.join(", ")}.`;
  const page = replaceSection(Deno.readTextFileSync(PAGE), "machine", machine);
  Deno.writeTextFileSync(PAGE, replaceSection(page, suite, markdownTables(rows)));
  if (suite === CHARTED_SUITE) Deno.writeTextFileSync(new URL("streams.svg", PAGE), chart(rows));
  new Deno.Command(Deno.execPath(), { args: ["fmt", "--quiet", "docs"], cwd: new URL("..", PAGE) })
    .outputSync();
}
