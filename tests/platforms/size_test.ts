import { assert } from "@std/assert";
import { MOD_URL, tempFolder } from "../support/harness.ts";
import { bundle, run } from "./support.ts";

for (const [names, limit] of [["{ match }", 1], ["{ memoize }", 3], ["*", 40]] as const) {
  Deno.test(`export ${names} is under ${limit} KB, minified and gzipped`, async () => {
    using folder = tempFolder();
    Deno.writeTextFileSync(`${folder.path}/entry.ts`, `export ${names} from "${MOD_URL}";`);
    await bundle(folder.path, "entry.ts");
    await run(folder.path, ["gzip", "-9", "--no-name", "bundle.js"]);
    const { size } = Deno.statSync(`${folder.path}/bundle.js.gz`);
    console.log(`${size} bytes`);
    assert(size < limit * 1024);
  });
}
