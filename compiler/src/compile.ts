import { parse, type ParserPlugin } from "@babel/parser";
import traverse from "@babel/traverse";
import { type IsCore, isPackageName } from "./imports.ts";
import { compileMatching } from "./matching/sites.ts";
import { type Site, SourceFile } from "./source_file.ts";
import { compileStreams } from "./streams/sites.ts";

/** Options of {@linkcode compile}. */
export interface CompileOptions {
  /** Names the file in the source map and in warnings. Its extension says whether it is TypeScript. */
  filename?: string;
  /** More import specifiers that stand for the core, such as a URL or an alias. */
  specifiers?: readonly string[];
}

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

function languageOf(filename: string): ParserPlugin[] {
  if (/\.[cm]?ts$/.test(filename)) return ["typescript", "decorators"];
  return /\.[cm]?jsx?$/.test(filename)
    ? ["jsx", "decorators"]
    : ["typescript", "jsx", "decorators"];
}

/** Rewrites the uses of Cortado in one module. */
export function compile(source: string, options: CompileOptions = {}): Compiled {
  const { filename = "module.ts", specifiers = [] } = options;
  const isCore: IsCore = (specifier) => isPackageName(specifier) || specifiers.includes(specifier);
  const program = parse(source, {
    sourceType: "module",
    plugins: languageOf(filename),
    createParenthesizedExpressions: true,
  });
  const file = new SourceFile(source, isCore);
  traverse(program, {
    exit(path) {
      if (!path.isCallExpression() && !path.isForOfStatement()) return;
      compileMatching(path, file);
      compileStreams(path, file);
    },
  });
  const sites = file.sites.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const map = file.edits.hasChanged()
    ? file.edits.generateMap({ source: filename, hires: "boundary", includeContent: true })
      .toString()
    : undefined;
  return { code: file.edits.toString(), map, sites, warnings: [] };
}
