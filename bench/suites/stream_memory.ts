// The memory in use at a stream's last item, for each way of running it.
import { AsyncStream, Stream } from "../../mod.ts";
import { liveMegabytes, report } from "../measure.ts";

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
