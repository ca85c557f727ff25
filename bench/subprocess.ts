// Runs a script in a process of its own, and collects the rows that it reports.
import { fileURLToPath } from "node:url";
import type { Row } from "./measure.ts";

/** What a process gets besides the flags that every measurement needs. */
export interface Flags {
  denoFlags?: string[];
  v8Flags?: string[];
}

// V8 decides by the timing of its first collections whether a literal's objects start in the old
// generation. That is a lottery worth three times a row's time, so no contender takes part in it.
export const NO_PRETENURING = "--no-allocation-site-pretenuring";
export const NO_EVAL = "--disallow-code-generation-from-strings";

const CONFIG = fileURLToPath(new URL("deno.json", import.meta.url));

/** Exits if the script fails, since it has already printed why. */
export async function measureInProcess(
  script: URL,
  args: string[],
  { denoFlags = [], v8Flags = [] }: Flags = {},
): Promise<Row[]> {
  const v8 = `--v8-flags=${["--expose-gc", ...v8Flags].join(",")}`;
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    // Quiet, or Deno would say each time that the benchmarks are no member of the workspace.
    args: [
      "run",
      "-A",
      "--quiet",
      v8,
      "--config",
      CONFIG,
      ...denoFlags,
      fileURLToPath(script),
      ...args,
    ],
    stderr: "inherit",
  }).output();
  if (!success) Deno.exit(1);
  const lines = new TextDecoder().decode(stdout).split("\n").filter(Boolean);
  return lines.map((line) => JSON.parse(line));
}
