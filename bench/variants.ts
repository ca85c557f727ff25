// Adds columns for the same Cortado code, measured in a process with other flags.
import { CORTADO, WITHOUT_PEERS } from "./everyday/harness/program.ts";
import type { Row } from "./measure.ts";
import { type Flags, measureInProcess, NO_EVAL, NO_PRETENURING } from "./subprocess.ts";
import { COMPILED_COLUMN, ratio } from "./tables.ts";

export interface Variant extends Flags {
  column: string;
}

export const GENERATION_OFF: Variant = {
  column: "Cortado, generation off",
  v8Flags: [NO_PRETENURING, NO_EVAL],
};

export const COMPILED: Variant = {
  column: COMPILED_COLUMN,
  denoFlags: [`--import=${import.meta.resolve("./compiler_hook.ts")}`],
  v8Flags: [NO_PRETENURING, NO_EVAL],
};

/** Runs `script` with its peers, then without them for each variant, whose columns follow Cortado's. */
export async function measureVariants(script: URL, variants: Variant[]): Promise<Row[]> {
  const [filter = ""] = Deno.args;
  const rows = await measureInProcess(script, [filter], { v8Flags: [NO_PRETENURING] });
  for (const variant of variants.toReversed()) {
    const measured = await measureInProcess(script, [filter, WITHOUT_PEERS], variant);
    if (measured.length === 0 && filter === "") {
      throw new Error(`Cannot measure "${variant.column}": no row was rewritten`);
    }
    for (const result of measured) {
      const row = rows.find(({ name }) => name === result.name)!;
      const [baseline, cortado, ...others] = Object.entries(row.values);
      // Scaled, so that the table shows the ratio to the baseline of the variant's own process.
      const time = ratio(result, CORTADO) * baseline![1];
      row.values = Object.fromEntries([baseline!, cortado!, [variant.column, time], ...others]);
    }
  }
  return rows;
}
