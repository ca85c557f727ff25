// Compiles modules as Deno or Node loads them.
import module, { type LoadFnOutput } from "node:module";
// Deno caches nothing that passes through a hook, so the core is loaded before there is one.
import "@cortado/core";
import { ownCore } from "../own_core.ts";
import { withInlineMap } from "./inline_map.ts";
import { isDeno, mayReadVariable } from "./permissions.ts";
import type { ProgramCompiler, Resolve } from "./program_compiler.ts";

/** Deno names no format, so there the extension decides. */
function isModule(url: string, format: string | null | undefined): boolean {
  return format ? format.startsWith("module") : /\.(?:m?[jt]s|[jt]sx)(?:[?#]|$)/.test(url);
}

/**
 * Where Deno would go wrong if a hook asked for the source, this makes it load the module as it does
 * without hooks.
 */
function withoutSource(url: string, conditions: string[]): LoadFnOutput | undefined {
  // It would run required JSON and native add-ons as JavaScript. Only this format may lack a source.
  if (conditions.includes("require") && url.startsWith("file:")) {
    return { format: "builtin", source: null as never, shortCircuit: true };
  }
  // For an example under `--doc`, such as `mod.ts#4-9.ts`, it would give the whole file, and the
  // example would never run.
  if (/#\d+-\d+\.\w+$/.test(url)) return { format: undefined, shortCircuit: true };
  return undefined;
}

function obstacle(): string | undefined {
  if (!("registerHooks" in module)) return "this runtime has no module hooks: use a plug-in";
  // `--coverage` sets this variable, and nothing else shows it.
  if (isDeno() && mayReadVariable("DENO_COVERAGE_DIR") && Deno.env.get("DENO_COVERAGE_DIR")) {
    return "Deno measures coverage against the files on disk, so they run as they are";
  }
  return ownCore.misfit;
}

export async function hookModules(compiler: ProgramCompiler): Promise<void> {
  const cause = obstacle();
  if (cause !== undefined) return console.warn(`Cannot compile calls of Cortado: ${cause}`);
  let resolve: Resolve | undefined;
  module.registerHooks({
    resolve(specifier, context, nextResolve) {
      resolve ??= (specifier, parentURL) => nextResolve(specifier, { ...context, parentURL }).url;
      return nextResolve(specifier, context);
    },
    load(url, context, nextLoad) {
      const skipped = isDeno() ? withoutSource(url, context.conditions) : undefined;
      const loaded = skipped ?? nextLoad(url, context);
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
