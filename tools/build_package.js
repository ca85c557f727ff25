// Builds the npm package's `dist/`: `node tools/build_package.js [folder]`. It is JavaScript because
// `npm install git+…` runs it, on a machine that may have only Node 20.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const { exports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
const ENTRIES = Object.values(exports).map((path) => resolve(ROOT, path));
/** The compiler reads a copy's version from this file. */
const PROTOCOL = resolve(ROOT, "src/codegen/protocol.ts");
const LANGUAGE = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };

const withSlashes = (path) => path.replaceAll(sep, "/");
const asJavaScript = (path) => path.replace(/\.ts$/, ".js");
const parse = (file) => ts.createSourceFile(file, readFileSync(file, "utf8"), LANGUAGE.target);

/** The modules that `file` exports values from, and whether it exports each as a namespace. */
function reexportsOf(file) {
  return parse(file).statements
    .filter((node) => ts.isExportDeclaration(node) && node.moduleSpecifier && !node.isTypeOnly)
    .map(({ moduleSpecifier, exportClause }) => ({
      file: resolve(dirname(file), moduleSpecifier.text),
      isNamespace: exportClause !== undefined && ts.isNamespaceExport(exportClause),
    }));
}

/**
 * A runtime pays for each file that it loads, and a bundler drops unused code best by whole files.
 * So only the modules with public names keep a file, and Rollup merges the rest by who needs them.
 */
const REEXPORTS = ENTRIES.flatMap(reexportsOf);
const OWN_FILES = new Set([...ENTRIES, PROTOCOL, ...REEXPORTS.map(({ file }) => file)]);
const NAMESPACES = new Set(REEXPORTS.filter((it) => it.isNamespace).map(({ file }) => file));

/** Keeps the lines, for the source map. The reference is in the types, and a runtime need not read it. */
function withoutDocComments(text) {
  return text.replace(/^ *\/\*\*[^]*?\*\/$/gm, (comment) => comment.replace(/[^\n]/g, ""));
}

const typeScript = {
  name: "typescript",
  buildStart() {
    for (const id of OWN_FILES) {
      const fileName = asJavaScript(withSlashes(relative(ROOT, id)));
      // Only this package imports the other files, so they may export more than their module does.
      const isExact = ENTRIES.includes(id) || NAMESPACES.has(id);
      const preserveSignature = isExact ? "strict" : "allow-extension";
      this.emitFile({ type: "chunk", id, fileName, preserveSignature });
    }
  },
  resolveId(specifier, importer) {
    const file = importer && resolve(dirname(importer), specifier);
    // Rollup would make an object of a namespace, and no bundler could then drop its members.
    return ENTRIES.includes(importer) && NAMESPACES.has(file)
      ? { id: asJavaScript(specifier), external: "absolute" }
      : null;
  },
  transform(source, fileName) {
    const { outputText, sourceMapText } = ts.transpileModule(withoutDocComments(source), {
      fileName,
      compilerOptions: { ...LANGUAGE, verbatimModuleSyntax: true, sourceMap: true },
    });
    return { code: outputText.replace(/^\/\/# sourceMappingURL=.*/m, ""), map: sourceMapText };
  },
};

async function writeCode(dir) {
  const build = await rollup({
    plugins: [typeScript],
    treeshake: false,
    makeAbsoluteExternalsRelative: false,
    onwarn(warning) {
      // Files of one folder may call each other. Any other warning means a broken package.
      if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
    },
  });
  await build.write({
    dir,
    chunkFileNames: "src/shared/[name].js",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    sourcemap: true,
    // The same wherever the package is built.
    sourcemapPathTransform: (source, map) =>
      withSlashes(relative(dirname(map), join(dir, relative(ROOT, resolve(dirname(map), source))))),
  });
  await build.close();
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
  const { diagnostics } = program.emit(undefined, (file, text) => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text.replace(/((?:from |import\()"\.[^"]*)\.ts"/g, '$1.js"'));
  });
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

const dist = resolve(process.argv[2] ?? ROOT, "dist");
rmSync(dist, { recursive: true, force: true });
await writeCode(dist);
writeTypes(join(dist, "types"));
