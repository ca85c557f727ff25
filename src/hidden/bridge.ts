import { createModuleUrl, type ModuleSource } from "./module_source.ts";

/**
 * A tiny module that hidden modules import. Their first statement calls back through it, which
 * hands them their data with nothing on `globalThis`.
 */
export interface Bridge {
  /** By definition id; returns false to stop the module before its own code runs. */
  readonly onStart: Map<number, (meta: { data?: unknown }) => boolean>;
}

export const BRIDGE_SOURCE = `export const onStart = new Map();
export function start(id, meta) { if (!onStart.get(id)(meta)) throw new Error("Not started"); }`;

// An export that is no function: `import()` does not await it, and a second `then` cannot parse.
const RESERVED_THEN = "var $cortado$then; export { $cortado$then as then };";

/** A module's URL, and how far its first line was shifted. */
export function bridgedModule(
  source: ModuleSource,
  bridgeUrl: string,
  id: number,
  { reservesThen = true } = {},
): { url: string; prefixLength: number } {
  // No line break, so that line numbers stay true.
  const prefix = `import { start as $cortado$ } from ${JSON.stringify(bridgeUrl)};` +
    `$cortado$(${id}, import.meta);` + (reservesThen ? RESERVED_THEN : "");
  return { url: createModuleUrl(prefix + source.text, source.lang), prefixLength: prefix.length };
}
