// Runs the examples. Each is described by its opening comment: a summary line, then optional
// `Arguments:` and `Permissions:` lines.
import { fileURLToPath } from "node:url";
import { compilerFlags } from "./compiled/flags.ts";
import { runDeno, stdFlags } from "./launch.ts";

interface Example {
  name: string;
  path: string;
  summary: string;
  usage: string | undefined;
  permissions: string[];
}

function findExamples(): Example[] {
  const folder = new URL("../examples/", import.meta.url);
  return [...Deno.readDirSync(folder)]
    .filter((entry) => entry.isFile && entry.name.endsWith(".ts"))
    .map(({ name }) => {
      const path = fileURLToPath(new URL(name, folder));
      const text = Deno.readTextFileSync(path);
      return {
        name: name.slice(0, -".ts".length),
        path,
        summary: text.match(/^\/\/ (.*)/)?.[1] ?? "",
        usage: text.match(/^\/\/ Arguments: (.*)/m)?.[1],
        permissions: text.match(/^\/\/ Permissions: (.*)/m)?.[1]?.split(" ") ?? [],
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

const examples = findExamples();
const listing = examples
  .map(({ name, summary, usage }) =>
    `${name.padEnd(20)}${summary}${usage ? `\n${"".padEnd(20)}Arguments: ${usage}` : ""}`
  )
  .join("\n");

/** Words name examples until one that takes arguments, which gets the rest. */
function choose(words: string[]): { example: Example; args: string[] }[] {
  const [word, ...rest] = words;
  if (word === undefined) return [];
  const example = examples.find(({ name }) => name === word.replaceAll("-", "_"));
  if (!example) {
    console.error(`Cannot run example ${JSON.stringify(word)}: the known ones are\n${listing}`);
    Deno.exit(2);
  }
  return example.usage ? [{ example, args: rest }] : [{ example, args: [] }, ...choose(rest)];
}

if (Deno.args[0] === "--list" || Deno.args[0] === "--help") {
  console.log(listing);
  Deno.exit(0);
}

const runs = choose(Deno.args);
if (runs.length === 0) runs.push(...examples.map((example) => ({ example, args: [] })));
const flags = await stdFlags();
const failed: string[] = [];
for (const { example, args } of runs) {
  // Each example prints its own heading, as it must when it is run directly.
  if (runs.length > 1) console.log(`\n${"=".repeat(100)}`);
  // Paths among the arguments are relative to where the task was started.
  const { permissions, path } = example;
  const command = ["run", ...flags, ...compilerFlags(permissions), ...permissions, path, ...args];
  if (await runDeno(command, Deno.env.get("INIT_CWD")) !== 0) failed.push(example.name);
}
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(", ")}`);
  Deno.exit(1);
}
