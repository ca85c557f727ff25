// Whole small programs: beside the peers in one process, then in one more for each variant.
import { BY_HAND, CORTADO } from "../everyday/harness/program.ts";
import { report, type Row } from "../measure.ts";
import { COMPILED, GENERATION_OFF, measureVariants } from "../variants.ts";

const SCRIPT = new URL("../everyday/harness/run_programs.ts", import.meta.url);

function withPeersApart(row: Row): Row {
  const isOurs = (name: string) => name === BY_HAND || name.startsWith(CORTADO);
  const entries = Object.entries(row.values);
  return {
    ...row,
    values: Object.fromEntries(entries.filter(([name]) => isOurs(name))),
    peers: Object.fromEntries(entries.filter(([name]) => !isOurs(name))),
  };
}

for (const row of await measureVariants(SCRIPT, [GENERATION_OFF, COMPILED])) {
  report(withPeersApart(row));
}
