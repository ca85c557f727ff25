import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { defineIsolated } from "../../mod.ts";
import { runScript, sleep } from "../support/harness.ts";

Deno.test("exports are called asynchronously, on cloned data", async () => {
  const data = { items: [1] };
  await using box = await defineIsolated<
    { add(n: number): number[]; fail(): void; leak(): unknown; version: 1 }
  >(
    `export const version = 1, leak = () => () => 1;
    export const add = (n: number) => (import.meta.data.items.push(n), import.meta.data.items);
    export async function fail() { throw new RangeError("no", { cause: 5 }); }`,
    { data, lang: "ts", timeout: 60_000 },
  );
  assertType<IsExact<typeof box.exports.add, (n: number) => Promise<number[]>>>(true);
  assertEquals(Object.keys(box.exports), ["add", "fail", "leak"]);
  assertEquals((await assertRejects(() => box.exports.fail(), RangeError, "no")).cause, 5);
  await assertRejects(() => box.exports.leak(), TypeError, "cannot be cloned");
  await assertRejects(() => box.exports.add(sleep as never), TypeError, "must be cloneable");
  assertEquals([await box.exports.add(2), data.items], [[1, 2], [1]]);
});

Deno.test("unloading, and a worker's death, reject pending and later calls", async () => {
  for (const [ending, message] of [["", "unloaded"], ["close();", "its worker died"]] as const) {
    const box = await defineIsolated<{ wait(): void }>(
      `export const wait = () => new Promise(() => { ${ending} });`,
    );
    const { wait } = box.exports;
    const pending = assertRejects(wait, TypeError, message);
    if (!ending) await box.unload();
    await pending;
    await assertRejects(wait, TypeError, message);
    assertThrows(() => box.exports, TypeError, message);
  }
});

Deno.test("a timeout really stops a call that is stuck in a loop", async () => {
  const turns = new Int32Array(new SharedArrayBuffer(4));
  await using box = await defineIsolated<{ spin(): void }>(
    "export function spin() { for (;;) Atomics.add(import.meta.data, 0, 1); }",
    { data: turns, timeout: 200 },
  );
  const [first, queued] = await Promise.allSettled([box.exports.spin(), box.exports.spin()]);
  assertEquals([first, queued].map((outcome) => (outcome as PromiseRejectedResult).reason.name), [
    "TimeoutError",
    "TypeError",
  ]);
  let before, tries = 0;
  do {
    before = Atomics.load(turns, 0);
    await sleep(100);
  } while (before !== Atomics.load(turns, 0) && ++tries < 50);
  assert(before !== 0 && tries < 50);
});

Deno.test("a module that cannot be defined says why, and leaves nothing running", async () => {
  const { code, out } = await runScript(`
    for (const [source, options] of [
      ["let a;\\nlet b = ;", { name: "calc" }], ['import "./x.js"', {}], ["throw new URIError('top')", {}],
      ["await new Promise((r) => setTimeout(r, 1e9))", { timeout: 50 }], ["", { data: () => 1 }], ["", { timeout: 0 }],
    ]) await C.defineIsolated(source, options).catch((e) => console.log(e.name, e.message.match(/calc:2:9|relative|top|50 ms|cloneable|timeout/)[0]));`);
  assertEquals([code, ...out.trim().split("\n")], [
    0,
    "SyntaxError calc:2:9",
    "TypeError relative",
    "URIError top",
    "TimeoutError 50 ms",
    "TypeError cloneable",
    "RangeError timeout",
  ]);
});
