import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import compilerConfig from "../../../compiler/deno.json" with { type: "json" };
import { reportOfPage, reportOfScript } from "../chromium.ts";
import { assertEntries } from "../entries.ts";
import { assertOutcomes } from "../outcomes.ts";
import type { Project } from "../project.ts";
import { assertSites } from "../sites.ts";
import { assertProgramOutput } from "../support.ts";
import { esbuild, ON_LOOPBACK, VITE, VITE_PORT } from "./bundlers.ts";

const REGISTER = "@cortado/compiler/register";
const NO_EVAL = "--disallow-code-generation-from-strings";
/** What fixtures/traced.ts prints when it is compiled, and its source map is right. */
const TRACED = "traced.ts:12:19 traced.ts:20:74\ntrue\n";

/** Each builds the entry `process.argv[2]` into out/built.js, with a source map. */
const BUILDS = {
  "esbuild.js": `import { build } from "esbuild";
    import cortado from "@cortado/compiler/esbuild";
    await build({
      entryPoints: [process.argv[2]], outfile: "out/built.js", bundle: true, format: "esm",
      sourcemap: true, plugins: [cortado()],
    });`,
  "rollup.js": `import { rollup } from "rollup";
    import cortado from "@cortado/compiler/rollup";
    const bundle = await rollup({
      input: process.argv[2], external: ["@cortado/core"], plugins: [cortado()],
    });
    await bundle.write({ file: "out/built.js", sourcemap: true });`,
  // By `require`, as most of its configurations are written.
  "webpack.cjs": `const cortado = require("@cortado/compiler/webpack").default;
    require("webpack")({
      mode: "production", entry: "./" + process.argv[2], devtool: "source-map",
      optimization: { minimize: false }, performance: false, plugins: [cortado()],
      output: { path: __dirname + "/out", filename: "built.js", publicPath: "/" },
    }, (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats);
    });`,
};

const VITE_CONFIG = `import cortado from "@cortado/compiler/vite";
  export default {
    plugins: [cortado()],
    build: { minify: false, rolldownOptions: { input: "sites.html" } },
  };`;

const TYPED_USE = `import { compile, type Site } from "@cortado/compiler";
  import esbuildPlugin from "@cortado/compiler/esbuild";
  import { register } from "@cortado/compiler/hook";
  import rollupPlugin from "@cortado/compiler/rollup";
  import vitePlugin from "@cortado/compiler/vite";
  import webpackPlugin from "@cortado/compiler/webpack";
  export const sites: Site[] = compile("").sites;
  export const forEsbuild: import("esbuild").Plugin = esbuildPlugin();
  export const forRollup: import("rollup").Plugin = rollupPlugin();
  export const forVite: import("vite").PluginOption = vitePlugin({ specifiers: ["#core"] });
  export const forWebpack: import("webpack").WebpackPluginInstance = webpackPlugin();
  // @ts-expect-error there is no such option
  await register({ include: [] });
  // @ts-expect-error a line is a number
  sites[0].line.length;`;

const DEPENDENCIES = [
  "@babel/parser",
  "@babel/traverse",
  "@babel/types",
  "@jridgewell/remapping",
  "magic-string",
  "unplugin",
];

