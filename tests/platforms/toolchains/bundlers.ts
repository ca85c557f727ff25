import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { reportOfPage, reportOfScript } from "../chromium.ts";
import { assertOutcomes } from "../outcomes.ts";
import type { Project } from "../project.ts";

export const VITE = "node_modules/vite/bin/vite.js";
export const ON_LOOPBACK = ["--host", "127.0.0.1", "--port", "0"];
export const VITE_PORT = /127\.0\.0\.1:(\d+)\//;
const NO_BLOB_IMPORTS = "allow blob: in the CSP";
const NO_BLOB_WORKERS = "a CSP must allow blob: workers";
const REPLACED_IMPORT = "a build tool that replaced import()";

/** Builds `entry` into the folder `out`. */
export async function esbuild(project: Project, entry: string, ...flags: string[]) {
  const command = ["node_modules/esbuild/bin/esbuild", entry, "--format=esm", "--outdir=out"];
  await project.run([project.node, ...command, ...flags]);
}

/** Bundles `entry` as out/webpack.js, and gives the warnings and errors. */
async function webpack(project: Project, entry: string, optimization = {}): Promise<string[]> {
  const config = {
    mode: "production",
    entry,
    optimization,
    // The fixtures use the whole library, workers included.
    performance: false,
    output: { path: `${project.path}/out`, filename: "webpack.js", publicPath: "/" },
  };
  const script = `require("webpack")(${JSON.stringify(config)}, (error, stats) => {
    if (error) throw error;
    const { warnings, errors } = stats.toJson();
    console.log(JSON.stringify([...warnings, ...errors].map(({ message }) => message)));
  });`;
  return JSON.parse(await project.run([project.node, "-e", script]));
}

export async function testBundlers(t: Deno.TestContext, project: Project) {
  const out = `${project.path}/out`;

  await t.step("esbuild --minify --keep-names", async () => {
    for (const entry of ["print.js", "page.js"]) {
      await esbuild(project, entry, "--bundle", "--minify", "--keep-names");
    }
    assertOutcomes(await project.run([project.node, "out/print.js"]));
    assertOutcomes(await reportOfScript(`${out}/page.js`));
  });

  await t.step("a CSP without blob: is named, and allowing it mends every feature", async () => {
    await esbuild(project, "page.js", "--bundle");
    assertOutcomes(await reportOfScript(`${out}/page.js`, "script-src 'self'"), {
      hidden: NO_BLOB_IMPORTS,
      isolated: NO_BLOB_WORKERS,
      pool: NO_BLOB_WORKERS,
      parallel: NO_BLOB_WORKERS,
      image: NO_BLOB_WORKERS,
    });
    assertOutcomes(await reportOfScript(`${out}/page.js`, "script-src 'self' blob:"));
  });

  await t.step("webpack", async () => {
    assertEquals(await webpack(project, "./page.js"), []);
    assertOutcomes(await reportOfScript(`${out}/webpack.js`));
  });

  await t.step("webpack, with the minifier's inlining off, as the manual advises", async () => {
    const minimizeOptions = { javascript: { compress: { inline: false } } };
    const print = () => project.run([project.node, "out/webpack.js"]);
    await webpack(project, "./inlined.js");
    assertStringIncludes(await print(), "before initialization");
    await webpack(project, "./inlined.js", { minimizeOptions });
    assertEquals((await print()).trim(), "2");

    assertEquals(await webpack(project, "./page.js", { minimizeOptions }), []);
    assertOutcomes(await reportOfScript(`${out}/webpack.js`));
  });

  await t.step("webpack, after a step that drops comments, does not blame a CSP", async () => {
    await esbuild(project, "page.js", "--bundle", "--minify-whitespace");
    assert((await webpack(project, "./out/page.js")).length > 0);
    assertOutcomes(await reportOfScript(`${out}/webpack.js`), { hidden: REPLACED_IMPORT });
  });

  await t.step("Vite's build", async () => {
    await project.run([project.node, VITE, "build"]);
    await using server = await project.start(
      [project.node, VITE, "preview", ...ON_LOOPBACK],
      VITE_PORT,
    );
    assertOutcomes(await reportOfPage(server.url));
  });

  await t.step("Vite's dev server", async () => {
    await using server = await project.start([project.node, VITE, ...ON_LOOPBACK], VITE_PORT);
    assertOutcomes(await reportOfPage(server.url));
  });
}
