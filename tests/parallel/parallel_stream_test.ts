// deno-lint-ignore-file no-explicit-any
import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import {
  allOf,
  Collectors as C,
  Comparators,
  isEqual,
  not,
  ParallelStream,
  portable,
  portableImport,
  Stream,
  WorkerPool,
} from "../../mod.ts";
import { bad, runScript, SEED, tempFolder } from "../support/harness.ts";

function testWithPool(name: string, body: (pool: WorkerPool) => Promise<unknown>) {
  Deno.test(name, async () => {
    await using pool = new WorkerPool({ size: 2 });
    await body(pool);
  });
}

const STAGES: ((stream: any, k: number) => any)[] = [
  (s, k) => s.map(portable((k) => (x: number) => x * k % 101, k)),
  (s, k) => s.filter(allOf(not(isEqual(k)), (x: any) => x % 3 > 0)),
  (s) => s.flatMap((x: number) => x % 2 ? [x, 1] : new Set([x])),
  (s) => s.mapMulti((x: number, emit: any) => x > 50 && emit(x) && emit(x - 50)),
];
const TERMINALS: ((stream: any) => unknown)[] = [
  (s) => s.toArray(),
  (s) => s.toTypedArray(Int16Array),
  (s) => s.sum(),
  (s) => s.count(),
  (s) => s.min(),
  (s) => s.max(Comparators.by((x: number) => x % 10)),
  (s) => s.map((x: number) => `${x} `).reduce((a: string, b: string) => a + b, "seed "),
  (s) => s.find((x: number) => x > 97),
  (s) => s.some((x: number) => x === 77),
  (s) => s.every((x: number) => x < 99),
  (s) => s.collect(C.groupingBy((x: number) => x % 3, C.reducing(1000, (a, b) => a + b))),
  (s) =>
    s.collect(
      C.partitioningBy(
        (x: number) => x > 9,
        C.mapping((x: number) => -x, C.joining(",", "<", ">")),
      ),
    ),
  (s) =>
    s.collect(C.collectingAndThen(C.toMap((x: number) => x, () => 1, (a, b) => a + b), Array.from)),
  (s) =>
    s.collect(
      C.teeing(
        C.summarizing(),
        C.filtering((x: number) => x > 5, C.flatMapping((x: number) => [x], C.toSet())),
        Array.of,
      ),
    ),
  (s) =>
    s.collect(C.of({
      init() {
        return 0;
      },
      add: (a, x: number) => a ^ x,
      merge: (a, b) => a ^ b,
    })),
];

testWithPool("parallel pipelines give what sequential ones give", (pool) => {
  const shared = (items: number[]) => {
    const array = new Int32Array(new SharedArrayBuffer(4 * items.length));
    return array.set(items), array;
  };
  const sources = fc.constantFrom<any>(
    Array.from,
    (x: number[]) => Float64Array.from(x),
    Buffer.from,
    shared,
    undefined,
  );
  const stages = fc.array(fc.tuple(fc.constantFrom(...STAGES), fc.nat(9)), { maxLength: 3 });
  const items = fc.oneof(
    fc.array(fc.nat(100), { maxLength: 3 }),
    fc.array(fc.nat(100), { maxLength: 700, size: "max" }),
  );
  return fc.assert(
    fc.asyncProperty(
      items,
      sources,
      stages,
      fc.constantFrom(...TERMINALS),
      async (items, convert, stages, terminal) => {
        const run = (stream: unknown) =>
          terminal(stages.reduce((s, [stage, k]) => stage(s, k), stream));
        const source = convert?.(items);
        const parallel = source
          ? ParallelStream.from(source, { pool })
          : ParallelStream.range(3, items.length, { pool, step: 2 });
        assertEquals(
          await run(parallel),
          run(source ? Stream.from(items) : Stream.range(3, items.length, 2)),
        );
        if (source) assertEquals([...source], items);
      },
    ),
    { seed: SEED, numRuns: 200 },
  );
});

Deno.test("floating-point sums do not depend on the number of workers", async () => {
  const sums = new Set();
  for (const size of [1, 3]) {
    await using pool = new WorkerPool({ size });
    sums.add(await ParallelStream.range(1, 100_000, { pool }).map((x) => Math.sin(x) / x).sum());
  }
  assertEquals(sums.size, 1);
});

testWithPool("a captured variable is named, however it is used", async (pool) => {
  const factor = 2, name = "n", self = 1, location = { x: 1 };
  let total = 0;
  const owner = {
    k: 1,
    make() {
      return (x: number) => x * this.k;
    },
  };
  const swallowing = (x: number) => {
    try {
      return x * factor;
    } catch {
      return 0;
    }
  };
  for (
    const [variable, callback] of [
      ["factor", (x: number) => x * factor],
      ["factor", () => typeof factor],
      ["factor", swallowing],
      ["factor", portable(() => (x: number) => x * factor)],
      ["name", () => name],
      ["self", () => self],
      ["location", () => location.x],
      ["total", (x: number) => total = x],
      ["this.k", owner.make()],
    ] as const
  ) {
    const error = await assertRejects(
      () => ParallelStream.from([1], { pool }).map<unknown>(callback).toArray(),
      ReferenceError,
      `uses ${variable} from`,
    );
    assertStringIncludes(error.message, "portable(");
  }
  assertEquals([total, await pool.run((name) => ({ name, self: name }).self, 5)], [0, 5]);
});

