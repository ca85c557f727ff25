import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { ParallelStream, portable, WorkerPool } from "../../mod.ts";
import { sleep } from "../support/harness.ts";

const workerId = () => (globalThis as { id?: number }).id ??= Math.random();

Deno.test("a pool reuses at most its size in workers, and ends them when idle", async () => {
  await using pool = new WorkerPool({ size: 2, idleTimeout: 20 });
  const ids = new Set(await Promise.all(Array.from({ length: 20 }, () => pool.run(workerId))));
  assertEquals(ids.size, 2);
  await sleep(60);
  assert(!ids.has(await pool.run(workerId)));
  assertEquals(new WorkerPool().size, navigator.hardwareConcurrency);
  assertThrows(() => new WorkerPool({ size: 0 }), RangeError, "size");
});

Deno.test("a worker that dies fails its own task only", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const deaths: (() => unknown)[] = [
    () => globalThis.close(),
    () => globalThis.Deno.exit(1),
    () => globalThis.process.exit(1),
    () => new Promise(() => setTimeout(() => JSON.parse("{"))),
    () => new Promise(() => Promise.reject(new Error("stray"))),
  ];
  for (const die of deaths) {
    const [dead, next] = [pool.run(die), pool.run(() => "alive")];
    await assertRejects(() => dead, Error, "its worker died");
    assertEquals(await next, "alive");
  }
});

Deno.test("closing a pool rejects running, queued and later work", async () => {
  const pool = new WorkerPool({ size: 1 });
  const work = [
    pool.run(() => new Promise(() => {})),
    pool.run(() => 1),
    ParallelStream.range(0, 9, { pool }).sum(),
  ];
  await pool.close();
  await Promise.all(
    [...work, pool.run(() => 1)].map((task) => assertRejects(() => task, TypeError, "closed")),
  );
});

Deno.test("jobs can share a pool, and portable values can hold cycles and functions", async () => {
  await using pool = new WorkerPool({ size: 2 });
  const cyclic = { k: 2, self: {} };
  cyclic.self = cyclic;
  const scale = (k: number) =>
    portable(
      ({ tools, data }) => (x: number) => tools[0]!(x) * data.k * Number(data.self === data),
      {
        tools: [portable((k) => (x: number) => x * k, k)],
        data: cyclic,
      },
    );
  const sums = [1, 2, 3].map((k) => ParallelStream.range(0, 1000, { pool }).map(scale(k)).sum());
  assertEquals(await Promise.all(sums), [999_000, 1_998_000, 2_997_000]);
});

Deno.test("a queued task gets its arguments as they were at the call", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const box = { n: 0 };
  assertEquals(await Promise.all([0, 1, 2].map((n) => (box.n = n, pool.run(({ n }) => n, box)))), [
    0,
    1,
    2,
  ]);
});
