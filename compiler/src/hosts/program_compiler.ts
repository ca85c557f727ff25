// Compiles the files of one program, for a host that knows where each is and what its imports give.
import { fileURLToPath } from "node:url";
import { compile, type Compiled, unchanged } from "../compile.ts";
import type { ProgramOptions } from "../options.ts";
import { ownCore } from "../own_core.ts";
import { importedSpecifiers, mainEntryOf, misfitOfSpecifier, namesCore } from "../specifiers.ts";
import { ENTRY_NAME, misfitAt } from "./other_core.ts";

/** Gives the URL of an import, and throws if it cannot tell. */
export type Resolve = (specifier: string, parentUrl: string) => string;

const OWN_CODE = [new URL("../", import.meta.url).href];
if (ownCore.url !== undefined) OWN_CODE.push(ownCore.url, new URL("src/", ownCore.url).href);

function tryResolve(resolve: Resolve, specifier: string, parentUrl: string): string | undefined {
  try {
    return resolve(specifier, parentUrl);
  } catch {
    // The host has a way of its own, such as an alias, or will report the missing module itself.
    return undefined;
  }
}

export class ProgramCompiler {
  readonly #options: ProgramOptions;
  readonly #misfits = new Set<string>();

  constructor(options: ProgramOptions) {
    this.#options = options;
  }

  /** Like `compile`, but a core that does not fit is warned of once, not for every file. */
  compile(source: string, url: string, resolve: Resolve): Compiled {
    if (OWN_CODE.some((start) => url.startsWith(start))) return unchanged(source);
    const imports = this.#importsOfCore(source, url, resolve);
    if (imports.size === 0 || this.#options.exclude?.(url)) return unchanged(source);
    for (const [specifier, target] of imports) {
      const misfit = ownCore.misfit ?? misfitOfSpecifier(specifier) ??
        (target === undefined ? undefined : misfitAt(target, specifier));
      if (misfit === undefined) continue;
      if (this.#misfits.has(misfit)) return unchanged(source);
      this.#misfits.add(misfit);
      return unchanged(source, `Cannot compile calls of Cortado: ${misfit}`);
    }
    const filename = url.startsWith("file:") ? fileURLToPath(url) : url;
    const compiled = compile(source, { filename, specifiers: [...imports.keys()] });
    if (compiled.sites.length > 0) this.#options.onSites?.(url, compiled.sites);
    return compiled;
  }

  /** Each specifier that stands for the core, with the URL of that copy's main entry, if known. */
  #importsOfCore(source: string, url: string, resolve: Resolve): Map<string, string | undefined> {
    const imports = new Map<string, string | undefined>();
    for (const specifier of importedSpecifiers(source)) {
      const isNamed = namesCore(specifier, this.#options.specifiers);
      if (!isNamed && !ENTRY_NAME.test(mainEntryOf(specifier))) continue;
      const resolved = tryResolve(resolve, specifier, url);
      const target = resolved && mainEntryOf(resolved);
      if (isNamed || target !== undefined && target === ownCore.url) imports.set(specifier, target);
    }
    return imports;
  }
}
