// Compiles one module, and passes it through when anything stands in the way.
import { loadRewriter } from "./load_rewriter.ts";
import { checkCompileOptions, type CompileOptions, wrongType } from "./options.ts";
import { ownCore } from "./own_core.ts";
import type { Site } from "./source_file.ts";
import { importedSpecifiers, misfitOfSpecifier, namesCore } from "./specifiers.ts";

/** What {@linkcode compile} gives. */
export interface Compiled {
  /** The program, in the language that it came in. */
  code: string;
  /** A source map as JSON; undefined if nothing was rewritten. */
  map: string | undefined;
  /** Every place that uses Cortado, in source order. */
  sites: Site[];
  /** Why the file was passed through unchanged, if something was wrong. */
  warnings: string[];
}

// The site compilers import names that only a core that fits is sure to have.
const rewriter = ownCore.misfit === undefined ? await loadRewriter() : undefined;

const BOM = "\uFEFF";

export function unchanged(source: string, ...warnings: string[]): Compiled {
  return { code: source, map: undefined, sites: [], warnings };
}

/**
 * Rewrites the uses of Cortado in one module. It runs none of the module's code. A module that it
 * cannot compile comes back unchanged, with a warning.
 *
 * @example
 * ```ts
 * import { compile } from "@cortado/compiler";
 * import { assertEquals } from "@std/assert";
 *
 * const source = `import { Stream } from "@cortado/core";
 *   export const total = (xs: number[]) => Stream.from(xs).map((x) => x * x).sum();`;
 * const { sites } = compile(source, { filename: "total.ts" });
 * assertEquals(sites.map(({ line, leftAlone }) => [line, leftAlone]), [[2, undefined]]);
 * ```
 *
 * @param source An ES module in JavaScript or TypeScript, with or without JSX.
 * @param options The file's name, and which imports are the core.
 * @returns The new code and its source map, the sites, and any warning.
 * @throws {TypeError} If `source` is not a string, or an option is unknown or of the wrong type.
 */
export function compile(source: string, options: CompileOptions = {}): Compiled {
  if (typeof source !== "string") throw wrongType("compile", "source must be a string", source);
  const { filename = "module.ts", specifiers = [] } = checkCompileOptions(options);
  const imported = importedSpecifiers(source)
    .filter((specifier) => namesCore(specifier, specifiers));
  if (imported.length === 0) return unchanged(source);
  const misfit = ownCore.misfit ?? imported.map(misfitOfSpecifier).find(Boolean);
  if (misfit !== undefined) return unchanged(source, `Cannot compile ${filename}: ${misfit}`);
  // Editors and runtimes do not count the mark as a column, and a hashbang may follow it.
  const mark = source.startsWith(BOM) ? BOM : "";
  try {
    const isCore = (specifier: string) => imported.includes(specifier);
    const { code, map, sites } = rewriter!.rewrite(source.slice(mark.length), filename, isCore);
    return { code: mark + code, map, sites, warnings: [] };
  } catch (error) {
    return unchanged(source, `Cannot compile ${filename}: ${causeOf(error)}`);
  }
}

function causeOf(error: unknown): string {
  const isParsers = error instanceof SyntaxError && "loc" in error;
  return isParsers ? `it cannot be parsed: ${error.message}` : `the compiler failed: ${error}`;
}
