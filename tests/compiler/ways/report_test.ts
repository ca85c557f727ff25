import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { compile } from "../../../compiler/mod.ts";
import { IMPORT, project, SITE } from "./support.ts";

const TWO_SITES = `${IMPORT}\n${SITE};\n  Stream.of(1).reduce(...args);\n`;
const FILES = {
  "src/b.ts": TWO_SITES,
  "src/a/view.tsx": `${IMPORT}\nconst view = <b>{${SITE}}</b>;`,
  "src/plain.js": "let = ;",
  "src/types.d.ts": TWO_SITES,
  "src/notes.md": TWO_SITES,
  "src/.cache/c.ts": TWO_SITES,
  "src/node_modules/d/index.js": TWO_SITES,
  "aliased.ts": TWO_SITES.replace("@cortado/core", "#core"),
  "broken.ts": `${IMPORT}\nlet a = ;`,
  "wide.ts": Uint8Array.from([0xff, 0xfe, ...[...TWO_SITES].flatMap((c) => [c.charCodeAt(0), 0])]),
  "empty/notes.md": "",
};
const LEFT_ALONE = "src/b.ts:3:3 Stream left alone: the arguments of reduce() are spread\n";

async function report(...args: string[]) {
  using app = project(FILES);
  return await app.deno("run", "--quiet", "--allow-read", "@cortado/compiler/report", ...args);
}

Deno.test("the report lists each site once, with its place and why it is left alone", async () => {
  const total = "2 sites compiled and 1 left alone, in 3 files\n";
  assertEquals(await report("src", "src/b.ts"), {
    code: 0,
    out: `src/a/view.tsx:2:18 Stream compiled\nsrc/b.ts:2:1 Stream compiled\n${LEFT_ALONE}${total}`,
    err: "",
  });
  assertEquals((await report("--left-alone", "src")).out, LEFT_ALONE + total);
});

Deno.test("the report takes specifiers, and prints a compiled file", async () => {
  assertMatch((await report("aliased.ts")).out, /^0 sites/);
  assertMatch((await report("aliased.ts", "--specifier", "#core")).out, /^1 site compiled/m);
  assertEquals((await report("--print", "src/b.ts")).out, compile(TWO_SITES).code);
});

Deno.test("the report names each file that it cannot use, goes on, and exits with 1", async () => {
  const { code, out, err } = await report("missing.ts", "broken.ts", "wide.ts", "src/b.ts");
  assertEquals(code, 1);
  assertStringIncludes(out, LEFT_ALONE);
  assertStringIncludes(err, "Cannot read missing.ts: there is no such file or folder\n");
  assertStringIncludes(err, "broken.ts: it cannot be parsed: Unexpected token (2:8)\n");
  assertStringIncludes(err, "Cannot read wide.ts: it is UTF-16 or not text: save it as UTF-8\n");
  assertEquals(await report("empty"), {
    code: 1,
    out: "",
    err: "Cannot report: there is no module in empty\n",
  });
});

Deno.test("the report shows its usage for wrong arguments, and exits with 2", async () => {
  const mistakes = {
    "name a file or a folder": [],
    "--verbose": ["--verbose", "src"],
    "--print takes one file: received 3": ["--print", "src"],
  };
  for (const [words, args] of Object.entries(mistakes)) {
    const { code, out, err } = await report(...args);
    assertEquals([code, out], [2, ""]);
    assertStringIncludes(err.split("\n")[0]!, words);
    assertStringIncludes(err, "Arguments:");
  }
  assertMatch((await report("--help")).out, /^Lists the places/);
});
