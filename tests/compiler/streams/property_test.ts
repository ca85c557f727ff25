// Random pipelines, written as source, run plain and compiled, and compared call for call.
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { SEED } from "../../support/harness.ts";
import { bothWays, compiledSites, CORE } from "../both_ways.ts";
import { countingCompiledRuns } from "./compiled_runs.ts";

const PRELUDE = `import { Collectors, Comparators, Gatherers, Stream } from ${CORE};
const { counting, greatest, groupingBy, summing, toArray } = Collectors;
let log, failAt;
function note(name, args, result) {
  log.push(name + JSON.stringify(args));
  if (log.length === failAt) throw new Error("planned in " + name);
  return result;
}
function iterator(name, items) {
  let at = 0;
  return {
    [Symbol.iterator]() { log.push(name + " open"); return this; },
    next: () => note(name + " next", [], { done: at >= items.length, value: items[at++] }),
    return: () => (log.push(name + " close"), {}),
  };
}
const named = (...args) => note("named", args, args[0] % 3);
export function traced(run, kind, items, k, fail) {
  log = [];
  failAt = fail;
  const xs = {
    array: items,
    typed: Int32Array.from(items),
    set: new Set(items),
    iterator: iterator("source", items),
    stream: Stream.from(items).map(named),
    wrong: 7,
  }[kind];
  const odd = [named, undefined, async () => 1, () => Promise.resolve(1), function* () {}][k];
  try {
    return { result: Deno.inspect(run(xs, k, odd), { iterableLimit: 1000 }), log };
  } catch (error) {
    return { result: "failed: " + error, log };
  }
}`;

/** In these, `@(expression)` stands for a logged callback of `x`. */
const STAGES = [
  "map(@(x * 2 + 1))",
  "map(named)",
  "map(odd)",
  "filter(@(x % 3))",
  "filter(odd)",
  "peek(@(0))",
  "mapNotNullish(@(x % 4 ? x : null))",
  "take(3)",
  "take(k)",
  'take(note("count", [], 4))',
  "drop(1)",
  "takeWhile(@(x < 15))",
  "dropWhile(@(x < 5))",
  "distinct()",
  "distinctBy(@(x % 5))",
  "flatMap(@([x, k]))",
  'flatMap(@(iterator("inner", [x, x])))',
  "flatMap((x) => Stream.from([x, k, 3]).filter(@(x % 2)).take(2))",
  "flatMap((x) => { if (x === 3) return [x]; return Stream.range(0, x % 3).map(named); })",
  'mapMulti((x, emit) => note("multi", [x], emit(x) && emit(k)))',
  "mapMulti(odd)",
  "sorted()",
  "sorted(Comparators.by(@(x % 4)))",
  'sortedBy(@(x % 4), "desc")',
  "reversed()",
  "zip([5, 6, 7, 8], (x, y) => x + y)",
  'zip(iterator("other", [1, 2, 3]), (x, y) => x * y)',
  'removeAll(iterator("members", [1, 2]))',
  'leftJoin(iterator("others", [1, 4, 5]), @(x % 3), named, (x, y) => x + (y ?? 9))',
  "chunks(2).map(@(x[0]))",
  "chunkBy(@(x % 2)).map(@(x.length))",
  "gather(Gatherers.scan(() => k, (total, x) => total + x))",
  "aggregate({ r: @(x % 3) }, { n: counting(), s: summing(@(x)) }).map(@(x.r + x.n + x.s))",
];

const TERMINALS = [
  "toArray()",
  "sum()",
  "count()",
  "max()",
  "last()",
  "average()",
  "join()",
  "toTypedArray(Uint8Array)",
  "forEach(@(x))",
  "find(@(x > 9))",
  "find()",
  "findIndex(odd)",
  "some(@(x > 9))",
  "every(named)",
  'reduce((a, x, i) => note("reduce", [a, x, i], a + x))',
  "reduce((a, x) => a + x, 0)",
  "reduce((all, x) => (all.push(x), all), [])",
  "reduce((a, x) => a + x, k)",
  "minBy(@(x % 5))",
  "countBy(@(x % 3))",
  "collect(groupingBy(@(x % 3), greatest(k)))",
  "collect(Collectors.teeing(summing(named), toArray(), (a, b) => [a, b]))",
  "collect({ init: () => k, add: (a, x) => a + x, finish: String })",
];

