/**
 * What `@cortado/compiler/register` does, as a function that takes options.
 *
 * @module
 */
import { hookBun, isBun } from "./src/hosts/bun.ts";
import { hookModules } from "./src/hosts/module_hooks.ts";
import { ProgramCompiler } from "./src/hosts/program_compiler.ts";
import { checkProgramOptions, type ProgramOptions } from "./src/options.ts";

export type { ProgramOptions } from "./src/options.ts";
export type { Site } from "./src/source_file.ts";

/**
 * Compiles the modules that load from now on. Await it in a file of your own, and give that file to
 * `--import` or `--preload`.
 *
 * @param options Which imports are the core, and which files to leave out.
 * @returns A promise that resolves once the hook is registered. Modules that have loaded before stay
 * as they are.
 * @throws {TypeError} As a rejection, if an option is unknown or of the wrong type.
 *
 * @example
 * ```ts ignore
 * import { register } from "@cortado/compiler/hook";
 *
 * await register({ specifiers: ["#cortado"] });
 * ```
 */
export async function register(options: ProgramOptions = {}): Promise<void> {
  const compiler = new ProgramCompiler(checkProgramOptions(options, "register the compiler"));
  if (isBun()) hookBun(compiler);
  else await hookModules(compiler);
}
