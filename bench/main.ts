// Runs each suite in a process of its own: `deno task bench [--save] [suite [row filter]]`.
import { save } from "./save.ts";
import { measureInProcess, NO_PRETENURING } from "./subprocess.ts";
import { markdownTables } from "./tables.ts";

/** Released names, which scripts may still use. */
const OTHER_NAMES: Record<string, string> = {
  stream_10_items: "stream_a_10",
  stream_1k_items: "stream_b_1k",
  stream_1m_items: "stream_c_1m",
  stream_10m_items: "stream_d_10m",
  stream_lines: "stream_e_other",
  stream_memory: "stream_e_other",
  stream_sort_start: "stream_e_other",
};

const suites = [...Deno.readDirSync(new URL("suites", import.meta.url))]
  .filter((entry) => entry.isFile)
  .map((entry) => entry.name.replace(/\.ts$/, ""))
  .sort();
const [wanted = "", ...filter] = Deno.args.filter((arg) => arg !== "--save");
const chosen = suites.filter((suite) =>
  suite.startsWith(wanted) || OTHER_NAMES[suite]?.startsWith(wanted)
);
if (chosen.length === 0) {
  console.error(`Cannot run suite "${wanted}": the known ones are ${suites.join(", ")}`);
  Deno.exit(2);
}

const saves = Deno.args.includes("--save");
if (saves && filter.length > 0) {
  console.error("Cannot save part of a suite: leave out the row filter");
  Deno.exit(2);
}

for (const suite of chosen) {
  console.error(`Running ${suite}…`);
  const script = new URL(`suites/${suite}.ts`, import.meta.url);
  const v8Flags = suite.startsWith("stream_") ? [NO_PRETENURING] : [];
  const rows = await measureInProcess(script, filter, { v8Flags });
  console.log(`${markdownTables(rows)}\n`);
  if (saves) save(suite, rows);
}
