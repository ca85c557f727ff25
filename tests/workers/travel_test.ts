// What reaches a worker, and whether the advice for what does not can be followed.
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { ref } from "@vue/reactivity";
import * as C from "../../mod.ts";
import { bad, MOD_URL, runScript, tempFolder } from "../support/harness.ts";

const { match, matchBy, ParallelStream, portable, record, sealed, WorkerPool } = C;

function testWithPool(name: string, body: (pool: C.WorkerPool) => Promise<unknown>) {
  Deno.test(name, async () => {
    await using pool = new WorkerPool({ size: 1 });
    await body(pool);
  });
}

testWithPool("a task's own messages are not taken for replies", async (pool) => {
  const square = (n: number) => {
    const { postMessage } = globalThis as unknown as Worker;
    for (const noise of [null, "it exited", { id: n, status: "done" }]) postMessage(noise);
    return n * n;
  };
  await using box = await C.defineIsolated(`export const square = ${square};`);
  for (const run of [(n: number) => pool.run(square, n), (n: number) => box.exports.square!(n)]) {
    assertEquals(await Promise.all([1, 2, 3, 4].map(run)), [1, 4, 9, 16]);
  }
});

testWithPool("sources and arguments are read at the call", async (pool) => {
  const ones = Array<number>(1000).fill(1);
  const bytes = Uint8Array.from(ones);
  const rows = ones.map((n) => ({ n }));
  const sums = [
    ParallelStream.from(ones, { pool }).sum(),
    ParallelStream.from(bytes, { pool }).sum(),
    ParallelStream.from(rows, { pool }).map(({ n }) => n).sum(),
    pool.run((bytes) => bytes[0]! * 1000, bytes),
    pool.run(portable((row) => () => row.n * 1000, rows[0]!)),
  ];
  const data = new Uint8Array(4 * 64).fill(9);
  const image = C.LatentImage.from({ width: 1, height: 64, data }).crop(0, 8, 1, 50);
  const rendered = image.toImageParallel({ pool });
  ones.length = 0;
  bytes.fill(0);
  data.fill(0);
  for (const row of rows) row.n = 0;
  assertEquals(await Promise.all(sums), Array(5).fill(1000));
  assertEquals([...(await rendered).data], Array(200).fill(9));
});

testWithPool("standard globals work, and the others through globalThis", async (pool) => {
  assertEquals(await pool.run(() => new Blob(["a"]).size), 1);
  assertEquals(await pool.run(() => new Response(new Blob(["a"]).stream()).text()), "a");
  await assertRejects(() => pool.run(() => Deno.pid), ReferenceError, "write globalThis.Deno");
  assertEquals(await pool.run(() => globalThis.Deno.pid), Deno.pid);
});

testWithPool("match, matchBy, unions and variants travel through portable", async (pool) => {
  const Round = sealed("Round", { Circle: record<{ r: number }>((c) => c.r > 0) });
  const Shape = sealed("Shape", { Dot: record(), Round });
  const { Circle } = Round;
  await assertRejects(() => pool.run(() => Circle({ r: 1 })), ReferenceError, "callback, Circle)");
  const task = portable(
    (match, matchBy, Shape, Circle) => (r: number) => [
      match(Circle({ r }), { Circle: (c) => c.r }),
      matchBy("kind", Shape.Dot(), { Dot: () => Circle.name }),
      [Shape.is(Circle({ r })), Shape.Round.is(Shape.Dot()), Circle.is(Shape.Round.Circle({ r }))],
    ],
    match,
    matchBy,
    Shape,
    Circle,
  );
  assertEquals(await pool.run(task, 2), [2, "Circle", [true, false, true]]);
  await assertRejects(() => pool.run(task, -1), RangeError, "make Round.Circle: its check");
  assertEquals(await ParallelStream.from([Shape.Dot()], { pool }).filter(Shape.is).count(), 1);
  assertEquals(await pool.run(Shape.Dot.is, Shape.Dot()), true);

  const unmatched = portable((match) => () => match({ kind: "x" }, {} as never), match);
  const error = await assertRejects(() => pool.run(unmatched), C.MatchError, 'handles kind "x"');
  assertEquals(error.value, { kind: "x" });
  const { Late } = sealed("Slow", { Late: record(bad(() => Promise.resolve(true))) });
  await assertRejects(() => pool.run(Late), TypeError, "the check returned a promise");
});

