import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { register } from "../../../compiler/hook.ts";
import { withInlineMap } from "../../../compiler/src/hosts/inline_map.ts";
import { ProgramCompiler } from "../../../compiler/src/hosts/program_compiler.ts";
import { resolveLikeNode } from "../../../compiler/src/hosts/resolve.ts";
import { compile } from "../../../compiler/mod.ts";
import vite from "../../../compiler/vite.ts";
import { bad, MOD_URL, ROOT } from "../../support/harness.ts";
import { HOOK, IMPORT, NO_EVAL, PROBE, project, SITE } from "./support.ts";

/** `deno test` reads a bare name after `--import` as a path. */
const TEST_HOOK = "--import=jsr:@cortado/compiler/register";

Deno.test("the hook compiles every kind of module, with no permission and no eval", async () => {
  const names = ["a.ts", "b.js", "c.tsx", "d.mjs", "e.mts"];
  using app = project({
    ...Object.fromEntries(names.map((name) => [name, `${IMPORT}\n${PROBE}`])),
    "data.json": JSON.stringify({ text: IMPORT }),
    "main.ts": `${names.map((name) => `import "./${name}";`).join("")}
      import data from "./data.json" with { type: "json" };
      ${IMPORT}\n${PROBE}\nconsole.log(data.text);`,
  });
  const output = (isCompiled: boolean) => `${`12 ${isCompiled}\n`.repeat(6)}${IMPORT}\n`;
  assertEquals(await app.deno("run", "main.ts"), { code: 0, out: output(false), err: "" });
  assertEquals(await app.deno("run", NO_EVAL, HOOK, "main.ts"), {
    code: 0,
    out: output(true),
    err: "",
  });
});

Deno.test("the hook asks for no permission, which on a terminal would be a prompt", async () => {
  using app = project({ "main.ts": `${IMPORT}\n${PROBE}` });
  const audit = `${app.path}/audit.jsonl`;
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-prompt", HOOK, "main.ts"],
    cwd: app.path,
    env: { DENO_AUDIT_PERMISSIONS: audit, NO_COLOR: "1" },
  }).output();
  assertEquals(new TextDecoder().decode(stdout), "12 true\n");
  assertEquals(Deno.readTextFileSync(audit), "");
});

