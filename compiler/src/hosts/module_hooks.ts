// Compiles modules as Deno or Node loads them.
import module from "node:module";
import process from "node:process";
import { ownCore } from "../own_core.ts";
import { withInlineMap } from "./inline_map.ts";
import { isDeno, mayReadVariable } from "./permissions.ts";
import type { ProgramCompiler, Resolve } from "./program_compiler.ts";

/** Deno names no format, so there the extension decides. */
function isModule(url: string, format: string | null | undefined): boolean {
  return format ? format.startsWith("module") : /\.(?:m?[jt]s|[jt]sx)(?:[?#]|$)/.test(url);
}

/** What `deno test --doc` calls an example, such as `mod.ts#4-9.ts`. */
const DOC_EXAMPLE = /#\d+-\d+\.\w+$/;

function obstacle(): string | undefined {
  if (!("registerHooks" in module)) return "this runtime has no module hooks: use a plug-in";
  // `--coverage` sets this variable, and nothing else shows it.
  if (isDeno() && mayReadVariable("DENO_COVERAGE_DIR") && process.env.DENO_COVERAGE_DIR) {
    return "Deno measures coverage against the files on disk, so they run as they are";
  }
  return ownCore.misfit;
}

export async function hookModules(compiler: ProgramCompiler): Promise<void> {
  const cause = obstacle();
  if (cause !== undefined) return console.warn(`Cannot compile calls of Cortado: ${cause}`);
  // Deno caches nothing that passes through a hook, so the core goes first.
  await import("@cortado/core");
  let resolve: Resolve | undefined;
  module.registerHooks({
    resolve(specifier, context, nextResolve) {
      resolve ??= (specifier, parentURL) => nextResolve(specifier, { ...context, parentURL }).url;
      return nextResolve(specifier, context);
    },
    load(url, context, nextLoad) {
      // Deno would give the file around the example, whose test then never runs. Without a source,
      // it loads the example itself.
      if (isDeno() && DOC_EXAMPLE.test(url)) return { format: undefined, shortCircuit: true };
      const loaded = nextLoad(url, context);
      const { source, format } = loaded;
      if (!source || context.importAttributes?.type || !isModule(url, format)) return loaded;
      const text = typeof source === "string" ? source : new TextDecoder().decode(source);
      const { code, warnings } = withInlineMap(
        text,
        url,
        (bare) => compiler.compile(bare, url, resolve!),
      );
      for (const warning of warnings) console.warn(warning);
      return code === text ? loaded : { ...loaded, source: code };
    },
  });
  // Deno loads the main module without resolving it, so this import hands over the resolver.
  await import("node:module");
}
