// Builds the npm package's `dist/`: `node tools/build_package.js [folder]`. It is JavaScript because
// `npm install git+…` runs it, on a machine that may have only Node 20.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const PACKAGE = resolve(process.argv[2] ?? ROOT);
const { exports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
const ENTRIES = Object.values(exports).map((path) => resolve(ROOT, path));
/** The compiler reads a copy's version from this file. */
const PROTOCOL = resolve(ROOT, "src/codegen/protocol.ts");
// The source is ES2022 already. For that target TypeScript adds statements that bundlers must keep.
const LANGUAGE = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext };

const withSlashes = (path) => path.replaceAll(sep, "/");
const withoutExtension = (file) => withSlashes(relative(ROOT, file)).replace(/\.ts$/, "");

/** Keeps the lines, for the source map. The reference is in the types, and a runtime need not read it. */
function withoutDocComments(text) {
  return text.replace(/^ *\/\*\*[^]*?\*\/$/gm, (comment) => comment.replace(/[^\n]/g, ""));
}

function transpile(fileName) {
  const { outputText, sourceMapText } = ts.transpileModule(
    withoutDocComments(readFileSync(fileName, "utf8")),
    {
      fileName,
      compilerOptions: { ...LANGUAGE, verbatimModuleSyntax: true, sourceMap: true },
    },
  );
  return {
    code: outputText.replace(/^\/\/# sourceMappingURL=.*/m, ""),
    map: JSON.parse(sourceMapText),
  };
}

/** The package holds the source too, since Deno follows a map only to a file that exists. */
const pathInPackage = (source, from) =>
  withSlashes(relative(dirname(from), join(PACKAGE, relative(ROOT, source))));

const withJavaScriptImports = (text) =>
  text.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"');

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/**
 * For runtimes, which pay for each file that they load: Rollup merges the modules that the same
 * entries need. Gives the modules that it read, by their path.
 */
async function writeMerged(dir) {
  const modules = new Map();
  const build = await rollup({
    input: Object.fromEntries([...ENTRIES, PROTOCOL].map((file) => [withoutExtension(file), file])),
    plugins: [{ name: "typescript", load: (file) => modules.set(file, transpile(file)).get(file) }],
    preserveEntrySignatures: "strict",
    treeshake: false,
    onwarn(warning) {
      // Files of one folder may call each other. Any other warning means a broken package.
      if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
    },
  });
  await build.write({
    dir,
    chunkFileNames: "src/shared/[name].js",
    generatedCode: "es2015",
    minifyInternalExports: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
    sourcemapPathTransform: (source, map) => pathInPackage(resolve(dirname(map), source), map),
  });
  await build.close();
  return modules;
}

/** For bundlers, which leave out unused code by whole files: each module as it is in the source. */
function writeSeparate(dir, modules) {
  for (const [source, { code, map }] of modules) {
    const file = join(dir, `${withoutExtension(source)}.js`);
    write(file, `${withJavaScriptImports(code)}//# sourceMappingURL=${basename(file)}.map\n`);
    write(`${file}.map`, JSON.stringify({ ...map, sources: [pathInPackage(source, file)] }));
  }
}

function writeTypes(outDir) {
  const program = ts.createProgram(ENTRIES, {
    ...LANGUAGE,
    lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
    types: [],
    strict: true,
    allowImportingTsExtensions: true,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    rootDir: ROOT,
    outDir,
  });
  const { diagnostics } = program.emit(
    undefined,
    (file, text) => write(file, withJavaScriptImports(text)),
  );
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

const dist = join(PACKAGE, "dist");
rmSync(dist, { recursive: true, force: true });
writeSeparate(join(dist, "modules"), await writeMerged(join(dist, "merged")));
writeTypes(join(dist, "types"));
