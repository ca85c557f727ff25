// Registers the compiler, and logs each file's sites as a line of JSON.
import { register } from "../../compiler/hook.ts";

const log = new URL(import.meta.url).searchParams.get("log")!;

await register({
  onSites(url, sites) {
    Deno.writeTextFileSync(log, `${JSON.stringify({ url, sites })}\n`, { append: true });
  },
});
