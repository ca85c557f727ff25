// Reading a file line by line.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { AsyncStream } from "../../mod.ts";
import { compare, seededIntegers } from "../measure.ts";
import { runUnrelatedWork } from "../stream_pipelines.ts";

runUnrelatedWork();
for (let i = 0; i < 12; i++) {
  const callback = new Function("line", `return line.length + ${i}`) as (line: unknown) => number;
  await AsyncStream.lines(["a\n".repeat(5000)]).filter(callback).map(callback).take(4000).count();
}

const random = seededIntegers(4);
const path = Deno.makeTempFileSync();
try {
  const line = () => `192.0.2.${random(256)} GET /page/${random(1e6)} ${random(4) ? 200 : 404}\n`;
  Deno.writeTextFileSync(path, Array.from({ length: 1_000_000 }, line).join(""));
  await compare("Lines of a file", "filter, map, sum over 1M lines", {
    async "for await over node:readline"() {
      let total = 0;
      for await (
        const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })
      ) {
        if (line.endsWith("200")) total += line.length;
      }
      return total;
    },
    Cortado: () =>
      AsyncStream.lines(Deno.openSync(path).readable).filter((line) => line.endsWith("200")).map((
        line,
      ) => line.length).sum(),
  });
} finally {
  Deno.removeSync(path);
}
