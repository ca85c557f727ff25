// A costly filter on one thread and on the pool; a plug-in loaded, timed out and unloaded.
import { defineIsolated, ParallelStream, portable, Stream, WorkerPool } from "../mod.ts";
import { timeSince } from "./support/duration.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "Work on other threads, with no worker file and no permission.");

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n > 1;
}

async function timed(call: string, count: () => number | Promise<number>): Promise<void> {
  const start = performance.now();
  show(call, `${await count()} primes in ${timeSince(start)}`);
}

say(`ParallelStream spreads the same pipeline over a WorkerPool. The answer is the same, and it
  comes sooner if there are idle cores and enough work to pay for starting the workers.`);
await using pool = new WorkerPool();
await timed(
  "Stream.range(0, 2_000_000).filter(isPrime).count()",
  () => Stream.range(0, 2_000_000).filter(isPrime).count(),
);
await timed(
  "ParallelStream.range(0, 2_000_000, { pool }).filter(isPrime).count()",
  () => ParallelStream.range(0, 2_000_000, { pool }).filter(isPrime).count(),
);

say(`A callback travels as text, so it cannot see the variables around it. portable sends values
  along.`);
const triple = portable((factor) => (n: number) => n * factor, 3);
show(
  "ParallelStream.from([1, 2], { pool }).map(portable((factor) => (n) => n * factor, 3))",
  await ParallelStream.from([1, 2], { pool }).map(triple).toArray(),
);

say(`defineIsolated(source, { timeout: 500 }) loads a plug-in in a worker of its own. Counting down
  from -1 never ends, so the plug-in is stopped and unloaded, and this program goes on.`);
await using plugIn = await defineIsolated<{ countDown(from: number): string }>(
  `export function countDown(n) { while (n !== 0) n--; return "lift-off"; }`,
  { name: "rocket", timeout: 500 },
);
const { countDown } = plugIn.exports;
for (const from of [10, -1, 10]) {
  show(`await countDown(${from})`, await countDown(from).catch((error) => error.message));
}
