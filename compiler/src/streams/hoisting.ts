// The code that a stream site adds to the end of its file.
import type { NodePath } from "../babel_types.ts";
import { COMPILER_PROTOCOL } from "@cortado/core/compiler-support";
import { isGlobal } from "../scopes.ts";
import { LeaveAlone, type SourceFile } from "../source_file.ts";

/** The built-in names that `text` uses, and that mean something else where `path` is. */
export function shadowedGlobals(text: string, path: NodePath): string[] {
  const words = new Set(text.match(/(?<![\w$.])(?:[A-Z]\w*|undefined)(?![\w$])/g));
  return [...words].filter((word) => word in globalThis && !isGlobal(path, word));
}

/** An object literal of code by signature. Of two entries for one signature, the first is kept. */
export function tableOf(entries: readonly [signature: string, code: string | undefined][]): string {
  const unique = new Map(entries.filter(([, code]) => code !== undefined).toReversed());
  const lines = [...unique].reverse().map(([signature, code]) =>
    `${JSON.stringify(signature)}: ${code},\n`
  );
  return `{\n${lines.join("")}}`;
}

/** The names of a site's variable, and of a function of a stream that gives the site. */
export interface HoistedSite {
  readonly variable: string;
  readonly start: string;
}

/**
 * Adds a site with the given parts of a `SiteCode`. Starting it gives undefined on a core that it was
 * not compiled for, and the caller must then run the stream as it is.
 */
export function hoistSite(
  path: NodePath,
  file: SourceFile,
  parts: Record<string, string | undefined>,
): HoistedSite {
  const fields = Object.entries(parts).filter(([, code]) => code !== undefined)
    .map(([name, code]) => `${name}: ${code},\n`).join("");
  const program = path.scope.getProgramParent().path;
  const shadowed = shadowedGlobals(fields, program);
  if (shadowed.length > 0 && !isGlobal(program, "globalThis")) {
    throw new LeaveAlone(`the file has its own globalThis and ${shadowed[0]}`);
  }
  const restoring = shadowed.length > 0 ? `const { ${shadowed.join(", ")} } = globalThis;\n` : "";
  const code = file.hoist(
    "code",
    (name) => `function ${name}() {\n${restoring}return {\n${fields}};\n}`,
  );
  const variable = file.hoist("site", (name) => `var ${name};`);
  const start = file.hoist("start", (name) =>
    `function ${name}(stream) {
  return ${variable} ??= stream["~site"]?.(${COMPILER_PROTOCOL}, ${code});
}`);
  return { variable, start };
}
