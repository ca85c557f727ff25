// Times the TypeScript checker on one file with an exhaustive match, leaving out the libraries' own.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { report } from "../measure.ts";

const variants = Array.from({ length: 200 }, (_, i) => i);
const union = `type Big = ${
  variants.map((i) => `{ kind: "k${i}"; f${i}: number }`).join(" | ")
}; declare const big: Big;`;
const arms = (method: string) =>
  variants.map((i) => `.${method}({ kind: "k${i}" }, (v) => v.f${i})`).join("\n");
const cortado = JSON.stringify(fileURLToPath(new URL("../../mod.ts", import.meta.url)));
const tsPattern = JSON.stringify(fileURLToPath(import.meta.resolve("ts-pattern")));
await import("ts-pattern");

const sources = {
  "ts-pattern": `import { match } from ${tsPattern}; ${union} match(big)${
    arms("with")
  }.exhaustive();`,
  Cortado: `import { matcher } from ${cortado}; ${union} matcher<Big>()${
    arms("case")
  }.exhaustive();`,
  "Cortado, switchOn": `import { switchOn } from ${cortado}; ${union} switchOn(big)${
    arms("case")
  }.exhaustive();`,
  "Cortado, inline match": `import { match } from ${cortado}; ${union} match(big, { ${
    variants.map((i) => `k${i}: (v) => v.f${i}`)
  } });`,
};

function timeCheck(source: string): number {
  const path = Deno.makeTempFileSync({ suffix: ".ts" });
  try {
    Deno.writeTextFileSync(path, source);
    const program = ts.createProgram([path], {
      strict: true,
      noEmit: true,
      allowImportingTsExtensions: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      types: [],
    });
    program.getTypeChecker();
    const start = performance.now();
    const [problem] = program.getSemanticDiagnostics(program.getSourceFile(path));
    if (problem) throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, "\n"));
    return performance.now() - start;
  } finally {
    Deno.removeSync(path);
  }
}

// Each check takes seconds, so one run is enough, after a short one that warms the checker up.
timeCheck(sources["Cortado, inline match"]);
const values = Object.fromEntries(
  Object.entries(sources).map(([name, source]) => [name, timeCheck(source)]),
);
report({ table: "Type-checking", name: "exhaustive match on 200 variants", values });
