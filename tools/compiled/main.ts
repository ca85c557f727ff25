// Runs the core's tests, the examples and the docs' snippets with the compiler on.
// Given test files, it runs only those, and counts no sites.
import { pathToFileURL } from "node:url";
import { runDeno, stdFlags } from "../launch.ts";
import { compilerFlags, LOG_VARIABLE } from "./flags.ts";
import { writeSnippetTests } from "./snippets.ts";
import { type Minimums, tally } from "./tally.ts";

/** About two thirds of what is rewritten, so that a compiler that gives up on a kind fails. */
const MINIMUMS: Minimums = {
  tests: {
    Stream: 110,
    "for…of": 1,
    match: 8,
    matchBy: 3,
    matchValue: 1,
    matches: 18,
    switchOn: 1,
    matcher: 16,
  },
  examples: {
    Stream: 14,
    "for…of": 1,
    match: 3,
    matchBy: 1,
    matchValue: 1,
    matches: 1,
    switchOn: 1,
    matcher: 3,
  },
  snippets: {
    Stream: 20,
    match: 5,
    matchBy: 1,
    matchValue: 2,
    matches: 1,
    switchOn: 1,
    matcher: 2,
  },
};

// The compiler's own tests compare plain code with compiled, so they need some that stays plain.
const NOT_RUN = "tests/platforms,tests/compiler";

// Inside the checkout, where the imports of deno.json apply.
const scratch = Deno.makeTempDirSync({ dir: Deno.cwd(), prefix: "compiled-run-" });
addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));
Deno.addSignalListener("SIGINT", () => Deno.exit(130));
const log = `${scratch}/sites.jsonl`;
Deno.writeTextFileSync(log, "");
Deno.env.set(LOG_VARIABLE, log);

const isWhole = Deno.args.length === 0;
if (isWhole) writeSnippetTests(scratch);
// The plain run checks types, and the compiler sees none.
const flags = ["-A", "--no-check", "--v8-flags=--expose-gc", `--ignore=${NOT_RUN}`];
const files = isWhole ? ["tests", scratch] : Deno.args;
const code = await runDeno([
  "test",
  ...await stdFlags(),
  ...flags,
  ...compilerFlags(flags),
  ...files,
]);
if (!isWhole) Deno.exit(code);

function partOf(url: string): string {
  if (url.startsWith(pathToFileURL(scratch).href)) return "snippets";
  return url.startsWith(pathToFileURL("examples/").href) ? "examples" : "tests";
}

const { rows, tooFew } = tally(Deno.readTextFileSync(log), partOf, MINIMUMS);
console.table(rows);
for (const { part, kind, compiled, minimum } of tooFew) {
  console.error(`Too few ${kind} sites were rewritten in the ${part}: ${compiled}, not ${minimum}`);
}
Deno.exit(tooFew.length > 0 ? 1 : code);
