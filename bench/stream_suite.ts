import { isDeepStrictEqual } from "node:util";
import { compare } from "./measure.ts";
import { numberPipelines, recordPipelines, runUnrelatedWork } from "./stream_pipelines.ts";

/** Some peers count into an object where the others use a Map. */
function sameAnswer(actual: object, expected: object): boolean {
  const asMap = expected instanceof Map && !(actual instanceof Map);
  return isDeepStrictEqual(asMap ? new Map(Object.entries(actual)) : actual, expected);
}

/** Each size has a process of its own, so that no code is tuned by another size's run. */
export async function runStreamSuite(size: number): Promise<void> {
  runUnrelatedWork();
  const table = `Streams of ${size.toLocaleString("en")} items`;
  for (const pipelines of [numberPipelines, recordPipelines]) {
    for (const [name, contenders] of Object.entries(pipelines(size))) {
      await compare(table, name, contenders, sameAnswer);
    }
  }
}
