// Concurrent calls of uneven length, and memory behind a slow consumer.
import pMap from "p-map";
import { AsyncStream } from "../../mod.ts";
import { compare, liveMegabytes, report, seededIntegers } from "../measure.ts";

const LIMIT = 8;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

async function pool<T, U>(items: T[], mapper: (item: T) => Promise<U>): Promise<U[]> {
  const results = new Array<U>(items.length);
  let next = 0;
  await Promise.all(Array.from({ length: LIMIT }, async () => {
    while (next < items.length) {
      const at = next++;
      results[at] = await mapper(items[at]!);
    }
  }));
  return results;
}

function compareMappers(name: string, items: number[], mapper: (item: number) => Promise<number>) {
  const stream = AsyncStream.from(items);
  return compare(`Mapping ${LIMIT} at a time, in order`, name, {
    "hand-written pool": () => pool(items, mapper),
    "p-map": () => pMap(items, mapper, { concurrency: LIMIT }),
    "readAhead: 100": () => stream.mapConcurrent(LIMIT, mapper, { readAhead: 100 }).toArray(),
    "with a timeout too": () =>
      stream.mapConcurrent(LIMIT, mapper, { readAhead: 100, timeout: 5000 }).toArray(),
    "no readAhead": () => stream.mapConcurrent(LIMIT, mapper).toArray(),
  });
}

const random = seededIntegers(14);
await compareMappers(
  "600 timers of 2 ms, a tenth of them 40 ms",
  Array.from({ length: 600 }, () => random(10) === 0 ? 40 : 2),
  (ms) => sleep(ms).then(() => ms),
);
await compareMappers(
  "10,000 calls that wait for nothing",
  Array.from({ length: 10_000 }, (_, n) => n),
  (n) => Promise.resolve(n + 1),
);

type Item = { n: number };
const endless = AsyncStream.range(0, Infinity).map((n): Item => ({ n }));
const streams: Record<string, AsyncStream<Item | Item[]>> = {
  merge: AsyncStream.merge(endless, endless, endless),
  "chunks with maxWait": endless.chunks(100, { maxWait: 5 }),
  throttle: endless.throttle(1000, 1),
  "mapConcurrent with readAhead and timeout": endless
    .mapConcurrent(LIMIT, (item) => Promise.resolve(item), { readAhead: 100, timeout: 60_000 }),
};
for (const [name, stream] of Object.entries(streams)) {
  if (Deno.args[0] && !name.includes(Deno.args[0])) continue;
  const values: Record<string, number> = {};
  for (const count of [100_000, 1_000_000]) {
    let seen = 0;
    // The source is always ready, and so would run ahead in each of the consumer's pauses.
    await stream.some(async (value) => {
      seen += Array.isArray(value) ? value.length : 1;
      if (seen % 1000 === 0) await sleep(1);
      if (seen < count) return false;
      values[`${count.toLocaleString("en")} items`] = liveMegabytes();
      return true;
    });
  }
  report({ table: "Live memory behind a slow consumer", name, unit: "MB", values });
}
