import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { compile, type CompileOptions } from "../../../compiler/mod.ts";
import { bad, MOD_URL } from "../../support/harness.ts";
import { compiledSites, CORE } from "../both_ways.ts";
import { IMPORT, SITE } from "./support.ts";

function countCompiled(source: string, options?: CompileOptions): number {
  const { sites, warnings } = compile(source, options);
  assertEquals(warnings, []);
  return compiledSites(sites).length;
}

const passedThrough = (code: string) => ({ code, map: undefined, sites: [], warnings: [] });

async function resultOf(code: string): Promise<unknown> {
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).result;
}

Deno.test("compile() refuses bad arguments, naming them", () => {
  const refusals: [source: unknown, options: unknown, words: string][] = [
    [new Uint8Array(), {}, "source must be a string: received an instance of Uint8Array"],
    [undefined, {}, "source must be a string: received undefined"],
    ["", null, "options must be an object: received null"],
    ["", "a.ts", 'options must be an object: received "a.ts"'],
    ["", { fileName: "a.ts" }, 'the options are filename, specifiers: received "fileName"'],
    ["", { filename: 1 }, "filename must be a string that is not empty: received 1"],
    ["", { specifiers: "#core" }, "specifiers must be an array of strings that are not empty"],
    ["", { specifiers: ["a", ""] }, 'received ["a", ""]'],
  ];
  for (const [source, options, words] of refusals) {
    assertThrows(() => compile(bad(source), bad(options)), TypeError, words);
  }
  assertEquals(compile("", { filename: undefined, specifiers: undefined }), passedThrough(""));
});

Deno.test("a file that does not import the core is not parsed", () => {
  for (
    const start of [
      'import { Stream } from "node:stream";',
      'import { Stream } from "@cortado/core-extras";',
      'const name = "@cortado/core";',
      `// ${IMPORT}`,
      `/**\n * ${IMPORT}\n */`,
    ]
  ) {
    const source = `${start}\nlet = = ${SITE}`;
    assertEquals(compile(source), passedThrough(source));
  }
});

Deno.test("a file that cannot be parsed passes through, with its name and the place", () => {
  const source = `${IMPORT}\nclass A { m(@inject a: number) {} }\n${SITE};\nlet a = ;`;
  const { warnings, ...rest } = compile(source, { filename: "src/a.ts" });
  assertEquals({ ...rest, warnings: [] }, passedThrough(source));
  assertEquals(warnings, ["Cannot compile src/a.ts: it cannot be parsed: Unexpected token (4:8)"]);
});

Deno.test("a file on which the compiler fails passes through, with its name and the cause", () => {
  // The parser reads a chain in a loop, and the walk over it recurses.
  const source = `${IMPORT}\n${SITE};\nconsole${".a".repeat(50_000)};`;
  const { code, warnings } = compile(source, { filename: "deep.js" });
  assert(code === source);
  assertMatch(warnings.join(), /^Cannot compile deep\.js: the compiler failed: RangeError/);
});

Deno.test("each dialect is read as its extension says", () => {
  const decorated = "@sealed export class A { @logged accessor a = 1; }";
  const files = {
    "a.js": `${decorated} export @sealed class B {}`,
    "a.mjs": 'import data from "./a.json" with { type: "json" }; await using file = open();',
    "b.js": "const view = <b>{a < b > c}</b>;",
    "a.jsx": "const view = <><b {...props} /></>;",
    "a.ts": "const a = <number> b; const id = <T>(x: T) => x; enum E { A }",
    "b.ts": "@Injectable() export class A { constructor(@Inject(B) private b: B) {} }",
    "c.ts": `${decorated} export @sealed class B {} declare const c: 1; export { c };`,
    "a.mts": 'import defer * as later from "./later.ts"; const a = b satisfies C;',
    "a.tsx": "const view = <List<number> items={[] as number[]} />;",
    "no-extension": "const a = <number> b;",
    "nor-this": "const view = <b>{a as number}</b>;",
  };
  for (const [filename, text] of Object.entries(files)) {
    const source = `${IMPORT}\n${text}\nexport const result = ${SITE};`;
    assertEquals(countCompiled(source, { filename }), 1, filename);
    assertStringIncludes(compile(source, { filename }).code, text);
  }
});

Deno.test("a hashbang, a byte-order mark and CRLF stay, and so does every line", async () => {
  const lines = [
    "#!/usr/bin/env -S deno run",
    `import { Stream } from ${CORE};`,
    "export const result = Stream.from([1, 2, 3])",
    "  .map((x) => x * 2)",
    "  .sum();",
    "// The end, with no line break",
  ];
  for (const [mark, lineBreak] of [["", "\n"], ["\uFEFF", "\n"], ["\uFEFF", "\r\n"]] as const) {
    const source = mark + lines.join(lineBreak);
    const { code, sites } = compile(source, { filename: "a.js", specifiers: [MOD_URL] });
    assertEquals(sites, [{ kind: "Stream", line: 3, column: 23, leftAlone: undefined }]);
    assert(code.startsWith(mark + lines[0] + lineBreak));
    assert(code.split(lineBreak)[5]!.startsWith(lines[5]!));
    assertEquals(await resultOf(code), 12);
  }
});

