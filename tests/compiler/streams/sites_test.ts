import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { compile } from "../../../compiler/mod.ts";
import { Stream } from "../../../mod.ts";
import { COMPILER_PROTOCOL } from "../../../src/codegen/protocol.ts";
import { HOSTILE, MOD_URL } from "../../support/harness.ts";
import { bothWays, compiledSites, CORE } from "../both_ways.ts";
import { countingCompiledRuns } from "./compiled_runs.ts";

const IMPORTS = `import { Collectors, Stream, WorkerPool } from ${CORE};\n`;

/** `source` exports `run`, which must give `expected` both ways, and again once its sites are warm. */
async function assertSame(source: string, expected: unknown, rewritten: number) {
  const { plain, compiled, sites, code } = await bothWays(source);
  for (const module of [plain, compiled, compiled]) {
    assertEquals(await module.run(), expected, code);
  }
  assertEquals(compiledSites(sites).length, rewritten, JSON.stringify(sites));
}

const CASES: Record<string, [source: string, expected: unknown, rewritten: number]> = {
  "a shadowed Stream is not ours": [
    `const own = { from: () => ({ sum: () => "own" }) };
    export const run = () => [((Stream) => Stream.from([1]).sum())(own), Stream.from([1]).sum()];`,
    ["own", 1],
    1,
  ],
  "shadowed globals and the generator's own names": [
    `const Set = 1, Array = 2, runtime = 3, refuse = 4, item = 5, c$site1 = 6;
    export function run() {
      const seen = Stream.of(1, 1).flatMap((x) => [x]).distinct().toArray();
      for (const x of Stream.of(2, 2).distinct()) seen.push(x);
      for (const x of Stream.of(7).map((x) => x)) seen.push(x + runtime + refuse + item + c$site1);
      return seen;
    }`,
    [1, 2, 25],
    3,
  ],
  "this and arguments": [
    `export const run = () => ({
      k: 2,
      scaled() {
        let total = Stream.from(arguments).map((x) => x * this.k * arguments.length).sum();
        for (const x of Stream.of(this.k).map((x) => x + arguments[0])) total += x * this.k;
        return total;
      },
    }).scaled(1, 2);`,
    18,
    2,
  ],
  "await and yield in arguments and bodies": [
    `function* steps() {
      yield Stream.from(yield).take(yield).reduce((a, b) => a + b, yield);
      for (const x of Stream.from(yield).map((x) => x * 2)) yield x;
    }
    export async function run() {
      const it = steps();
      const values = [0, [1, 2, 3], 2, 10, 0, [4, 5], 0].map((sent) => it.next(sent).value);
      for (const x of Stream.from(await [1])) values.push(await x);
      return [...values.filter(Boolean), Stream.from(await [1, 2]).reduce((a, b) => a + b, await 1)];
    }`,
    [13, 8, 10, 1, 4],
    4,
  ],
  "default parameters, class fields and use before the file's end has run": [
    `class Order {
      static all = Stream.of(1, 2).sum();
      lines = [3, 4];
      total = Stream.from(this.lines).map((x) => x + Order.all).sum();
    }
    export const run = (order = new Order(), n = Stream.from(order.lines).count()) => [order.total, n];`,
    [13, 2],
    3,
  ],
  "recursion, and a site within its own callback": [
    `const size = (tree) => Stream.from(tree).map((child) => 1 + size(child)).sum();
    function* leaves(tree) {
      for (const child of Stream.from(tree).take(9)) yield* child.length ? leaves(child) : [0];
    }
    export const run = () => [size([[[], []], []]), [...leaves([[[], []], []])].length];`,
    [4, 3],
    2,
  ],
  "labels, destructuring, closures and an array that grows": [
    `export function run() {
      const queue = [{ n: 1 }], reads = [];
      a: b: for (let { n, m = 0 } of Stream.from(queue).filter((x) => x.n > 0)) {
        reads.push(() => n + m);
        queue.push({ n: n + 1 });
        n *= 10;
        for (const y of Stream.range(0, 5)) if (n === 30) break a; else continue b;
      }
      let last;
      for (last of Stream.of(1, 2));
      for (var kept of Stream.of(3)) if (kept) break; else;
      return [reads.map((read) => read()), last, kept];
    }`,
    [[10, 20, 30], 2, 3],
    4,
  ],
  "one stream read by several loops, also from within a function": [
    `const doubled = Stream.of(1, 2).map((x) => x * 2);
    export function run() {
      const seen = [], later = [];
      for (let k = 0; k < 2; k++) {
        const shifted = doubled.map((x) => x + k);
        for (const x of shifted) for (const y of shifted.take(1)) seen.push(x * y);
        later.push(() => { for (const x of shifted) seen.push(x); });
      }
      later.forEach((read) => read());
      return seen;
    }`,
    [4, 8, 9, 15, 2, 4, 3, 5],
    3,
  ],
  "a loop's variable is not yet set in its stream": [
    `const x = 1;
    export function run() {
      try {
        for (const x of Stream.of(1).map(() => x));
      } catch (error) {
        return error.name;
      }
    }`,
    "ReferenceError",
    1,
  ],
  "no semicolons, and sites at each other's edges": [
    `export function run() {
      const seen = []
      Stream.of(1).forEach((x) => seen.push(x))
      Stream.from(Stream.of(2, 3).toArray()).toArray().forEach((x) => seen.push(x))
      for (const x of Stream.from(Stream.of(4).toArray())) Stream.of(x).forEach((y) => seen.push(y))
      if (!seen) for (const x of Stream.of(5)) seen.push(x)
      else seen.push(6)
      return seen
    }`,
    [1, 2, 3, 4, 6],
    7,
  ],
  "text stays text": [
    `export const run = () => [${
      HOSTILE.map((text) => JSON.stringify(text)).map((text) =>
        `Stream.from(["a", "b"]).reduce((a, b) => a + b, ${text}) +
          Object.keys(Stream.of(1).aggregate({ [${text}]: String }, {}).last())`
      )
    }];`,
    HOSTILE.map((text) => `${text}ab${text}`),
    2 * HOSTILE.length,
  ],
  "a callback that uses Stream fails in a worker as it does uncompiled": [
    `export async function run() {
      const pool = new WorkerPool({ size: 1 });
      const error = await pool.run((xs) => Stream.from(xs).sum(), [1]).catch((error) => error);
      await pool[Symbol.asyncDispose]();
      return error.message.match(/uses \\S+/)[0];
    }`,
    "uses Stream",
    1,
  ],
};

