import { isDeepStrictEqual } from "node:util";
import { isWorthMeasuring } from "./compilation.ts";
import { WITHOUT_PEERS } from "./everyday/harness/program.ts";
import { compare } from "./measure.ts";
import { numberPipelines, recordPipelines, runUnrelatedWork } from "./stream_pipelines.ts";

/** Some peers count into an object where the others use a Map. */
function sameAnswer(actual: object, expected: object): boolean {
  const asMap = expected instanceof Map && !(actual instanceof Map);
  return isDeepStrictEqual(asMap ? new Map(Object.entries(actual)) : actual, expected);
}

/** Each size has a process of its own, so that no code is tuned by another size's run. */
export async function runStreamSuite(size: number): Promise<void> {
  if (!isWorthMeasuring(import.meta.resolve("./stream_pipelines.ts"))) return;
  runUnrelatedWork();
  const table = `Streams of ${size.toLocaleString("en")} items`;
  for (const pipelines of [numberPipelines, recordPipelines]) {
    for (const [name, contenders] of Object.entries(pipelines(size))) {
      const { loop, Cortado } = contenders;
      const chosen = Deno.args.includes(WITHOUT_PEERS)
        ? { loop: loop!, Cortado: Cortado! }
        : contenders;
      await compare(table, name, chosen, sameAnswer);
    }
  }
}
