// Whole small programs: beside the peers in one process, then in one more for each variant.
import { BY_HAND, CORTADO, WITHOUT_PEERS } from "../everyday/harness/program.ts";
import { report, type Row } from "../measure.ts";
import { type Flags, measureInProcess, NO_PRETENURING } from "../subprocess.ts";
import { ratio } from "../tables.ts";

const NO_EVAL = "--disallow-code-generation-from-strings";

/** Each is a column: the same Cortado programs, in a process with these flags. */
const VARIANTS: Record<string, Flags> = {
  "Cortado, generation off": { v8Flags: [NO_PRETENURING, NO_EVAL] },
};

const SCRIPT = new URL("../everyday/harness/run_programs.ts", import.meta.url);
const [filter = ""] = Deno.args;

function withPeersApart(row: Row): Row {
  const { [BY_HAND]: byHand, [CORTADO]: cortado, ...peers } = row.values;
  return { ...row, values: { [BY_HAND]: byHand!, [CORTADO]: cortado! }, peers };
}

const rows = (await measureInProcess(SCRIPT, [filter], { v8Flags: [NO_PRETENURING] })).map(
  withPeersApart,
);
for (const [column, flags] of Object.entries(VARIANTS)) {
  for (const measured of await measureInProcess(SCRIPT, [filter, WITHOUT_PEERS], flags)) {
    const { values } = rows.find((row) => row.name === measured.name)!;
    // Scaled, so that the table shows the ratio to the baseline of the variant's own process.
    values[column] = ratio(measured, CORTADO) * values[BY_HAND]!;
  }
}
rows.forEach(report);
