import { assert } from "@std/assert";
import { LIBRARY_TEXT_FILE, libraryTextModule } from "../../tools/generate.ts";

Deno.test({
  name: "the workers' copy of the library is that of the source",
  // esbuild's process ends a moment after it is stopped.
  sanitizeOps: false,
  sanitizeResources: false,
  async fn() {
    const isCurrent = Deno.readTextFileSync(LIBRARY_TEXT_FILE) === await libraryTextModule();
    assert(isCurrent, "src/workers/library_text.ts is out of date: run `deno task generate`");
  },
});
