import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import compilerConfig from "../../../compiler/deno.json" with { type: "json" };
import { compile } from "../../../compiler/mod.ts";
import { PROTOCOL, rangeAdmits, VERSION } from "../../../compiler/src/release.ts";
import { COMPILER_PROTOCOL, CORE_VERSION } from "../../../src/entries/compiler_support.ts";
import coreConfig from "../../../deno.json" with { type: "json" };
import { ROOT } from "../../support/harness.ts";
import { copyOf, HOOK, IMPORT, PROBE, project, SITE } from "./support.ts";

const PROTOCOL_FILE = "core/src/codegen/protocol.ts";
const CORE = copyOf("core", "mod.ts", "src");
const PROGRAM = {
  "main.ts": `import "./other.ts";\n${IMPORT}\n${PROBE}`,
  "other.ts": `${IMPORT}\n${PROBE}`,
};

function coreWith(before: RegExp, after: string): Record<string, string> {
  return { ...CORE, [PROTOCOL_FILE]: CORE[PROTOCOL_FILE]!.replace(before, after) };
}

const MISFITS = {
  "found 9.0.0": coreWith(/(?<=CORE_VERSION: string = ).*/, '"9.0.0";'),
  "found protocol 999": coreWith(/(?<=COMPILER_PROTOCOL: number = ).*/, "999;"),
};

function assertWarnedOnce(
  { code, out, err }: { code: number; out: string; err: string },
  words: string,
) {
  assertEquals([code, out], [0, "12 false\n12 false\n"], err);
  assertMatch(err, /^Cannot compile calls of Cortado: .*\n$/);
  assertStringIncludes(err, words);
}

Deno.test("both packages and their constants name one release", () => {
  assertEquals([compilerConfig.version, VERSION, CORE_VERSION], Array(3).fill(coreConfig.version));
  assertEquals(PROTOCOL, COMPILER_PROTOCOL);
});

Deno.test("a range admits the versions that npm and JSR would give", () => {
  const admitted = (version: string, ranges: string) =>
    ranges.split(" ").filter((range) => rangeAdmits(range, version)).join(" ");
  assertEquals(
    admitted("0.2.3", "0 0.2 0.2.3 0.2.x ^0.2.1 ~0.2.1 ^0 * 0.2.1 ^0.1 ^0.2.4 ~0.1.0 1 ^0.0.3"),
    "0 0.2 0.2.3 0.2.x ^0.2.1 ~0.2.1 ^0 *",
  );
  assertEquals(admitted("1.2.3", "^1.1.9 ^1 ~1.2 ~1.1 ^1.3 ^0.2 2"), "^1.1.9 ^1 ~1.2");
});

Deno.test("an import of another version gets a warning and no rewriting", () => {
  const importing = (range: string) =>
    `import { Stream } from "jsr:@cortado/core@${range}"; ${SITE};`;
  assertEquals(compile(importing(`^${VERSION}`)).sites.length, 1);
  const { code, warnings } = compile(importing("^9.1"), { filename: "a.ts" });
  assertEquals(code, importing("^9.1"));
  assertEquals(warnings, [
    `Cannot compile a.ts: this compiler needs @cortado/core ${VERSION}: ` +
    'found an import of "jsr:@cortado/core@^9.1"',
  ]);
});

Deno.test("beside a core that it does not fit, the compiler warns once and rewrites nothing", async () => {
  const { name, version, exports } = coreConfig;
  const cases = [
    ...Object.entries(MISFITS).map(([words, core]) => ({ words, core, exports })),
    // As the core was released before it had a compiler.
    { words: 'its "./compiler-support" export', core: CORE, exports: "./mod.ts" },
  ];
  for (const { words, core, exports } of cases) {
    using app = project({
      ...core,
      ...copyOf(".", "compiler"),
      ...PROGRAM,
      "core/deno.json": JSON.stringify({ name, version, exports }),
      "deno.json": JSON.stringify({ links: ["./core", "./compiler"], lock: false }),
      "direct.ts": `import { compile } from "@cortado/compiler";
        const source = ${JSON.stringify(PROGRAM["other.ts"])};
        const { code, warnings } = compile(source);
        console.log(code === source, warnings.length, warnings[0]);`,
    });
    assertWarnedOnce(await app.deno("run", "--quiet", HOOK, "main.ts"), words);
    const { out } = await app.deno("run", "direct.ts");
    assertMatch(out, /^true 1 Cannot compile module\.ts: /);
    assertStringIncludes(out, words);
  }
});

Deno.test("a program's own copy of the core is compiled for only once it is seen to fit", async () => {
  const withCopy = (core: Record<string, string>) =>
    project({
      ...core,
      "app/main.ts": PROGRAM["main.ts"],
      "app/other.ts": PROGRAM["other.ts"],
      "deno.json": JSON.stringify({
        links: [ROOT],
        lock: false,
        scopes: { "./app/": { "@cortado/core": "./core/mod.ts" } },
      }),
    });
  using same = withCopy(CORE);
  assertEquals((await same.deno("run", "-R", HOOK, "app/main.ts")).out, "12 true\n12 true\n");
  assertWarnedOnce(await same.deno("run", "--quiet", HOOK, "app/main.ts"), "allow reading it");
  const unsupported = { "without support for a compiler": coreWith(/CORE_VERSION/, "OTHER") };
  for (const [words, core] of Object.entries({ ...MISFITS, ...unsupported })) {
    using app = withCopy(core);
    assertWarnedOnce(await app.deno("run", "--quiet", "-R", HOOK, "app/main.ts"), words);
  }
});
