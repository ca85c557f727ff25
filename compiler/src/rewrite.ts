// Walks one module, and lets each kind of site rewrite itself.
import traverse from "npm:@babel/traverse@8.1.8";
import type { IsCore } from "./imports.ts";
import { compileMatching } from "./matching/sites.ts";
import { parseModule } from "./parse.ts";
import { type Site, SourceFile } from "./source_file.ts";
import { compileStreams } from "./streams/sites.ts";

/** `map` is undefined if nothing was rewritten. Throws if `source` cannot be parsed. */
export function rewrite(
  source: string,
  filename: string,
  isCore: IsCore,
): { code: string; map: string | undefined; sites: Site[] } {
  const file = new SourceFile(source, isCore);
  traverse(parseModule(source, filename), {
    exit(path) {
      if (!path.isCallExpression() && !path.isForOfStatement()) return;
      compileMatching(path, file);
      compileStreams(path, file);
    },
  });
  const sites = file.sites.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const code = file.edits.toString();
  if (code === source) return { code, map: undefined, sites };
  const map = file.edits.generateMap({ source: filename, hires: "boundary", includeContent: true });
  return { code, map: map.toString(), sites };
}
