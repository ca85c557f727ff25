// Values and timings at the edge of what a thread can take.
import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { defineIsolated, portable, WorkerPool } from "../../mod.ts";
import { runScript } from "../support/harness.ts";

function chainOf(depth: number): object {
  let chain = {};
  for (let i = 0; i < depth; i++) chain = { chain };
  return chain;
}

Deno.test("a deep value arrives or is refused, and the pool goes on", async () => {
  await using pool = new WorkerPool({ size: 1 });
  for (const depth of [1000, 2000, 3000, 5000, 50_000]) {
    for (
      const run of [() => pool.run((_chain) => 1, chainOf(depth)), () => pool.run(chainOf, depth)]
    ) {
      await run().catch((error) =>
        assert(error instanceof TypeError && /cannot be cloned/.test(error.message), error.stack)
      );
      assertEquals(await pool.run((n) => n + 1, 1), 2);
    }
  }
  await using box = await defineIsolated<{ one(value: unknown): number }>(
    "export const one = () => 1;",
  );
  await box.exports.one(chainOf(3000)).catch((error) => assert(error instanceof TypeError));
  assertEquals(await box.exports.one(0), 1);
});

Deno.test("what the host can clone arrives", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const module = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
  assertEquals(await pool.run((module) => WebAssembly.Module.exports(module), module), []);
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  await pool.run((memory) => new Uint8Array(memory.buffer)[0] = 7, memory);
  assertEquals(new Uint8Array(memory.buffer)[0], 7);
  const { buffer, byteOffset, length } = Buffer.from("abc");
  assertEquals(await pool.run((bytes) => [...bytes], new Uint8Array(buffer, byteOffset, length)), [
    97,
    98,
    99,
  ]);
});

Deno.test("one value that is given twice to portable is one value", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const counter = portable(() => ({ n: 0 }));
  const tools = { help: () => 1, n: 0 };
  const task = portable((a, b, c, d) => () => [a === b, c === d], counter, counter, tools, tools);
  assertEquals(await pool.run(task), [true, true]);
});

Deno.test("a helper with a global's name is refused where that can be told", async () => {
  const { out, err } = await runScript(`
    await using pool = new C.WorkerPool({ size: 1 });
    globalThis.escape = (text) => text.replaceAll("<", "&lt;");
    const tasks = [() => escape("<"), C.portable((escape) => () => escape("<"), escape)];
    for (const task of tasks) console.log(await pool.run(task).catch((error) => error.name));`);
  assertEquals(out, "ReferenceError\n&lt;\n", err);
});

Deno.test("an isolated call does not time out because the calling thread is busy", async () => {
  await using box = await defineIsolated<{ next(n: number): number }>(
    "export const next = (n) => n + 1;",
    { timeout: 150 },
  );
  const call = box.exports.next(1);
  for (const end = performance.now() + 400; performance.now() < end;);
  assertEquals(await call, 2);
  const many = await Promise.all(Array.from({ length: 4000 }, (_, n) => box.exports.next(n)));
  assertEquals(many.at(-1), 4000);
  await using stuck = await defineIsolated<{ wait(): void }>(
    "export const wait = () => new Promise(() => {});",
    { timeout: 50 },
  );
  await assertRejects(() => stuck.exports.wait(), DOMException, "longer than 50 ms");
});
