/**
 * The compiler as a plug-in for webpack.
 *
 * @module
 */
import { createWebpackPlugin } from "npm:unplugin@3.8.0";
import { definePlugin } from "./src/hosts/bundlers.ts";
import type { ProgramOptions } from "./src/options.ts";

export type { ProgramOptions } from "./src/options.ts";
export type { Site } from "./src/source_file.ts";

/**
 * Makes the plug-in, for the `plugins` of webpack's configuration.
 *
 * @param options Which imports are the core, and which files to leave out.
 * @throws {TypeError} If an option is unknown or of the wrong type.
 */
export default function cortado(options: ProgramOptions = {}): { apply(compiler: unknown): void } {
  return createWebpackPlugin(definePlugin)(options);
}