testWithPool("patterns, schemas, Results and streams can be given to portable", async (pool) => {
  const {
    attempt,
    Collectors,
    matches,
    Optional,
    P,
    Result,
    schemaOf,
    Stream,
    switchOn,
    validate,
  } = C;
  const Op = sealed("Op", { Put: record(schemaOf({ n: P.number }, { fromText: true })) });
  const tree: C.LazyPattern<unknown> = P.lazy(() => P.union(null, [tree, tree]));
  const given = {
    ...{ attempt, Collectors, matches, Optional, P, Result, Stream, switchOn, validate, Op, tree },
    pattern: { id: P.select(P.string.regex(/^a/)), by: P.record(P.number, P.not(null)).optional() },
    values: [Result.ok(1), Result.err("e"), Optional.some(2), Optional.none()],
    refused: validate(1, P.string),
    byParity: Collectors.groupingBy((n: number) => n % 2, Collectors.counting()),
  };
  const task = portable((it) => () => [
    it.attempt(() => JSON.parse("{")).kind,
    it.validate({ kind: "Put", n: "1" }, it.Op).orElseThrow(),
    it.validate([null, [null, 1]], it.tree).orElseGet((error) => error.issues),
    it.switchOn({ id: "ab", by: { 1: 1 } }).case(it.pattern, (id) => id).otherwise(() => "no"),
    it.refused.orElseGet((error) => error.issues),
    it.matches(3, it.P.number.between(1, 2)),
    it.Result.ok(1).flatMap((n) => it.Optional.some(n).toResult(String)).orElse(0),
    it.Stream.from(it.values).flatMap((value): Iterable<unknown> => value).toArray(),
    it.Stream.range(0, 20_000).map((n) => n * 3).collect(it.Collectors.summing()),
    it.Stream.range(0, 20_001).collect(it.byParity),
  ], given);
  assertEquals(await pool.run(task), task());
});

testWithPool("the rest of the library is sent to portableImport, which works", async (pool) => {
  const parts: [unknown, (part: never) => unknown][] = [
    [C.matcher<number>().otherwise(() => 1), (f: (n: number) => number) => f(1)],
    [C.memoize((n: number) => n), (f: (n: number) => number) => f(1)],
  ];
  for (const [part, use] of parts) {
    const task = portable((part, use) => () => use(part as never), part, use);
    await assertRejects(() => pool.run(task), Error, "portableImport");
  }
  using folder = tempFolder();
  Deno.writeTextFileSync(
    `${folder.path}/task.js`,
    `import { matcher, memoize, P, Stream } from "${MOD_URL}";
    export default memoize(matcher().case(P.number, (n) => Stream.of(n, n).sum()).otherwise(() => 0));`,
  );
  const task = await C.portableImport<(n: number) => number>(`file://${folder.path}/task.js`);
  assertEquals(await pool.run(task, 2), 4);
});

testWithPool("a callback that a tool has rewritten gets an error that says so", async (pool) => {
  const counted = eval("(x) => { cov_1u90xk3a7b().f[0]++; return x; }");
  await assertRejects(() => pool.run(counted, 1), ReferenceError, "Istanbul");
  const renamed = eval("() => __vite_ssr_import_0__.k");
  await assertRejects(() => pool.run(renamed), ReferenceError, "pass what you imported along");
});

Deno.test("a module that imports itself under top-level await is told so", async () => {
  const start = "export default () => 7; const load = () => C.portableImport(import.meta.url);";
  const stuck = await runScript(`${start} await load();`, ["--allow-read"]);
  assertStringIncludes(stuck.err, "imports itself during its own top-level await");
  const later = await runScript(`${start} load().then((f) => console.log(f()));`, ["--allow-read"]);
  assertEquals([later.code, later.out], [0, "7\n"], later.err);
});

testWithPool("pools, streams, images and isolated modules work inside ref()", async (raw) => {
  const held = <T>(value: T) => ref({ value }).value.value as T;
  const pool = held(raw);
  assertEquals(await pool.run((list) => list[0], held([1])), 1);
  const stream = held(ParallelStream.from(held([{ n: 1 }, { n: 2 }]), held({ pool })));
  assertEquals(await stream.map(({ n }) => n).collect(held(C.Collectors.summing())), 3);
  const image = held(C.LatentImage.from(held({ width: 1, height: 1, data: [1, 2, 3, 4] })));
  assertEquals([...(await image.rotate(1).toImageParallel({ pool })).data], [1, 2, 3, 4]);
  const box = held(await C.defineIsolated("export const first = (list) => list[0];"));
  assertEquals(await box.exports.first!(held([5])), 5);
  await box.unload();
  const scale = held(portable(({ k }) => ({ apply: (x: number) => x * k }), held({ k: 2 })));
  assertEquals(await pool.run(portable((scale) => () => scale.apply(2), scale)), 4);
});

testWithPool("a promise is not taken for a colour", async (pool) => {
  const image = C.LatentImage.from({ width: 1, height: 1, data: [1, 2, 3, 4] });
  const late = bad(() => Promise.reject(new Error("unheard")));
  for (const plan of [image.transform(late), image.sample(late)]) {
    await assertRejects(async () => await plan.toImage(), TypeError, "returned a promise");
    await assertRejects(() => plan.toImageParallel({ pool }), TypeError, "returned a promise");
  }
});
