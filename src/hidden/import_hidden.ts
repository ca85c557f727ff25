import { lazy } from "../memo/lazy.ts";
import { type Bridge, BRIDGE_SOURCE, bridgedModule } from "./bridge.ts";
import { explainImportError, thenExportError } from "./import_error.ts";
import { importFirstModule } from "./module_loader.ts";
import { createModuleUrl, type ModuleSource, revokeModuleUrl } from "./module_source.ts";

type OnStart = (meta: { data?: unknown }) => boolean;

// One bridge serves every definition.
const sharedBridge = /* @__PURE__ */ lazy(() => importFirstModule(BRIDGE_SOURCE));

let nextId = 0;

/** Parses `source` and loads its imports, but runs none of its own code. */
export async function checkHidden(source: ModuleSource): Promise<void> {
  await importModule(source, () => false, { reservesThen: true });
}

/**
 * Imports `source` as a new module and gives its exports. `onStart` is called just before its own
 * code runs; if that returns false, the code does not run and there are no exports.
 */
export function importHidden(source: ModuleSource, onStart: OnStart): Promise<object | undefined> {
  // A reserved name would show among the exports.
  return importModule(source, onStart, { reservesThen: false });
}

async function importModule(
  source: ModuleSource,
  onStart: OnStart,
  options: { reservesThen: boolean },
): Promise<object | undefined> {
  const { url: bridgeUrl, exports, load } = await sharedBridge();
  const bridge = exports as Bridge;
  const id = nextId;
  nextId++;
  const { url, prefixLength } = bridgedModule(source, bridgeUrl, id, options);
  // Imported directly, a module that exports `then` would be awaited, perhaps for ever.
  const wrapperUrl = createModuleUrl(`export * as namespace from ${JSON.stringify(url)};`, "js");
  let started: boolean | undefined;
  bridge.onStart.set(id, (meta) => {
    started = onStart(meta);
    return started;
  });
  try {
    const { namespace } = await load(wrapperUrl) as { namespace: object };
    if ("then" in namespace) throw thenExportError(source);
    return namespace;
  } catch (error) {
    if (started === false) return undefined;
    throw started ? error : explainImportError(error, source, url, prefixLength);
  } finally {
    bridge.onStart.delete(id);
    revokeModuleUrl(wrapperUrl);
    revokeModuleUrl(url);
  }
}
