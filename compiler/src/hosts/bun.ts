// Compiles modules as Bun loads them. It has plug-ins instead of module hooks.
import { pathToFileURL } from "node:url";
import { fileSystem } from "./file_system.ts";
import { withInlineMap } from "./inline_map.ts";
import type { ProgramCompiler } from "./program_compiler.ts";
import { resolveLikeNode } from "./resolve.ts";

interface Builder {
  onLoad(
    options: { filter: RegExp },
    load: (
      file: { path: string; loader: string },
    ) => { contents: string; loader: string } | undefined,
  ): void;
}

interface Bun {
  plugin(plugin: { name: string; setup(builder: Builder): void }): void;
}

const OWN_MODULES = /^(?!.*[\\/]node_modules[\\/]).*\.(?:m?[jt]s|[jt]sx)$/;

export const isBun = (): boolean => "Bun" in globalThis;

export function hookBun(compiler: ProgramCompiler): void {
  (Reflect.get(globalThis, "Bun") as Bun).plugin({
    name: "cortado",
    setup(builder) {
      builder.onLoad({ filter: OWN_MODULES }, ({ path, loader }) => {
        const url = pathToFileURL(path).href;
        const { code, map, warnings } = withInlineMap(
          fileSystem().readFileSync(path, "utf8"),
          url,
          (bare) => compiler.compile(bare, url, resolveLikeNode),
        );
        for (const warning of warnings) console.warn(warning);
        return map === undefined ? undefined : { contents: code, loader };
      });
    },
  });
}
