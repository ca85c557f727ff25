// Lines of a file, the first few of a sort, and memory.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { AsyncStream, Stream } from "../../mod.ts";
import { compare, liveMegabytes, report, seededIntegers } from "../measure.ts";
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

const numbers = Array.from({ length: 1_000_000 }, () => random(1e7));
await compare("The start of a sort", "least 10 of 1M", {
  "toSorted, slice": () => numbers.toSorted((a, b) => a - b).slice(0, 10),
  Cortado: () => Stream.from(numbers).sorted((a, b) => a - b).take(10).toArray(),
});
numbers.length = 0;

const objects = (count: number) => Stream.range(0, count).map((n) => ({ n })).flatMap((o) => [o]);
const runs: Record<string, (count: number, visit: (item: { n: number }) => void) => unknown> = {
  pushed: (count, visit) => objects(count).forEach(visit),
  "for…of"(count, visit) {
    for (const item of objects(count)) visit(item);
  },
  async: (count, visit) =>
    AsyncStream.from(objects(count)).map((o) => o.n % 100 ? o : Promise.resolve(o)).forEach(visit),
};
for (const [name, run] of Object.entries(runs)) {
  const values: Record<string, number> = {};
  for (const count of [1e6, 1e7]) {
    await run(
      count,
      ({ n }) => void (n === count - 1 && (values[`${count / 1e6}M items`] = liveMegabytes())),
    );
  }
  report({ table: "Live memory at a stream's last item", name, unit: "MB", values });
}
