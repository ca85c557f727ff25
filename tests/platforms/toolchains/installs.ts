import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { readdirSync } from "node:fs";
import { ROOT, tempFolder } from "../../support/harness.ts";
import { type Project, QUIET } from "../project.ts";
import { CLONED_PATHS, copyFiles, makeRepository, readmeProgram, run } from "../support.ts";
import { esbuild } from "./bundlers.ts";

const INSTALLED = "node_modules/@cortado/core";

function installedFiles(app: string): Map<string, string> {
  const folder = `${app}/${INSTALLED}`;
  return new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => Deno.statSync(`${folder}/${path}`).isFile)
      .map((path) => [path, Deno.readTextFileSync(`${folder}/${path}`)]),
  );
}

/** Copies the words example. On Node its @std/fmt is a package, here made of the adapters. */
async function copyWords(project: Project, app: string): Promise<void> {
  copyFiles(app, ["examples/words.ts", "examples/support"]);
  const folder = `${app}/node_modules/@std/fmt`;
  for (const name of ["colors", "duration"]) {
    await esbuild(project, `${ROOT}tools/std/${name}.ts`, `--outdir=${folder}`);
  }
  const manifest = { type: "module", exports: { "./*": "./*.js" } };
  Deno.writeTextFileSync(`${folder}/package.json`, JSON.stringify(manifest));
}

/** The last line that `words` must print for the manual, by a plain loop. */
function wordsInManual(): string {
  const words = [...Deno.readDirSync(`${ROOT}docs`)]
    .filter(({ name }) => !name.endsWith(".png"))
    .map(({ name }) => Deno.readTextFileSync(`${ROOT}docs/${name}`).toLowerCase().normalize())
    .flatMap((text) => text.match(/\p{L}[\p{L}\p{M}]*/gu) ?? []);
  return `${words.length} words, ${new Set(words).size} different`;
}

export async function testInstalls(t: Deno.TestContext, project: Project) {
  using folder = tempFolder();
  const fromGit = `${folder.path}/app`;

  await t.step("npm installs the same package from a git URL, with only Node", async () => {
    const origin = await makeRepository(`${folder.path}/origin`, CLONED_PATHS);
    Deno.mkdirSync(fromGit);
    Deno.writeTextFileSync(`${fromGit}/package.json`, '{ "type": "module" }');
    await run(fromGit, ["npm", "install", `git+${origin}`], QUIET);
    const [cloned, packed] = [installedFiles(fromGit), installedFiles(project.path)];
    assertEquals([...cloned.keys()].sort(), [...packed.keys()].sort());
    assertEquals([...cloned.keys()].filter((path) => cloned.get(path) !== packed.get(path)), []);
    assert(cloned.has("dist/types/mod.d.ts"));
    assertEquals(readdirSync(`${fromGit}/node_modules`).sort(), [".package-lock.json", "@cortado"]);
  });

  for (
    const [way, app] of Object.entries({ "the git install": fromGit, "the tarball": project.path })
  ) {
    await t.step(`the README's program runs from ${way}, on generated code too`, async () => {
      const { program, promised } = readmeProgram();
      Deno.writeTextFileSync(`${app}/main.ts`, program);
      Deno.writeTextFileSync(
        `${app}/generating.js`,
        `import { codegenStatus, configureCodegen } from "@cortado/core";
        configureCodegen({ mode: "always" });
        await import("./main.ts");
        console.log(codegenStatus().generated > 0);`,
      );
      const node = async (file: string) =>
        (await run(app, [project.node, file])).replaceAll("'", '"');
      assertEquals(await node("main.ts"), `${promised}\n`);
      assertEquals(await node("generating.js"), `${promised}\ntrue\n`);
    });

    await t.step(
      `the words example counts the manual from ${way}, by a generated loop`,
      async () => {
        await copyWords(project, app);
        const { stdout, stderr } = await new Deno.Command(project.node, {
          args: ["examples/words.ts", `${ROOT}docs`],
          cwd: app,
        }).output();
        const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
        assertStringIncludes(err!, "by a generated loop");
        assertEquals(out!.trimEnd().split("\n").at(-1), wordsInManual());
      },
    );
  }
}