Deno.test("a program that uses Babel itself gets the whole of it", async () => {
  const [traverse] = Deno.readTextFileSync(`${ROOT}compiler/src/rewrite.ts`).match(
    /npm:@babel[^"]+/,
  )!;
  const [parser] = Deno.readTextFileSync(`${ROOT}compiler/src/parse.ts`).match(/npm:@babel[^"]+/)!;
  using app = project({
    "main.js": `import { parse } from "${parser}";
      import traverse from "${traverse}";
      traverse(parse("a+b"), { BinaryExpression: (path) => console.log(String(path)) });`,
  });
  assertEquals(await app.deno("run", HOOK, "main.js"), { code: 0, out: "a + b\n", err: "" });
});

Deno.test("CommonJS, its JSON and native add-ons still load", async () => {
  const { scopes } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  using app = project({
    "data.json": '{ "a": 1, "b": 2 }',
    "inner.cjs": 'module.exports = require("./data.json").b;',
    "main.js": `import sharp from "${scopes["./"].sharp}";
      import b from "./inner.cjs";
      console.log(b, typeof sharp.versions.vips);`,
  });
  const { out, err } = await app.deno("run", "-A", HOOK, "main.js");
  assertEquals(out, "2 string\n", err);
});

Deno.test("under deno test, tests are compiled, and examples in comments still run", async () => {
  using app = project({
    "a_test.ts": `${IMPORT}\nDeno.test("probe", () => {${PROBE}});`,
    "documented.ts":
      "/**\n * ```ts\n * console.log('example', one);\n * ```\n */\nexport const one = 1;",
  });
  const { code, out, err } = await app.deno("test", "--doc", "--no-check", NO_EVAL, TEST_HOOK);
  assertEquals(code, 0, out + err);
  assertStringIncludes(out, "2 passed");
  assertStringIncludes(out, "12 true");
  assertStringIncludes(out, "example 1");
});

Deno.test("stack traces give the original lines and columns", async () => {
  using app = project({
    "main.ts": `${IMPORT}
      // Types take lines that the hook does not get.
      interface Order {
        price: number;
      }
      function check(order: Order): number { throw new Error(String(order.price)); }
      const orders: Order[] = [{ price: 1 }];
      try {
        Stream.from(orders)
          .filter((order: Order) => order.price > 0).map((order: Order) => check(order))
          .sum();
      } catch (error) {
        console.log((error as Error).stack!.match(/main\\.ts:\\d+:\\d+/g)!.slice(0, 2).join());
      }
      console.log(Stream.of(1).map((x: number) => x).count(), new Error().stack!.split("/").at(-1));
      ${PROBE}`,
  });
  const plain = await app.deno("run", "main.ts");
  assertEquals(plain.out, "main.ts:6:52,main.ts:10:76\n1 main.ts:15:63\n12 false\n", plain.err);
  assertEquals((await app.deno("run", HOOK, "main.ts")).out, plain.out.replace("false", "true"));
});

Deno.test("Deno's coverage gives the original lines, since the hook stands aside", async () => {
  using app = project({
    "lib.ts": `${IMPORT}
      export function used(): number {
        return ${SITE};
      }
      export function unused(): number {
        return 0;
      }`,
    "lib_test.ts": 'import { used } from "./lib.ts"; Deno.test("used", () => void used());',
  });
  const { out, err } = await app.deno(
    "test",
    "--no-check",
    "--allow-env",
    "--coverage=out",
    TEST_HOOK,
  );
  assertStringIncludes(out + err, "Deno measures coverage against the files on disk");
  const record = Deno.readTextFileSync(`${app.path}/out/lcov.info`).split("end_of_record")
    .find((text) => text.includes(`${app.path}/lib.ts`))!;
  assertEquals(record.match(/(?<=^DA:)\d+(?=,0$)/gm), ["5", "6", "7"]);
});

Deno.test("the core is found by path, by URL and by an alias in the options", async () => {
  const importing = (specifier: string) => `import { Stream } from "${specifier}";\n${PROBE}`;
  using app = project({
    "deno.json": JSON.stringify({ links: [ROOT], lock: false, imports: { "#core": MOD_URL } }),
    "own/mod.ts": "export const Stream = { from: () => ({ map: () => ({ sum: () => 12 }) }) };",
    "url.ts": importing(MOD_URL),
    "path.ts": importing(`${"../".repeat(20)}${new URL(MOD_URL).pathname.slice(1)}`),
    "alias.ts": importing("#core"),
    "other.ts": importing("./own/mod.ts"),
    "excluded.ts": importing("@cortado/core"),
    "main.ts": ["url", "path", "alias", "other", "excluded"].map((name) => `import "./${name}.ts";`)
      .join(""),
    "options.ts": `import { register } from "@cortado/compiler/hook";
      await register({ specifiers: ["#core"], exclude: (url) => url.endsWith("/excluded.ts") });`,
  });
  const compiledWith = async (hook: string) =>
    (await app.deno("run", hook, "main.ts")).out.match(/true|false/g)?.join();
  assertEquals(await compiledWith(HOOK), "true,true,false,false,true");
  assertEquals(await compiledWith("--import=./options.ts"), "true,true,true,false,false");
});

Deno.test("a file that the hook cannot compile runs as it is, with one warning", async () => {
  // The chain is too deep for the compiler, but not for V8.
  using app = project({ "main.js": `${IMPORT}\n${PROBE}\nconsole${"?.a".repeat(2500)};` });
  const { out, err } = await app.deno("run", HOOK, "main.js");
  assertEquals(out, "12 false\n", err);
  assertMatch(err, /^Cannot compile \S+main\.js: .*\n$/);
});

Deno.test("the core's own source is never compiled", () => {
  const source = `import { Stream } from "${MOD_URL}"; ${SITE};`;
  const sitesAt = (path: string) =>
    new ProgramCompiler({}).compile(source, new URL(path, MOD_URL).href, resolveLikeNode).sites
      .length;
  assertEquals(["src/stream/a.ts", "compiler/src/a.ts", "examples/a.ts"].map(sitesAt), [0, 0, 1]);
});

Deno.test("a source map that cannot be composed stays the file's map", () => {
  const closing = (comment: string) =>
    withInlineMap(`${IMPORT}\n${SITE};\n${comment}\n`, "file:///a.js", compile).code.split("\n").at(
      -1,
    );
  for (const address of ["a.js.map", "data:application/json;base64,AAAA"]) {
    assertEquals(closing(`//# sourceMappingURL=${address}`), `//# sourceMappingURL=${address}`);
  }
  const inString = 'const text = "//# sourceMappingURL=a.js.map";';
  const { code, map } = withInlineMap(`${IMPORT}\n${SITE};\n${inString}`, "file:///a.js", compile);
  assertStringIncludes(code, inString);
  assertEquals(JSON.parse(map!).sources, ["file:///a.js"]);
});

Deno.test("the hook and the plug-ins refuse bad options, naming them", async () => {
  await assertRejects(
    () => register(bad({ exclude: /test/ })),
    TypeError,
    "Cannot register the compiler: exclude must be a function: received an instance of RegExp",
  );
  assertThrows(() => vite(bad({ include: [] })), TypeError, "the options are specifiers, exclude");
});
