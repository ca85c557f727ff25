// Finds an `import()` that takes our URLs. Hosts and build tools may restrict or replace our own.
import { builtinModule, isBrowser } from "../support/platform.ts";
import { createModuleUrl, dataUrl, revokeModuleUrl } from "./module_source.ts";

/** Does what `import()` does. */
export type Load = (url: string) => Promise<unknown>;

interface Vm {
  constants: { USE_MAIN_CONTEXT_DEFAULT_LOADER: symbol };
  runInThisContext(source: string, options: { importModuleDynamically: symbol }): Load;
}

const LOAD_SOURCE = "(url) => import(url)";

const ownLoad: Load = (url) => import(/* webpackIgnore: true */ /* @vite-ignore */ url);

/** Deno lets no code under node_modules import a blob URL, but a data URL's module may. */
async function denoLoad(): Promise<Load> {
  const module = await ownLoad(dataUrl(`export default ${LOAD_SOURCE};`));
  return (module as { default: Load }).default;
}

/** For where `import()` has become `require()`, as in Jest. Node warns of it, so it comes last. */
function nodeLoad(): Load | undefined {
  const vm = builtinModule<Partial<Vm>>("vm");
  const importModuleDynamically = vm?.constants?.USE_MAIN_CONTEXT_DEFAULT_LOADER;
  if (!importModuleDynamically) return undefined;
  return vm.runInThisContext?.(LOAD_SOURCE, { importModuleDynamically });
}

/** Imports `text`, and gives the `load` that could. Its URL stays valid. */
export async function importFirstModule(
  text: string,
): Promise<{ url: string; exports: unknown; load: Load }> {
  const url = createModuleUrl(text, "js");
  try {
    const load = "Deno" in globalThis ? await denoLoad() : ownLoad;
    return { url, exports: await load(url), load };
  } catch (cause) {
    try {
      const load = nodeLoad();
      if (load) return { url, exports: await load(url), load };
    } catch {
      // The first failure is the one that says what is wrong.
    }
    revokeModuleUrl(url);
    throw new Error(`Cannot define a module: ${whyRefused(cause)}`, { cause });
  }
}

function whyRefused(cause: unknown): string {
  // A browser's own refusal is a TypeError. A bundler's stand-in for import() throws an Error.
  return isBrowser() && (cause as Error | undefined)?.name === "TypeError"
    ? "blob URLs cannot be imported: allow blob: in the CSP"
    : "this host, or a build tool that replaced import(), cannot import a module made from text";
}
