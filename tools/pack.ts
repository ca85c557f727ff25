// Packs the core and the compiler for npm: `deno task pack [folder]`.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import compiler from "../compiler/deno.json" with { type: "json" };
import core from "../deno.json" with { type: "json" };

const ROOT = fileURLToPath(new URL("../", import.meta.url));
/** What Babel needs, which is later than the first release with module hooks. */
const NODE = "^22.18.0 || >=24.11.0";

async function run(cwd: string, command: string, ...args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(command, { args, cwd }).output();
  if (!success) throw new Error(`Cannot pack: ${new TextDecoder().decode(stderr)}`);
}

/** `deno pack` names no workspace member as a dependency, widens exact versions, and has no `bin`. */
function completeManifest(folder: string): void {
  const manifest = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  const dependencies = Object.entries<string>(manifest.dependencies)
    .map(([name, range]) => [name, range.replace(/^\^/, "")]);
  const completed = {
    ...manifest,
    bin: { "cortado-report": "./report.js" },
    engines: { node: NODE },
    dependencies: Object.fromEntries(dependencies),
    peerDependencies: { [core.name]: compiler.version },
  };
  Deno.writeTextFileSync(`${folder}/package.json`, `${JSON.stringify(completed, null, 2)}\n`);
  // The hashbang moves every line, so the source map goes.
  const report = Deno.readTextFileSync(`${folder}/report.js`).replace(/^\/\/# source.*/m, "");
  Deno.writeTextFileSync(`${folder}/report.js`, `#!/usr/bin/env node\n${report}`);
}

/** Writes cortado.tgz and cortado-compiler.tgz into `folder`. */
export async function pack(folder: string): Promise<void> {
  const denoPack = (cwd: string, tarball: string) =>
    run(cwd, Deno.execPath(), "pack", "--allow-dirty", "-o", tarball);
  const tarball = resolve(folder, "cortado-compiler.tgz");
  Deno.mkdirSync(folder, { recursive: true });
  await denoPack(ROOT, resolve(folder, "cortado.tgz"));
  await denoPack(`${ROOT}compiler`, tarball);
  const unpacked = Deno.makeTempDirSync({ prefix: "cortado-pack-" });
  try {
    await run(unpacked, "tar", "-xzf", tarball);
    completeManifest(`${unpacked}/package`);
    await run(unpacked, "tar", "-czf", tarball, "package");
  } finally {
    Deno.removeSync(unpacked, { recursive: true });
  }
}

if (import.meta.main) {
  const folder = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0] ?? ".");
  await pack(folder);
  console.log(`Wrote cortado.tgz and cortado-compiler.tgz in ${folder}`);
}
