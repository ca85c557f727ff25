// Runs each suite in a process of its own: `deno task bench [--save] [suite [row filter]]`.
import { fileURLToPath } from "node:url";
import type { Row } from "./measure.ts";
import { save } from "./save.ts";
import { markdownTables } from "./tables.ts";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const suites = [...Deno.readDirSync(path("suites"))]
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
  const flags = ["-A", "--v8-flags=--expose-gc", "--config", path("deno.json")];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", ...flags, path(`suites/${suite}.ts`), ...filter],
    stderr: "inherit",
  }).output();
  if (!success) Deno.exit(1);
  const lines = new TextDecoder().decode(stdout).split("\n").filter(Boolean);
  const rows: Row[] = lines.map((line) => JSON.parse(line));
  console.log(`${markdownTables(rows)}\n`);
  if (saves) save(suite, rows);
}
