// Resolves imports for hosts that cannot be asked at once.
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ownCore } from "../own_core.ts";
import { mainEntryOf } from "../specifiers.ts";
import { fileSystem } from "./file_system.ts";
import type { Resolve } from "./program_compiler.ts";

/** By Node's rules, which bundlers and Bun follow too. */
export const resolveLikeNode: Resolve = (specifier, parentUrl) => {
  if (!/^\.{0,2}\//.test(specifier) && !URL.canParse(specifier)) {
    return pathToFileURL(createRequire(parentUrl).resolve(specifier)).href;
  }
  const url = new URL(specifier, parentUrl).href;
  if (!url.startsWith("file:") || mainEntryOf(url) === ownCore.url) return url;
  return pathToFileURL(fileSystem().realpathSync(fileURLToPath(url))).href;
};
