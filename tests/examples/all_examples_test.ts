// What holds for every example, and for all of them together.
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as library from "../../mod.ts";
import { ROOT } from "../support/harness.ts";
import { linesOf, runExamples, sheetIn } from "./run_example.ts";

const PATHS = [...Deno.readDirSync(`${ROOT}examples`)]
  .filter(({ isFile, name }) => isFile && name.endsWith(".ts"))
  .map(({ name }) => `examples/${name}`)
  .sort();

/** Every other export of mod.ts counts as a main feature. */
const MINOR_EXPORTS = [
  "configureCodegen",
  "isEqual",
  "isSealed",
  "MatchError",
  "pipe",
  "portableImport",
  "ValidationError",
];

/** The main features that are not exports of mod.ts, as `usesIn` writes them. */
const MAIN_USES = [
  "compile()",
  "record(schemaOf())",
  "@memoized",
  ...["maxSize", "ttl", "onEvict"].map((option) => `memoize({ ${option} })`),
  ...["select", "union", "array", "exhaustive", "otherwise"].map((name) => `.${name}()`),
  ...["mapMulti", "collect", "gather", "innerJoin", "aggregate", "sortedBy"].map((n) => `.${n}()`),
  ...["lines", "mapConcurrent", "throttle", "chunks", "withSignal"].map((name) => `.${name}()`),
];

/** What a file's code uses. It reads the syntax tree, since prose and labels name features too. */
function usesIn(path: string): string[] {
  const uses: string[] = [];
  const imported = new Set<string>();
  const nameOf = (node: Deno.lint.Node): string => {
    if (node.type === "Identifier") return node.name;
    return node.type === "MemberExpression" ? `.${nameOf(node.property)}` : "";
  };
  const create = (): Deno.lint.LintVisitor => ({
    // The linter refuses an import that is not used.
    ImportDeclaration({ source, specifiers }) {
      if (["../mod.ts", "@cortado/core"].includes(source.value)) {
        specifiers.forEach(({ local }) => imported.add(local.name));
      }
    },
    Decorator: ({ expression }) => void uses.push(`@${nameOf(expression)}`),
    CallExpression(call) {
      const name = nameOf(call.callee);
      uses.push(`${name}()`);
      for (const argument of call.arguments) {
        if (argument.type === "CallExpression") uses.push(`${name}(${nameOf(argument.callee)}())`);
        if (argument.type !== "ObjectExpression") continue;
        for (const option of argument.properties) {
          if (option.type === "Property") uses.push(`${name}({ ${nameOf(option.key)} })`);
        }
      }
    },
  });
  const plugin = { name: "examples", rules: { uses: { create } } };
  Deno.lint.runPlugin(plugin, path, Deno.readTextFileSync(ROOT + path));
  return [...imported, ...uses];
}

Deno.test("every main feature is used by an example", () => {
  const used = new Set(PATHS.flatMap(usesIn));
  const mainExports = Object.keys(library).filter((name) => !MINOR_EXPORTS.includes(name));
  assertEquals(
    [...mainExports, ...MAIN_USES].filter((feature) => !used.has(feature)),
    [],
    "use each of these in an example, or list it as a minor export",
  );
});

Deno.test("every example starts by printing its own path and what it teaches", async () => {
  const output = (await linesOf()).join("\n");
  using _sheet = sheetIn(output);
  // The task prints nothing but a rule before each.
  const starts = output.split(/^=+\n/m).slice(1).map((part) => part.split("\n")[0]!);
  assertEquals(starts.map((line) => line.split(": ")[0]).sort(), PATHS);
  for (const line of starts) assertMatch(line, /: (\S+ ){4}/);
});

Deno.test("a tool that is given arguments prints its path to standard error only", async () => {
  for (
    const args of [["words", "LICENSE"], ["log_report", "-"], ["photo", "a"], ["report", "--json"]]
  ) {
    const { out, err } = await runExamples(args);
    const heading = `examples/${args[0]}.ts: `;
    assert(err.includes(heading) && !out.includes(heading), `${heading}${err}`);
  }
});

Deno.test("an example prints no colour codes into a pipe, though NO_COLOR is not set", async () => {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "--quiet", "examples", "fuels"],
    cwd: ROOT,
    env: { NO_COLOR: "" },
  }).output();
  const text = new TextDecoder().decode(stdout);
  assert(text.startsWith("examples/fuels.ts: ") && !text.includes("\x1b"), text);
});
