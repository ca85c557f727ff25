import { assert } from "@std/assert";
import { gzipSync } from "node:zlib";
import { MOD_URL, tempFolder } from "../support/harness.ts";
import { bundle } from "./support.ts";

for (const [names, limit] of [["{ match }", 1], ["{ memoize }", 3], ["*", 40]] as const) {
  Deno.test(`export ${names} is under ${limit} KB, minified and gzipped`, async () => {
    using folder = tempFolder();
    Deno.writeTextFileSync(`${folder.path}/entry.ts`, `export ${names} from "${MOD_URL}";`);
    const { length } = gzipSync(await bundle(folder.path, "entry.ts"), { level: 9 });
    console.log(`${length} bytes`);
    assert(length < limit * 1024);
  });
}
