import { lazy } from "../memo/lazy.ts";
import { type Bridge, BRIDGE_SOURCE, bridgedModule } from "./bridge.ts";
import { explainImportError } from "./import_error.ts";
import { createModuleUrl, type ModuleSource } from "./module_source.ts";

// One bridge serves every definition, so its URL stays valid.
const sharedBridge = /* @__PURE__ */ lazy(async () => {
  const url = createModuleUrl(BRIDGE_SOURCE, "js");
  try {
    return { url, bridge: await import(url) as Bridge };
  } catch (cause) {
    URL.revokeObjectURL(url);
    const message = "Cannot define a module: blob URLs cannot be imported: allow blob: in the CSP";
    throw new Error(message, { cause });
  }
});

let nextId = 0;

/**
 * Imports `source` as a new module and gives its exports. `onStart` is called just before its own
 * code runs; if that returns false, the source has only been checked and there are no exports.
 */
export async function importHidden(
  source: ModuleSource,
  onStart: (meta: { data?: unknown }) => boolean,
): Promise<object | undefined> {
  const { url: bridgeUrl, bridge } = await sharedBridge();
  const id = nextId;
  nextId++;
  const { url, prefixLength } = bridgedModule(source, bridgeUrl, id);
  let started: boolean | undefined;
  bridge.onStart.set(id, (meta) => {
    started = onStart(meta);
    return started;
  });
  try {
    return await import(url);
  } catch (error) {
    if (started === false) return undefined;
    throw started ? error : explainImportError(error, source, url, prefixLength);
  } finally {
    bridge.onStart.delete(id);
    URL.revokeObjectURL(url);
  }
}
