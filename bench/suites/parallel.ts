// Compute-bound sums over a range, on warm pools of one worker for each core.
import workerpool from "workerpool";
import { defineIsolated, ParallelStream, Stream, WorkerPool } from "../../mod.ts";
import { compare, liveMegabytes, report } from "../measure.ts";

type Cost = (n: number) => number;
const CORES = navigator.hardwareConcurrency, PIECES = 64;

const WORK: Record<string, [count: number, cost: Cost]> = {
  primes: [1_500_000, (n) => {
    for (let d = 2; d * d <= n; d++) if (n % d === 0) return 0;
    return n > 1 ? 1 : 0;
  }],
  Mandelbrot: [1_000_000, (n) => {
    const cx = n % 1000 / 400 - 2, cy = Math.floor(n / 1000) / 400 - 1.25;
    let turns = 0;
    for (let x = 0, y = 0; turns < 300 && x * x + y * y <= 4; turns++) {
      const next = x * x - y * y + cx;
      y = 2 * x * y + cy;
      x = next;
    }
    return turns;
  }],
  // Library calls, since a bare integer loop's speed doubles or halves with V8's tier on each thread.
  "uneven item costs": [2000, (n) => {
    let x = n;
    for (let i = n > 1500 && n % 7 === 0 ? 100_000 : 1000; i > 0; i--) x = Math.sin(x) + 1;
    return Math.round(x * 1000);
  }],
};

const sumSource = (cost: Cost) =>
  `const cost = ${cost}; let total = 0; for (let n = from; n < to; n++) total += cost(n); return total;`;
const piecesOf = (count: number) =>
  Array.from(
    { length: PIECES },
    (_, i) => [i, i + 1].map((edge) => Math.floor(edge * count / PIECES)),
  );

function handWritten(count: number, cost: Cost) {
  const source = `function sum(from, to) { ${
    sumSource(cost)
  } } onmessage = ({ data }) => postMessage(sum(...data));`;
  const workers = Array.from(
    { length: CORES },
    () =>
      new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })), {
        type: "module",
      }),
  );
  async function run(): Promise<number> {
    const pieces = piecesOf(count);
    let total = 0;
    await Promise.all(workers.map(async (worker) => {
      for (let piece; (piece = pieces.shift());) {
        worker.postMessage(piece);
        const { data } = await new Promise<MessageEvent>((resolve) => worker.onmessage = resolve);
        total += data;
      }
    }));
    return total;
  }
  return { run, [Symbol.dispose]: () => workers.forEach((worker) => worker.terminate()) };
}

await using pool = new WorkerPool({ idleTimeout: Infinity });
const peer = workerpool.pool({ maxWorkers: CORES, workerType: "thread" });
for (let i = 0; i < 12; i++) {
  const unrelated = new Function("n", `return n % ${i + 2} / 2`) as Cost;
  await ParallelStream.range(0, 50_000, { pool }).filter(unrelated).map(unrelated).sum();
  Stream.range(0, 50_000).filter(unrelated).map(unrelated).sum();
}

for (const [name, [count, cost]] of Object.entries(WORK)) {
  using byHand = handWritten(count, cost);
  const task = new Function("from", "to", sumSource(cost)) as (from: number, to: number) => number;
  await compare(`Parallel sums on ${CORES} cores`, name, {
    "workers by hand": byHand.run,
    Cortado: () => ParallelStream.range(0, count, { pool }).map(cost).sum(),
    "Cortado, one thread": () => Stream.range(0, count).map(cost).sum(),
    workerpool: async () =>
      (await Promise.all(
        piecesOf(count).map((piece) => peer.exec(task, piece as [number, number])),
      )).reduce((a, b) => a + b),
  });
}
await peer.terminate();

for (const count of [10_000, 30_000, 100_000, 300_000]) {
  const [, isPrime] = WORK.primes!;
  await compare("Where parallel work breaks even", `primes below ${count.toLocaleString("en")}`, {
    Stream: () => Stream.range(0, count).map(isPrime).sum(),
    ParallelStream: () => ParallelStream.range(0, count, { pool }).map(isPrime).sum(),
  });
}
await pool.close();

if (Deno.args.length === 0) {
  const heap: Record<string, number> = {}, resident: Record<string, number> = {};
  for (let count = 1; count <= 1000; count++) {
    {
      await using box = await defineIsolated(
        "const state = new Uint8Array(2 ** 20).fill(1); export const size = () => state.length;",
      );
      if (await box.exports.size!() !== 2 ** 20) throw new Error("The module lost its state");
    }
    if (count !== 100 && count !== 1000) continue;
    await new Promise((resolve) => setTimeout(resolve, 500));
    heap[`after ${count}`] = liveMegabytes();
    resident[`after ${count}`] = Deno.memoryUsage().rss / 2 ** 20;
  }
  const table = "Memory after unloading isolated modules of 1 MB";
  report({ table, name: "this thread's heap", unit: "MB", values: heap });
  report({ table, name: "whole process", unit: "MB", values: resident });
}