Deno.test("compiling the compiler's own output is harmless", async () => {
  let code = `import { match, matcher, matches, P, Stream, switchOn } from ${CORE};
    export const result = [${SITE}, match({ kind: "a", n: 1 }, { a: (a) => a.n, b: () => 0 })];
    for (const x of Stream.of(1, 2).map((x) => -x)) result.push(x);
    result.push(matches({ n: 3 }, { n: P.number.gt(2) }));
    result.push(switchOn([1, "a"]).case([1, P.string], () => "yes").otherwise(() => "no"));
    result.push(matcher().case({ n: P.number }, (v) => v.n).otherwise(() => 0)({ n: 7 }));`;
  for (let pass = 0; pass < 3; pass++) {
    const compiled = compile(code, { filename: "a.js", specifiers: [MOD_URL] });
    assertEquals(compiled.warnings, []);
    if (pass === 0) assertEquals(compiledSites(compiled.sites).length, 6);
    code = compiled.code;
    assertEquals(await resultOf(code), [12, 1, -1, -2, true, "yes", 7]);
  }
});

Deno.test("the core is found by any spelling of its import", () => {
  const specifiers = [
    "@cortado/core",
    "jsr:@cortado/core",
    "jsr:/@cortado/core@0",
    "jsr:@cortado/core@*",
    "npm:@cortado/core@latest",
  ];
  const chain = ".from([1]).map((x) => x).sum();";
  for (const specifier of specifiers) {
    for (
      const source of [
        `import { Stream } from "${specifier}"; Stream${chain}`,
        `import{Stream as S}from'${specifier}';S${chain}`,
        `import\n* as C from /* ours */ "${specifier}"; C.Stream${chain}`,
        `// A note.\rimport { Stream } from "${specifier}";\rStream${chain}`,
        `/* A note. */ import { "Stream" as S } from\n"${specifier}"; S${chain}`,
      ]
    ) assertEquals(countCompiled(source), 1, source);
  }
});

Deno.test("a URL or an alias is the core only if the option says so", () => {
  for (const specifier of ["https://example.com/cortado/mod.ts", "#cortado", "../mod.ts"]) {
    const source = `import { Stream } from "${specifier}"; ${SITE};`;
    assertEquals(compile(source), passedThrough(source));
    assertEquals(countCompiled(source, { specifiers: [specifier] }), 1);
  }
});

Deno.test("TypeScript's own declarations hide an import", () => {
  const hiding = [
    `function f() { enum Stream { A } ${SITE}; }`,
    `function f() { ${SITE}; const enum Stream { A } }`,
    `switch (1) { case 0: enum Stream { A } case 1: ${SITE}; }`,
    `enum E { Stream = 1, B = ${SITE} }`,
    `enum E { "Stream" = 1 } enum E { B = ${SITE} }`,
    `namespace N { namespace Stream { export const a = 1; } ${SITE}; }`,
    `namespace N { export namespace Stream.Inner { export const a = 1; } ${SITE}; }`,
    `namespace N.Stream { ${SITE}; }`,
    `namespace N { const Stream = other; ${SITE}; }`,
    `namespace N { export const Stream = other; } namespace N { ${SITE}; }`,
    `namespace N { export class Stream {} } namespace N { ${SITE}; }`,
    `namespace N { export enum Stream { A } } namespace N { ${SITE}; }`,
    `namespace N { import Stream = Other.Stream; ${SITE}; }`,
    `class A { constructor(private Stream: Other) { ${SITE}; } }`,
    `class A { constructor(readonly Stream = other, b = ${SITE}) {} }`,
    `function f() { enum Stream { A } const S = Stream; S.from([1]).sum(); }`,
  ];
  for (const text of hiding) {
    const { sites, warnings } = compile(`${IMPORT}\n${text}\n${SITE};`);
    assertEquals([sites.map(({ line }) => line), warnings], [[3], []], text);
  }
  const notHiding = [
    `function f<Stream>() { type A = Stream; ${SITE}; }`,
    `function f() { interface Stream {} ${SITE}; }`,
    `namespace N { export const total = ${SITE}; }`,
    `class A { constructor(private Stream: Other) {} m() { ${SITE}; } }`,
  ];
  for (const text of notHiding) assertEquals(countCompiled(`${IMPORT}\n${text}`), 1, text);
});

Deno.test("an import of types alone is not the core", () => {
  for (const names of ["type { Stream }", "{ type Stream }"]) {
    const source = `import ${names} from "@cortado/core"; ${SITE};`;
    assertEquals(compile(source), passedThrough(source));
  }
});
