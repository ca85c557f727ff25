interface Host {
  Deno?: unknown;
  Bun?: unknown;
  process?: { versions?: { node?: string }; getBuiltinModule?(name: string): unknown };
}

/** Whether this is Node itself, not a runtime that imitates it. */
export function isNode(): boolean {
  const host = globalThis as Host;
  return !host.Deno && !host.Bun && host.process?.versions?.node !== undefined;
}

/** Whether this is a browser's page or worker, not jsdom or a server that imitates one. */
export function isBrowser(): boolean {
  return !isNode() && ("document" in globalThis || "importScripts" in globalThis);
}

/** A `node:` module where the runtime has one. No import, so bundlers and browsers never see it. */
export function builtinModule<T>(name: string): T | undefined {
  return (globalThis as Host).process?.getBuiltinModule?.(`node:${name}`) as T | undefined;
}

/** The host's `TextDecoder`. Jest's jsdom environment hides the global one. */
export function textDecoderClass(): typeof TextDecoder {
  return globalThis.TextDecoder ??
    builtinModule<{ TextDecoder: typeof TextDecoder }>("util")?.TextDecoder;
}
