import { assert, assertEquals } from "@std/assert";
import { format as formatBytes } from "@std/fmt/bytes";
import config from "../../../deno.json" with { type: "json" };
import type { Project } from "../project.ts";
import { copyFiles } from "../support.ts";

/** Bytes, gzipped, that prove that unused exports are left out. */
const LIMITS = {
  match: 1024,
  memoize: 6 * 1024,
  validate: Infinity,
  Stream: Infinity,
  // The workers' copy of the library is larger than this by itself.
  AsyncStream: 60 * 1024,
  ParallelStream: Infinity,
};

export async function testSizes(t: Deno.TestContext, project: Project) {
  // With the manifest, so that a bundler may leave out as much of the source as it can.
  copyFiles(`${project.path}/source`, [...config.publish.include, "package.json"]);
  const sizesOf = async (name: string, specifier: string): Promise<Record<string, number>> =>
    JSON.parse(await project.run([project.node, "sizes.js", name, specifier]));

  for (const [name, limit] of Object.entries(LIMITS)) {
    await t.step(`a bundle of ${name} is as small from the tarball as from source`, async () => {
      const fromSource = await sizesOf(name, "./source/mod.ts");
      const installed = await sizesOf(name, config.name);
      assertEquals(Object.keys(installed), ["esbuild", "webpack", "Vite"]);
      for (const [bundler, size] of Object.entries(installed)) {
        const source = fromSource[bundler]!;
        const report = `${name} by ${bundler}: ${formatBytes(size)}; from source ${
          formatBytes(source)
        }`;
        console.log(report);
        assert(size <= 1.1 * source + 250 && size < limit, report);
      }
    });
  }
}