testWithPool("what cannot travel gets a clear error", async (pool) => {
  class Point {
    x = 1;
  }
  const one = ParallelStream.from([1], { pool });
  await assertRejects(
    () => one.map(Math.sqrt).sum(),
    TypeError,
    "function sqrt to a worker: a native or bound",
  );
  await assertRejects(
    () => one.map(((x: number) => x).bind(null)).sum(),
    TypeError,
    "native or bound",
  );
  await assertRejects(
    () => one.map(portable((p) => () => p.x, new Point())).sum(),
    TypeError,
    "instance of Point",
  );
  await assertRejects(
    () => ParallelStream.from([{ p: [new Point()] }], { pool }).count(),
    TypeError,
    "instance of Point",
  );
  await assertRejects(
    () => ParallelStream.from([Symbol()], { pool }).count(),
    TypeError,
    "a symbol cannot",
  );
  await assertRejects(
    () => one.map(() => () => 1).toArray(),
    TypeError,
    "return a result from a worker: a function",
  );
  await assertRejects(
    () => one.collect(C.of({ init: () => 0, add: (a) => a })),
    TypeError,
    "merge",
  );
  await assertRejects(
    () => one.filter(() => false).reduce((a) => a),
    TypeError,
    "no initial value",
  );
  assertThrows(() => one.map(bad((_: number, i: number) => i)), TypeError, "no index");
  for (const item of [Buffer.from("a"), Object.assign(new Error(), { code: 1 })]) {
    await assertRejects(
      () => ParallelStream.from([item], { pool }).count(),
      TypeError,
      "cannot be cloned",
    );
  }
  assertThrows(() => one.filter(bad(not((_: number, i: number) => i))), TypeError, "no index");
  // @ts-expect-error a promise is no answer
  assertThrows(() => one.filter(async () => {}), TypeError, "async");
  assertThrows(() => ParallelStream.range(0, 9, bad(2)), TypeError, "options");
  assertThrows(() => ParallelStream.from(bad(new Set())), TypeError, "typed array");
  assertThrows(() => ParallelStream.range(0, 1, { pool: bad({}) }), TypeError, "WorkerPool");
});

testWithPool("the first error in source order arrives whole", async (pool) => {
  const numbers = ParallelStream.range(0, 1000, { pool }).map(function explode(x) {
    if (x < 500) return x;
    throw Object.assign(new RangeError(`at ${x}`, { cause: new TypeError("root") }), {
      name: "Overflow",
      code: 7,
    });
  });
  const error = await assertRejects(() => numbers.sum(), Error, "at 500");
  assertEquals([error.name, (error as any).code, String(error.cause)], [
    "Overflow",
    7,
    "TypeError: root",
  ]);
  assertStringIncludes(error.stack!, "explode");
  assertEquals(await numbers.find((x) => x === 499), 499);
});

testWithPool("searches and aborts stop endless work, and progress is reported", async (pool) => {
  assert(await ParallelStream.range(0, Infinity, { pool }).some((x) => x > 1e6));
  const controller = new AbortController();
  const endless = ParallelStream.range(0, Infinity, {
    pool,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  await assertRejects(() => endless.count(), DOMException);
  const seen: number[] = [];
  await ParallelStream.range(0, 1000, {
    pool,
    onProgress: (done, total) => seen.push(done / total),
  }).count();
  assert(
    seen.length > 2 && seen.at(-1) === 1 && seen.every((part, i) => part > (seen[i - 1] ?? 0)),
  );
});

testWithPool("a task can be an export of the user's module", async (pool) => {
  using folder = tempFolder();
  Deno.writeTextFileSync(`${folder.path}/k.ts`, "export const k: number = 3;");
  Deno.writeTextFileSync(
    `${folder.path}/task.ts`,
    'import { k } from "./k.ts"; export default (x: number) => x * k;',
  );
  const url = `file://${folder.path}/task.ts`;
  assertEquals(
    await ParallelStream.range(0, 3, { pool }).map(await portableImport<(x: number) => number>(url))
      .toArray(),
    [0, 3, 6],
  );
  await assertRejects(() => portableImport(url, "nope"), TypeError, '"nope"');
  await assertRejects(() => portableImport("./task.ts"), TypeError, "absolute");
});

Deno.test("the shared pool needs no permission, eval or shared memory, and lets the script end", async () => {
  const { code, out, err } = await runScript(
    `delete globalThis.SharedArrayBuffer;
    console.log(await C.ParallelStream.from(new Int8Array([1, 2, 3])).map((x) => x * 2).sum());`,
    ["--v8-flags=--disallow-code-generation-from-strings"],
  );
  assertEquals([code, out], [0, "12\n"], err);
});
