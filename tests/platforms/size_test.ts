import { assert, assertEquals } from "@std/assert";
import { MOD_URL, tempFolder } from "../support/harness.ts";
import { bundle, run } from "./support.ts";

const KB = 1024;

/** Bundles a module that re-exports `names`, and prints and gives its sizes in bytes. */
async function measure(names: string): Promise<{ minified: number; gzipped: number }> {
  using folder = tempFolder();
  Deno.writeTextFileSync(`${folder.path}/entry.ts`, `export ${names} from "${MOD_URL}";`);
  await bundle(folder.path, "entry.ts");
  const minified = Deno.statSync(`${folder.path}/bundle.js`).size;
  await run(folder.path, ["gzip", "-9", "--no-name", "bundle.js"]);
  const gzipped = Deno.statSync(`${folder.path}/bundle.js.gz`).size;
  console.log(`export ${names}: ${minified} bytes minified, ${gzipped} gzipped`);
  return { minified, gzipped };
}

// These limits prove that unused exports are left out. The library as a whole has none.
for (const [name, limit] of [["match", 1], ["matchValue", 1], ["memoize", 6]] as const) {
  Deno.test(`${name} alone is under ${limit} KB, minified and gzipped`, async () => {
    const { gzipped } = await measure(`{ ${name} }`);
    assert(gzipped < limit * KB, `${name} takes ${gzipped} bytes`);
  });
}

Deno.test("the library never calls Function or eval by name", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(
    `${folder.path}/entry.ts`,
    `export * from "${MOD_URL}";`,
  );
  const text = await bundle(folder.path, "entry.ts");
  assertEquals(text.match(/.{0,40}(?:new Function|(?<![\w$.])(?:Function|eval)\().{0,40}/g), null);
});

Deno.test("memoize brings no other part of the library with it", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(`${folder.path}/entry.ts`, `export { memoize } from "${MOD_URL}";`);
  // Unless it minifies, the bundler names each file before the code that it took from there.
  const text = await run(folder.path, ["deno", "bundle", "--platform=browser", "entry.ts"]);
  const folders = new Set(text.match(/(?<=^\/\/ .*\/src\/)\w+/gm));
  assertEquals([...folders].sort(), ["memo", "support"]);
});

Deno.test("Stream alone is smaller than the whole library", async () => {
  const stream = await measure("{ Stream }");
  const whole = await measure("*");
  assert(stream.minified < whole.minified, `Stream takes ${stream.minified} bytes`);
});

Deno.test("a bundle that only matches or validates carries no JSON Schema", async () => {
  using folder = tempFolder();
  for (
    const [names, has] of [["matches, matcher, P, sealed, validate", false], ["schemaOf", true]]
  ) {
    Deno.writeTextFileSync(`${folder.path}/entry.ts`, `export { ${names} } from "${MOD_URL}";`);
    assertEquals((await bundle(folder.path, "entry.ts")).includes("json-schema.org"), has);
  }
});