const LOOP_BODIES = [
  "seen.push(() => x);",
  'if (note("body", [x], x > 9)) break; seen.push(() => x);',
  "if (x % 2) continue; seen.push(() => x);",
  'for (const y of [1, 2]) { if (x === y) continue outer; if (x === 9) break outer; } seen.push(() => note("late", [], x));',
  'if (x === 7) return "early"; if (x === 8) throw new Error("in the body");',
];

const SOURCES = [
  "from(xs)",
  "from(xs)",
  "from(xs)",
  "range(k, 12)",
  "of(k, 8, 3)",
  "concat(xs, [1])",
  "iterate(k, @(x < 9), @(x + 2))",
];

const CALLBACK_FORMS = [
  (body: string) => `(x) => note("a", [x], ${body})`,
  (body: string) => `(x, i) => note("b", [x, i], ${body})`,
  (body: string) => `function (x) { return note("c", [this, ...arguments], ${body}); }`,
];

function withCallbacks(text: string, form: number): string {
  const start = text.lastIndexOf("@(");
  if (start < 0) return text;
  let end = start + 1;
  for (let depth = 0; end === start + 1 || depth > 0; end++) {
    depth += text[end] === "(" ? 1 : text[end] === ")" ? -1 : 0;
  }
  const callback = CALLBACK_FORMS[form % 3]!(text.slice(start + 2, end - 1));
  return withCallbacks(text.slice(0, start) + callback + text.slice(end), form * 2);
}

const programs = fc.record({
  source: fc.constantFrom(...SOURCES),
  stages: fc.array(fc.constantFrom(...STAGES), { maxLength: 4 }),
  ending: fc.oneof(
    {
      weight: 2,
      arbitrary: fc.constantFrom(...TERMINALS).map((call) => (s: string) =>
        `return ${s}\n.${call};`
      ),
    },
    fc.constantFrom(...LOOP_BODIES).map((body) => (s: string) =>
      `const seen = []; outer: for (const x of ${s}) { ${body} } return seen.map((read) => read());`
    ),
  ),
  isHeld: fc.constantFrom(false, false, false, true),
  form: fc.nat(2),
}).map(({ source, stages, ending, isHeld, form }) => {
  const stream = ["Stream", source, ...stages].join("\n.");
  return withCallbacks(isHeld ? `const held = ${stream}; ${ending("held")}` : ending(stream), form);
});

const runs = fc.tuple(
  fc.constantFrom("array", "array", "array", "typed", "set", "iterator", "stream", "wrong"),
  fc.array(fc.nat(20), { maxLength: 12 }),
  fc.oneof(fc.constant(0), fc.nat(4)),
  fc.oneof(fc.constant(0), fc.nat(20)),
);

Deno.test("compiled pipelines do what plain ones do, call for call", async () => {
  const bodies = await fc.sample(programs, { seed: SEED, numRuns: 600 });
  const allRuns = await fc.sample(runs, { seed: SEED, numRuns: 16 * bodies.length });
  const functions = bodies.map((body) => `function (xs, k, odd) { ${body} }`);
  const { plain, compiled, sites } = await bothWays(
    `${PRELUDE}\nexport const programs = [${functions.join(",\n")}];`,
  );
  const rewritten = compiledSites(sites).length;
  assert(rewritten > 0.85 * bodies.length, `${rewritten} sites were rewritten`);
  const count = countingCompiledRuns(() =>
    bodies.forEach((body, at) => {
      for (const run of allRuns.slice(16 * at, 16 * (at + 1))) {
        assertEquals(
          compiled.traced(compiled.programs[at], ...run),
          plain.traced(plain.programs[at], ...run),
          `${body}\n${JSON.stringify(run)}`,
        );
      }
    })
  );
  assert(count > 5 * bodies.length, `${count} runs took compiled code`);
});
