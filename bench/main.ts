// Runs each suite in a process of its own: `deno task bench [--save] [suite [row filter]]`.
import { save } from "./save.ts";
import { measureInProcess, NO_PRETENURING } from "./subprocess.ts";
import { markdownTables } from "./tables.ts";

const suites = [...Deno.readDirSync(new URL("suites", import.meta.url))]
  .filter((entry) => entry.isFile)
  .map((entry) => entry.name.replace(/\.ts$/, ""))
  .sort();
const [wanted = "", ...filter] = Deno.args.filter((arg) => arg !== "--save");
const chosen = suites.filter((suite) => suite.startsWith(wanted));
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