for (const [name, [source, expected, rewritten]] of Object.entries(CASES)) {
  Deno.test(`stream sites: ${name}`, () => assertSame(IMPORTS + source, expected, rewritten));
}

Deno.test("stream sites are found under any name", () =>
  assertSame(
    `import * as C from ${CORE};
    import { Stream as S, mapMulti } from ${CORE};
    const { from } = S, { summing } = C.Collectors, total = summing((x) => x);
    export const run = () => [
      C.Stream.of(1).sum(), S["from"]([2]).collect(total), from([3]).sum(),
      mapMulti([4], (x, emit) => emit(x)).sum(),
    ];`,
    [1, 2, 3, 4],
    4,
  ));

Deno.test("a warm short stream over an array builds no plan", async () => {
  const { compiled } = await bothWays(
    `${IMPORTS}export const run = (xs, f) => Stream.from(xs).map(f).find((x) => x > 1);`,
  );
  const results: unknown[] = [];
  const inputs = [[1, 2], [1, 3], [4], new Set([5])];
  const planned = countingCompiledRuns(() =>
    results.push(...inputs.map((xs) => compiled.run(xs, Number)))
  );
  assertEquals([results, planned], [[2, 3, 4, 5], 2]);
});

Deno.test("a stage that the compiler has never heard of compiles", async () => {
  Object.assign(Stream.prototype, {
    evens(this: Stream<number>) {
      return this.filter((n) => n % 2 === 0).drop(1);
    },
  });
  try {
    const { compiled } = await bothWays(
      `${IMPORTS}export const run = () => Stream.range(0, 7).evens().sum();`,
    );
    assertEquals(countingCompiledRuns(() => assertEquals(compiled.run(), 12)), 1);
  } finally {
    Reflect.deleteProperty(Stream.prototype, "evens");
  }
});

Deno.test("code that was compiled for another core runs as it was written", async () => {
  const { code } = await bothWays(`${IMPORTS}export function run() {
    for (const x of Stream.of(1).map((x) => x)) return Stream.from([x, 2]).sum();
  }`);
  const stale = code.replaceAll(`?.(${COMPILER_PROTOCOL}, `, "?.(-1, ");
  const { run } = await import(`data:text/javascript,${encodeURIComponent(stale)}`);
  assertEquals(countingCompiledRuns(() => assertEquals([run(), run()], [3, 3])), 0);
});

Deno.test("a site that is left alone says why, and stays as it is", () => {
  for (
    const [statement, reason] of [
      ["Stream.of(1).collect(given);", "an argument of collect() is known only at run time"],
      ["Stream.of(1).gather(given).count();", "an argument of gather() is known only at run time"],
      ["Stream.of(1).pipe((s) => s).count();", "one of its callbacks decides"],
      ["Stream.of(1).sortedBy(...given).count();", "are spread"],
      ["Stream.of(1).take(-1).count();", "take() will throw"],
      ["Stream.of(1).contains(1);", "is not one loop"],
      [`Stream.of(1)${".map(String)".repeat(65)}.count();`, "over 64 stages"],
      ["for (const x of Stream.of(1).mapMulti(given));", "use forEach"],
    ] as const
  ) {
    const source = `${IMPORTS}export function run(given) { ${statement} }`;
    const { code, sites } = compile(source, { specifiers: [MOD_URL] });
    assertEquals([code, sites.length], [source, 1], statement);
    assertStringIncludes(sites[0]!.leftAlone!, reason);
  }
});

Deno.test("TypeScript around and within a stream site is kept, and so are its lines", () => {
  const source =
    `${IMPORTS}export const total = (Stream.from<number>(rows! as number[]) as Stream<number>)
    // Only the large ones.
    .filter((x: number): x is 1 => x > 1)
    .sum(); // end`;
  const lines = compile(source, { specifiers: [MOD_URL] }).code.split("\n");
  assert(lines[1]!.includes("rows! as number[]") && !lines[1]!.includes("<number>"), lines[1]);
  assertStringIncludes(lines[3]!, "(x: number): x is 1 => x > 1");
  assertStringIncludes(lines[4]!, "// end");
});
