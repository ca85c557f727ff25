// Checks that the core which a program gets is one that the compiler fits.
import { ownCore } from "../own_core.ts";
import { misfitOf, type Release } from "../release.ts";
import { isPackageName, misfitOfSpecifier } from "../specifiers.ts";
import { fileSystem } from "./file_system.ts";
import { mayRead } from "./permissions.ts";

export const ENTRY_NAME = /(?:^|\/)mod\.([jt]s)$/;

/** Reads the text, since a hook cannot wait for an import. */
function releaseIn(file: URL): Release {
  let text: string;
  try {
    text = fileSystem().readFileSync(file, "utf8");
  } catch {
    return {};
  }
  return {
    CORE_VERSION: /const CORE_VERSION\b.*= "(.+)"/.exec(text)?.[1],
    COMPILER_PROTOCOL: Number(/const COMPILER_PROTOCOL\b.*= (\d+)/.exec(text)?.[1]),
  };
}

/** Why the compiler does not fit the module at `url`, which `specifier` gave; undefined if it does. */
export function misfitAt(url: string, specifier: string): string | undefined {
  if (url === ownCore.url) return undefined;
  if (isPackageName(url)) return misfitOfSpecifier(url);
  const extension = ENTRY_NAME.exec(url)?.[1];
  const unchecked = `"${specifier}" is ${url}, not the compiler's own copy of the core`;
  // What cannot be a local copy is taken on the word of the `specifiers` option.
  if (extension === undefined || !url.startsWith("file:")) {
    return isPackageName(specifier) ? unchecked : undefined;
  }
  const file = new URL(`src/codegen/protocol.${extension}`, url);
  if (!mayRead(file)) return `${unchecked}: allow reading it, so that its version can be checked`;
  const misfit = misfitOf(releaseIn(file));
  return misfit && `${misfit} at ${url}`;
}
