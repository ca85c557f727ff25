import { assertOutcomes } from "../outcomes.ts";
import type { Project } from "../project.ts";
import { assertProgramOutput } from "../support.ts";
import { esbuild } from "./bundlers.ts";

const NO_TYPESCRIPT =
  'Cannot define module "anonymous": this runtime cannot read TypeScript text: pass JavaScript';
const NO_BLOBS = "this runtime has no blob URLs to load it from";
const NO_WORKERS = "this host has no worker threads";

export async function testRuntimes(t: Deno.TestContext, project: Project) {
  const fromNpm = (name: string, file: string) => project.run(["npx", "-y", name, file]);
  await esbuild(project, "program.ts", "--target=es2022");

  await t.step(
    "Node 20",
    async () =>
      assertProgramOutput(await fromNpm("node@20", "out/program.js"), {
        readsTypeScript: NO_TYPESCRIPT,
        placesSyntaxErrors: false,
      }),
  );

  await t.step(
    "Node 24",
    async () =>
      assertProgramOutput(await project.run([project.node, "out/program.js"]), {
        placesSyntaxErrors: false,
      }),
  );

  await t.step("Bun", async () => {
    assertProgramOutput(await fromNpm("bun@1.5.0", "program.ts"));
    assertOutcomes(await fromNpm("bun@1.5.0", "print.js"));
  });

  await t.step("Deno", async () => {
    const deno = ["deno", "run", "--no-prompt", "--node-modules-dir=manual"];
    assertProgramOutput(await project.run([...deno, "program.ts"]));
    assertOutcomes(await project.run([...deno, "print.js"]));
  });

  await t.step("workerd", async () => {
    await esbuild(project, "edge.js", "--bundle");
    // The package's command is a wrapper, which would leave the server running when it is ended.
    const binary = await project.run([project.node, "-p", 'require("workerd").default']);
    await using server = await project.start(
      [binary.trim(), "serve", "workerd.capnp", "--control-fd=1"],
      /"port":(\d+)\D/,
    );
    const response = await fetch(server.url);
    assertOutcomes(await response.text(), {
      hidden: NO_BLOBS,
      isolated: NO_WORKERS,
      pool: NO_WORKERS,
      parallel: NO_WORKERS,
      image: NO_WORKERS,
    });
  });
}
