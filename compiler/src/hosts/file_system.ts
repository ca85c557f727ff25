/** Loaded when it is first needed: most starts under Deno never do, and it would slow them all. */
export function fileSystem(): typeof import("node:fs") {
  return globalThis.process.getBuiltinModule("node:fs");
}
