// Writes src/workers/library_text.ts, the copy of the library that workers get: `deno task generate`.
// It is in the repository because a module that is imported by URL has no step that could build it.
import { build, stop } from "esbuild";
import { fileURLToPath } from "node:url";

const WORKERS = new URL("../src/workers/", import.meta.url);
export const LIBRARY_TEXT_FILE = fileURLToPath(new URL("library_text.ts", WORKERS));

/** What that file must hold for the source as it is now. */
export async function libraryTextModule(): Promise<string> {
  try {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL("library.ts", WORKERS))],
      bundle: true,
      write: false,
      format: "iife",
      globalName: "library",
      target: "es2022",
      minify: true,
      // Messages name classes and functions, and so do stack traces.
      keepNames: true,
      legalComments: "none",
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: true, alwaysStrict: true } },
    });
    const expression = `(()=>{${outputFiles[0]!.text.trim()}return library})()`;
    return "// Written by `deno task generate` from library.ts. Do not edit it.\n" +
      `// deno-fmt-ignore-file\nexport const LIBRARY_TEXT: string = ${
        JSON.stringify(expression)
      };\n`;
  } finally {
    await stop();
  }
}

if (import.meta.main) Deno.writeTextFileSync(LIBRARY_TEXT_FILE, await libraryTextModule());
