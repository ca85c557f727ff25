// TypeScript source runs the same compiled. Deno's hook cannot show that, since it gets no types.
import { assert, assertEquals } from "@std/assert";
import { stop, transform } from "esbuild";
import { compile } from "../../compiler/mod.ts";
import { MOD_URL } from "../support/harness.ts";
import { compiledSites, CORE } from "./both_ways.ts";

async function resultOf(source: string): Promise<unknown> {
  // Deno's own transpiler does not merge namespaces.
  const { code } = await transform(source, { loader: "ts" }).finally(stop);
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  try {
    return (await import(url)).result;
  } finally {
    URL.revokeObjectURL(url);
  }
}

const OUTER = "const f = (x) => x; const indexOf = (x, i) => i;";
/** Twice, since a site takes its short cut only after its first run. */
const MAPPED = "[1, 2].map(() => Stream.from([5, 6]).map(f).toArray())";
const INDEXES = [[0, 1], [0, 1]];

const PROGRAMS: Record<string, [source: string, expected: unknown]> = {
  "a parameter property hides a constant": [
    `${OUTER} class A { out; constructor(private f) { this.out = ${MAPPED}; } }
    export const result = new A(indexOf).out;`,
    INDEXES,
  ],
  "a merged namespace hides a constant": [
    `${OUTER} namespace N { export const f = indexOf; } namespace N { export const out = ${MAPPED}; }
    export const result = N.out;`,
    INDEXES,
  ],
  "a default parameter does not see the body's constant": [
    `const f = (x, i) => i; function g(out = ${MAPPED}) { const f = (x) => x; return out; }
    export const result = g();`,
    INDEXES,
  ],
  "a default in a pattern sees its block's constant": [
    `${OUTER} function g() { const { run = () => ${MAPPED} } = {}; const f = indexOf; return run(); }
    export const result = g();`,
    INDEXES,
  ],
  "a discriminant does not see the cases' constant": [
    `const f = (x, i) => i; let out; switch (out = ${MAPPED}) { default: const f = (x) => x; }
    export const result = out;`,
    INDEXES,
  ],
  "enums have the names of globals": [
    `enum Set { A } enum Number { B } enum Array { C }
    const out = [Stream.from([1, 1]).distinct().flatMap((x) => [x]).toArray(), matches([1], [P.number.int()])];
    for (const x of Stream.from([2, 2]).distinct()) out.push(x);
    export const result = out;`,
    [[1], true, 2],
  ],
  "a static block reads a constant stream": [
    `const doubled = Stream.from([1, 2]).map((x) => x * 2); export const result = [];
    class A { static { for (const x of doubled) result.push(x); } }`,
    [2, 4],
  ],
  "a site follows a comparison": [
    `const n = 1, lo = 2, hi = 9;
    export const result = [n < lo, hi > Stream.from([1]).sum(), Stream.from([1]).sum()];`,
    [true, true, 1],
  ],
  "a loop's default has a line break": [
    `export const result = [];
    for (const { f = x => { x++\n x++\n return x } } of Stream.from([{}]).map((x) => x)) result.push(f(1));`,
    [3],
  ],
};

for (const [name, [body, expected]] of Object.entries(PROGRAMS)) {
  Deno.test(`compiled TypeScript is the same program where ${name}`, async () => {
    const source = `import { matches, P, Stream } from ${CORE};\n${body}`;
    const { code, sites, warnings } = compile(source, { filename: "a.ts", specifiers: [MOD_URL] });
    assert(warnings.length === 0 && compiledSites(sites).length > 0, warnings.join());
    assertEquals([await resultOf(source), await resultOf(code)], [expected, expected]);
  });
}
