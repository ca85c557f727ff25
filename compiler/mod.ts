/**
 * Rewrites calls of Cortado into the code that you would have written by hand.
 *
 * @module
 */
export { compile, type Compiled } from "./src/compile.ts";
export type { CompileOptions } from "./src/options.ts";
export type { Site } from "./src/source_file.ts";
