// What can be told about a file's imports without parsing it.
import { NEEDS, rangeAdmits, VERSION } from "./release.ts";

const SMALLER_ENTRY = "(?:match|patterns|stream|async|memo|result)";
const PACKAGE = new RegExp(`^(?:(?:jsr|npm):/?)?@cortado/core(?:@([^/]+))?(/${SMALLER_ENTRY})?$`);
const ENTRY_FILE = new RegExp(`(?<=^|/)src/entries/${SMALLER_ENTRY}(?=\\.[jt]s$)`);
// Only an import with `from` binds a name. Each branch of the gap starts differently, so a failed
// match does not backtrack far.
const FROM = /\bfrom(?:\s|\/\*[^*]*\*\/|\/\/.*[\r\n])*["']([^"'\n]+)["']/g;
const COMMENT_START = /^\s*(?:\/\/|\/?\*(?!\s*as\b)(?!.*\*\/))/;
/** A comment's line is short, so the search for its start can be too, even in minified code. */
const LOOK_BACK = 300;

export function isPackageName(specifier: string): boolean {
  return PACKAGE.test(specifier);
}

/** For a specifier or URL of a smaller entry, that of the whole library in the same copy. */
export function mainEntryOf(specifier: string): string {
  const subpath = PACKAGE.exec(specifier)?.[2];
  return subpath ? specifier.slice(0, -subpath.length) : specifier.replace(ENTRY_FILE, "mod");
}

/** Whether a specifier is an entry of the core by its name, or by the `specifiers` option. */
export function namesCore(specifier: string, more: readonly string[] = []): boolean {
  return isPackageName(specifier) || more.includes(specifier) ||
    more.includes(mainEntryOf(specifier));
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
