import { assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { deno, ROOT, tempFolder } from "../support/harness.ts";

async function dryRun(source: string) {
  using folder = tempFolder();
  for (const name of ["src", "mod.ts"]) {
    cpSync(ROOT + name, `${folder.path}/cortado/${name}`, { recursive: true });
  }
  const config = { name: "@user/shapes", version: "1.0.0", license: "MIT", exports: "./mod.ts" };
  Deno.writeTextFileSync(`${folder.path}/deno.json`, JSON.stringify(config));
  Deno.writeTextFileSync(
    `${folder.path}/mod.ts`,
    source.replace("@cortado/core", "./cortado/mod.ts"),
  );
  return await deno(["publish", "--dry-run"], { cwd: folder.path });
}

Deno.test("the documented way to export a union has no slow types, and the bare way has", async () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/sealed.md`);
  const source = page.split("## Exporting from a JSR package")[1]!.match(/```ts\n(.*?)```/s)![1]!;
  const { code, err } = await dryRun(source);
  assertEquals(code, 0, err);
  const bare =
    'import { record, sealed } from "@cortado/core"; export const A = sealed("A", { B: record() });';
  assertStringIncludes((await dryRun(bare)).err, "missing-explicit-type");
});
