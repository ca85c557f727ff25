import { assertEquals } from "@std/assert";
import { join } from "node:path";
import plugin from "../../tools/lint_plugin.ts";
import { deno, ROOT, tempFolder } from "../support/harness.ts";

const COMMA = "cortado/no-comma-operator";
const ASSIGNMENT = "cortado/no-assignment-as-value";

function reportsFor(source: string, path = "src/example.ts"): string[] {
  return Deno.lint.runPlugin(plugin, join(ROOT, path), source).map(({ id }) => id);
}

Deno.test("each comma operator is reported once", () => {
  for (
    const source of [
      "const f = () => (g(), 1);",
      "a = 1, b = 2;",
      "(0, object.method)();",
      "for (let i = 0; i < n; i++, at += 4) {}",
    ]
  ) assertEquals(reportsFor(source), [COMMA], source);
});

Deno.test("an assignment whose value is used is reported", () => {
  for (
    const source of [
      "a = b = 1;",
      "const a = b = 1;",
      "f(a = 1);",
      "items[at = 1] = 2;",
      "const f = () => total += 1;",
      "function f() { return cache ??= make(); }",
      "for (; (item = next());) {}",
      "isReady && (a = 1);",
    ]
  ) assertEquals(reportsFor(source), [ASSIGNMENT], source);
});

Deno.test("statements, loop headers, defaults and other commas pass", () => {
  for (
    const source of [
      "a = 1; a += 2; a ??= 3;",
      "[a, b] = [b, a]; ({ a, b } = pair);",
      "for (i = 0; i < n; i += 4) {}",
      "function f(a = 1, { b = 2 } = {}) { return g(a, [a, b]); }",
      "class A { field = 1; }",
    ]
  ) assertEquals(reportsFor(source), [], source);
});

Deno.test("only files under src/ are checked", () => {
  const source = "f((g(), a = 1));";
  assertEquals(reportsFor(source, "src/deep/down.ts").sort(), [ASSIGNMENT, COMMA]);
  for (const path of ["tests/a.ts", "examples/src/a.ts", "src_old/a.ts"]) {
    assertEquals(reportsFor(source, path), [], path);
  }
});

Deno.test("deno lint runs both rules under the project's configuration", async () => {
  using folder = tempFolder();
  for (const name of ["src", "tools"]) Deno.mkdirSync(join(folder.path, name));
  for (const path of ["deno.json", "tools/lint_plugin.ts"]) {
    Deno.copyFileSync(join(ROOT, path), join(folder.path, path));
  }
  Deno.writeTextFileSync(
    join(folder.path, "src/bad.ts"),
    "let a = 0;\nconsole.log((console.log(a), a = 1));\n",
  );
  const { code, out } = await deno(["lint", "--json", "src"], { cwd: folder.path });
  const { diagnostics } = JSON.parse(out) as { diagnostics: { code: string }[] };
  assertEquals([code, diagnostics.map(({ code }) => code).sort()], [1, [ASSIGNMENT, COMMA]]);
});
