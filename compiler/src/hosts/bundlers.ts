// The plug-in that every bundler gets, in unplugin's terms.
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { UnpluginContextMeta, UnpluginOptions } from "npm:unplugin@3.8.0";
import { checkProgramOptions, type ProgramOptions } from "../options.ts";

// A configuration may `require` the plug-in, which fails for a module that awaits at its top level.
async function load(options: ProgramOptions) {
  const [{ ProgramCompiler }, { resolveLikeNode }, { withInlineMap }] = await Promise.all([
    import("./program_compiler.ts"),
    import("./resolve.ts"),
    import("./inline_map.ts"),
  ]);
  const compiler = new ProgramCompiler(options);
  return (source: string, url: string, isMapInline: boolean) => {
    const compile = (text: string) => compiler.compile(text, url, resolveLikeNode);
    return isMapInline ? withInlineMap(source, url, compile) : compile(source);
  };
}

/** With a query, a file may be an asset, as in `?raw`. Vite's own queries only mark a version. */
const MODULE = /\.(?:m?[jt]s|[jt]sx)(?:\?(?:[tv]=\w+|worker_file&type=module))?$/;

export function definePlugin(
  options: ProgramOptions,
  { framework }: UnpluginContextMeta,
): UnpluginOptions {
  checkProgramOptions(options, "make the plug-in");
  let loading: ReturnType<typeof load> | undefined;
  return {
    name: "cortado",
    // Before other steps turn imports into something else, or lower the syntax of callbacks.
    enforce: "pre",
    transform: {
      filter: { id: MODULE },
      async handler(source, id) {
        if (!isAbsolute(id)) return undefined;
        loading ??= load(options);
        const url = pathToFileURL(id.replace(/\?[^/]*$/, "")).href;
        // esbuild reads a file's map from its last comment, and composes no two.
        const isMapInline = framework === "esbuild";
        const { code, map, warnings } = (await loading)(source, url, isMapInline);
        for (const warning of warnings) this.warn(warning);
        if (code === source) return undefined;
        return isMapInline ? code : { code, map: JSON.parse(map!) };
      },
    },
  };
}
