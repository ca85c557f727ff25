/**
 * Rewrites calls of Cortado into the code that you would have written by hand.
 *
 * @module
 */
export { compile, type Compiled, type CompileOptions } from "./src/compile.ts";
export type { Site } from "./src/source_file.ts";
