/**
 * What `@cortado/compiler` takes from the core, so that it writes code from the core's own
 * definitions. Programs must not import this: it changes with any release.
 *
 * @module
 */
export { COMPILER_PROTOCOL, CORE_VERSION } from "../codegen/protocol.ts";
export * from "../patterns/for_compiler.ts";
export * from "../stream/for_compiler.ts";

/** Where this copy's entry for programs is: mod.ts, or mod.js once packed. */
export const CORE_URL: string = import.meta.url.replace(
  /src\/entries\/compiler_support(?=\.\w+$)/,
  "mod",
);
