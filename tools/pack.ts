// Packs the core and the compiler for npm: `deno task pack [folder]`.
import { format as formatBytes } from "@std/fmt/bytes";
import { cpSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import compiler from "../compiler/deno.json" with { type: "json" };
import coreManifest from "../package.json" with { type: "json" };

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
    peerDependencies: { [coreManifest.name]: compiler.version },
  };
  Deno.writeTextFileSync(`${folder}/package.json`, `${JSON.stringify(completed, null, 2)}\n`);
  // The hashbang moves every line, so the source map goes.
  const report = Deno.readTextFileSync(`${folder}/report.js`).replace(/^\/\/# source.*/m, "");
  Deno.writeTextFileSync(`${folder}/report.js`, `#!/usr/bin/env node\n${report}`);
}

/** The files that `npm install git+…` puts beside `dist/`. */
const COPIED = [
  "package.json",
  "README.md",
  "LICENSE",
  ...coreManifest.files.filter((path) => path !== "dist"),
];

async function buildCore(folder: string): Promise<void> {
  await run(ROOT, Deno.execPath(), "run", "-A", "tools/build_package.js", folder);
  for (const path of COPIED) cpSync(ROOT + path, `${folder}/${path}`, { recursive: true });
}

async function buildCompiler(folder: string): Promise<void> {
  const plain = `${folder}.tgz`;
  await run(`${ROOT}compiler`, Deno.execPath(), "pack", "--allow-dirty", "-o", plain);
  await run(dirname(folder), "tar", "-xzf", plain);
  completeManifest(folder);
}

const TARBALLS = { "cortado.tgz": buildCore, "cortado-compiler.tgz": buildCompiler };

/** Writes cortado.tgz and cortado-compiler.tgz into `folder`. */
export async function pack(folder: string): Promise<void> {
  Deno.mkdirSync(folder, { recursive: true });
  for (const [tarball, build] of Object.entries(TARBALLS)) {
    const unpacked = Deno.makeTempDirSync({ prefix: "cortado-pack-" });
    try {
      await build(`${unpacked}/package`);
      await run(unpacked, "tar", "-czf", resolve(folder, tarball), "package");
    } finally {
      Deno.removeSync(unpacked, { recursive: true });
    }
  }
}

if (import.meta.main) {
  const folder = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0] ?? ".");
  await pack(folder);
  const written = Object.keys(TARBALLS)
    .map((name) => `${name} (${formatBytes(Deno.statSync(resolve(folder, name)).size)})`);
  console.log(`Wrote ${written.join(" and ")} in ${folder}`);
}
