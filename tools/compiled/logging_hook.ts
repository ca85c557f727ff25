// Registers the compiler, logs each file's sites as a line of JSON, and counts calls of added code.
import { registerHooks } from "node:module";
import { register } from "../../compiler/hook.ts";
import { CALL_COUNT } from "./flags.ts";

const log = new URL(import.meta.url).searchParams.get("log")!;
const TESTS = new URL("../../tests/", import.meta.url).href;
/** Its example counts generated functions, and a compiled site needs none. */
const PLAIN_SNIPPETS = /\/src_codegen_settings_ts_\d+\.ts$/;
/** The start of a function that the compiler has added to a file. */
const ADDED_FUNCTION = /^function c\$+\w+\(.*\) \{$/gm;

await register({
  exclude: (url) => PLAIN_SNIPPETS.test(url),
  onSites(url, sites) {
    Deno.writeTextFileSync(log, `${JSON.stringify({ url, sites })}\n`, { append: true });
  },
});

// A later hook gets what the compiler's gives.
Reflect.set(globalThis, CALL_COUNT, 0);
registerHooks({
  load(url, context, nextLoad) {
    const loaded = nextLoad(url, context);
    if (!url.startsWith(TESTS) || typeof loaded.source !== "string") return loaded;
    const source = loaded.source.replace(ADDED_FUNCTION, `$& globalThis.${CALL_COUNT}++;`);
    return { ...loaded, source };
  },
});
