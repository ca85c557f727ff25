// Small projects outside the checkout, for the ways in to the compiler.
import { dirname } from "node:path";
import { deno, ROOT, tempFolder } from "../../support/harness.ts";

export const IMPORT = 'import { Stream } from "@cortado/core";';
export const SITE = "Stream.from([1, 2, 3]).map((x) => x * 2).sum()";
/** Prints "12 true" if its site was rewritten, and "12 false" if not. */
export const PROBE = `const run = () => ${SITE};
console.log(run(), !String(run).includes(".sum()"));`;
export const NO_EVAL = "--v8-flags=--disallow-code-generation-from-strings";
export const HOOK = "--import=@cortado/compiler/register";

/** A folder with `files`, whose deno.json links the checkout. */
export function project(files: Record<string, string | Uint8Array>) {
  const folder = tempFolder();
  const path = Deno.realPathSync(folder.path);
  const all = { "deno.json": JSON.stringify({ links: [ROOT], lock: false }), ...files };
  for (const [name, content] of Object.entries(all)) {
    Deno.mkdirSync(dirname(`${path}/${name}`), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(`${path}/${name}`, bytes);
  }
  return {
    ...folder,
    path,
    deno: (subcommand: string, ...args: string[]) =>
      deno([subcommand, "--no-prompt", ...args], { cwd: path }),
  };
}

/** The text of the files under `paths` in the checkout, as files of a project under `folder`. */
export function copyOf(folder: string, ...paths: string[]): Record<string, string> {
  return Object.assign(
    {},
    ...paths.map((path) =>
      Deno.statSync(ROOT + path).isFile
        ? { [`${folder}/${path}`]: Deno.readTextFileSync(ROOT + path) }
        : copyOf(folder, ...[...Deno.readDirSync(ROOT + path)].map(({ name }) => `${path}/${name}`))
    ),
  );
}
