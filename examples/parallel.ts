// A costly filter on one thread and on the pool; a plug-in loaded, timed out and unloaded.
import { defineIsolated, ParallelStream, Stream, WorkerPool } from "../mod.ts";

// It travels to the workers as text, so it uses nothing from outside itself.
function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n > 1;
}

async function timed(name: string, count: () => number | Promise<number>): Promise<void> {
  const start = performance.now();
  console.log(`${name}: ${await count()} primes in ${Math.round(performance.now() - start)} ms`);
}

await using pool = new WorkerPool();
await timed("one thread", () => Stream.range(0, 2_000_000).filter(isPrime).count());
await timed("the pool", () => ParallelStream.range(0, 2_000_000, { pool }).filter(isPrime).count());

await using plugIn = await defineIsolated<{ countDown(from: number): string }>(
  `export function countDown(n) { while (n !== 0) n--; return "lift-off"; }`,
  { name: "rocket", timeout: 500 },
);
const { countDown } = plugIn.exports;
for (const from of [10, -1, 10]) {
  console.log(`from ${from}:`, await countDown(from).catch((error) => error.message));
}
