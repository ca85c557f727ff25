// What can be told about a file's imports without parsing it.
import { NEEDS, rangeAdmits, VERSION } from "./release.ts";

const PACKAGE = /^(?:(?:jsr|npm):\/?)?@cortado\/core(?:@([^/]+))?$/;
// Only an import with `from` binds a name. Each branch of the gap starts differently, so a failed
// match does not backtrack far.
const FROM = /\bfrom(?:\s|\/\*[^*]*\*\/|\/\/.*[\r\n])*["']([^"'\n]+)["']/g;
const COMMENT_START = /^\s*(?:\/\/|\/?\*(?!\s*as\b)(?!.*\*\/))/;
/** A comment's line is short, so the search for its start can be too, even in minified code. */
const LOOK_BACK = 300;

export function isPackageName(specifier: string): boolean {
  return PACKAGE.test(specifier);
}

/** Why the version that a specifier asks for does not fit; undefined if it may. */
export function misfitOfSpecifier(specifier: string): string | undefined {
  const range = PACKAGE.exec(specifier)?.[1];
  if (range === undefined || rangeAdmits(range, VERSION)) return undefined;
  return `${NEEDS}: found an import of "${specifier}"`;
}

/** The specifiers that a file seems to import from. Examples in its comments do not count. */
export function importedSpecifiers(source: string): string[] {
  const found = new Set<string>();
  for (const { 1: specifier, index } of source.matchAll(FROM)) {
    const before = source.slice(Math.max(0, index - LOOK_BACK), index);
    const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
    const isWholeLine = lineStart > 0 || index <= LOOK_BACK;
    if (!isWholeLine || !COMMENT_START.test(before.slice(lineStart))) found.add(specifier!);
  }
  return [...found];
}