export async function testCompiler(t: Deno.TestContext, project: Project) {
  const node = (...args: string[]) => project.run([project.node, ...args]);
  const read = (file: string) => Deno.readTextFileSync(`${project.path}/${file}`);
  for (const [file, script] of Object.entries(BUILDS)) project.write(`build_${file}`, script);

  await t.step("the compiler's manifest has the core as a peer, and exact versions", () => {
    const manifest = JSON.parse(read("node_modules/@cortado/compiler/package.json"));
    assertEquals(manifest.peerDependencies, { "@cortado/core": compilerConfig.version });
    assertEquals(Object.keys(manifest.dependencies).sort(), DEPENDENCIES);
    const versions = Object.values<string>(manifest.dependencies);
    assertEquals(versions.filter((version) => !/^\d+\.\d+\.\d+$/.test(version)), []);
    assertEquals(
      JSON.parse(read("node_modules/@cortado/core/package.json")).dependencies,
      undefined,
    );
  });

  await t.step("the compiler's types fit each bundler's", async () => {
    project.write("typed_use.ts", TYPED_USE);
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--skipLibCheck"];
    assertEquals(await node("node_modules/typescript/bin/tsc", ...flags, "typed_use.ts"), "");
  });

  await t.step("the hook in Node", async () => {
    assertSites(await node("sites_print.js"), "plain");
    assertSites(await node(NO_EVAL, "--import", REGISTER, "sites_print.js"), "compiled");
    assertOutcomes(await node("--import", REGISTER, "print.js"));
  });

  await t.step("the hook in Node and a plug-in follow the smaller entries", async () => {
    assertEntries(await node("entries.ts"), "plain");
    assertEntries(await node(NO_EVAL, "--import", REGISTER, "entries.ts"), "compiled");
    await node("build_esbuild.js", "entries.ts");
    assertEntries(await node(NO_EVAL, "out/built.js"), "compiled");
  });

  await t.step("the hook in Node gives the original places in a stack trace", async () => {
    const traced = (file: string) => node("--enable-source-maps", "--import", REGISTER, file);
    assertEquals(await traced("traced.ts"), TRACED);
    // Here the hook gets other lines, and a map to compose with its own.
    await esbuild(project, "traced.ts", "--sourcemap=inline");
    assertEquals(await traced("out/traced.js"), TRACED);
  });

  await t.step("the hook in Node gives the original lines in coverage", async () => {
    project.write("traced.test.js", 'import "./traced.ts";');
    const lcov = await node(
      ...["--enable-source-maps", "--import", REGISTER, "--test", "--experimental-test-coverage"],
      ...["--test-reporter=lcov", "traced.test.js"],
    );
    const record = lcov.split("end_of_record").find((text) => text.includes("SF:traced.ts"))!;
    // The handler for squares.
    assertEquals(record.match(/(?<=^DA:)\d+(?=,0$)/gm), ["13", "14", "15", "16"]);
  });

  await t.step("the hook in Node 20, which has no hooks, lets the program run", async () => {
    const command = ["npx", "-y", "node@20", "--import", REGISTER, "sites_print.js"];
    assertSites(await project.run(command), "plain");
  });

  await t.step("the hook in Bun", async () => {
    const bun = (file: string) =>
      project.run(["npx", "-y", "bun@1.5.0", "--preload", REGISTER, file]);
    assertSites(await bun("sites_print.js"), "compiled");
    assertProgramOutput(await bun("program.ts"), { generates: false });
    assertMatch(await bun("traced.ts"), /^traced\.ts:12:\d+ traced\.ts:20:\d+\ntrue\n$/);
    Deno.mkdirSync(`${project.path}/common`, { recursive: true });
    project.write("common/package.json", "{}");
    project.write("common/index.js", "module.exports = 1;");
    project.write(
      "requiring.js",
      'console.log(require("./common/index.js") + require("./package.json").type);',
    );
    assertEquals(await bun("requiring.js"), "1module\n");
  });

  await t.step("the hook in Deno, from node_modules", async () => {
    const deno = [
      "deno",
      "run",
      "--no-prompt",
      "--node-modules-dir=manual",
      `--v8-flags=${NO_EVAL}`,
    ];
    const hook = `--import=./node_modules/${REGISTER}.js`;
    assertSites(await project.run([...deno, hook, "sites_print.js"]), "compiled");
  });

  await t.step("compile()", async () => {
    project.write(
      "compiling.js",
      `import { readFileSync, writeFileSync } from "node:fs";
      import { compile } from "@cortado/compiler";
      writeFileSync("out/sites.js", compile(readFileSync("sites.js", "utf8")).code);
      console.log((await import("./out/sites.js")).trySites());`,
    );
    assertSites(await node("compiling.js"), "compiled");
  });

  await t.step("the report in Node", async () => {
    const report = (...args: string[]) => node("node_modules/.bin/cortado-report", ...args);
    assertStringIncludes(read("node_modules/.bin/cortado-report"), "#!/usr/bin/env node\n");
    assertMatch(
      await report("sites.js"),
      /^sites\.js:\d+:\d+ match compiled\n[^]*^8 sites compiled/m,
    );
    await assertRejects(() => report("missing.js"), Error, "there is no such file or folder");
  });

  for (const file of Object.keys(BUILDS)) {
    await t.step(`the plug-in for ${file.split(".")[0]}`, async () => {
      await node(`build_${file}`, "sites_print.js");
      assertSites(await node(NO_EVAL, "out/built.js"), "compiled");
      const { sources, sourcesContent } = JSON.parse(read("out/built.js.map"));
      const at = sources.findIndex((source: string) => /(?<!stream)\/sites\.js$/.test(source));
      assert(sourcesContent[at] === read("sites.js"), "the map must hold the original text");
    });
  }

  await t.step("the plug-in for esbuild compiles TypeScript, and keeps its places", async () => {
    await node("build_esbuild.js", "traced.ts");
    assertEquals(await node("--enable-source-maps", "out/built.js"), TRACED);
  });

  await t.step("the plug-in for Vite, built and by its dev server", async () => {
    project.write("compiled.config.js", VITE_CONFIG);
    const vite = (
      ...args: string[]
    ) => [project.node, VITE, ...args, "--config=compiled.config.js"];
    await project.run(vite("build"));
    for (const command of ["preview", "dev"]) {
      await using server = await project.start(vite(command, ...ON_LOOPBACK), VITE_PORT);
      assertSites(await reportOfPage(`${server.url}sites.html`), "compiled", []);
    }
  });

  await t.step(
    "a compiled bundle breaks no CSP that forbids eval, as a plain one does",
    async () => {
      const underPolicy = (file: string) =>
        reportOfScript(`${project.path}/out/${file}`, "script-src 'self'");
      await node("build_esbuild.js", "sites_page.js");
      assertSites(await underPolicy("built.js"), "compiled", []);
      await esbuild(project, "sites_page.js", "--bundle");
      assertSites(await underPolicy("sites_page.js"), "plain", ["eval"]);
    },
  );
}
