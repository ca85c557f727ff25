import { ROOT, tempFolder } from "../support/harness.ts";
import { assertProgramOutput, run, writeProgram } from "./support.ts";

const NO_TYPESCRIPT =
  'Cannot define module "anonymous": this runtime cannot read TypeScript text: pass JavaScript';

Deno.test("Node and Bun use the tarball from deno pack", async (t) => {
  using folder = tempFolder();
  const inFolder = (...command: string[]) => run(folder.path, command);
  await run(ROOT, ["deno", "pack", "--allow-dirty", "-o", `${folder.path}/cortado.tgz`]);
  Deno.writeTextFileSync(`${folder.path}/package.json`, '{ "type": "module" }');
  writeProgram(folder.path);
  await inFolder("npm", "install", "--no-audit", "--no-fund", "./cortado.tgz", "typescript@6.0.3");
  const fromNpm = (name: string) => ["npx", "-y", name];

  await t.step("with its types", async () => {
    Deno.writeTextFileSync(
      `${folder.path}/wrong.ts`,
      `import { matcher, Stream } from "@cortado/core";
      // @ts-expect-error false is missing
      matcher<boolean>().case(true, () => 1).exhaustive();
      // @ts-expect-error a number has no length
      Stream.of(1).map((n) => n.length);`,
    );
    await inFolder(
      "npx",
      "tsc",
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "esnext",
      "program.ts",
      "wrong.ts",
    );
  });
  await t.step(
    "Node 20",
    async () =>
      assertProgramOutput(await inFolder(...fromNpm("node@20"), "program.js"), {
        readsTypeScript: NO_TYPESCRIPT,
        placesSyntaxErrors: false,
      }),
  );
  await t.step(
    "Node 24",
    async () =>
      assertProgramOutput(await inFolder(...fromNpm("node@24"), "program.js"), {
        placesSyntaxErrors: false,
      }),
  );
  await t.step(
    "Bun",
    async () => assertProgramOutput(await inFolder(...fromNpm("bun@1.5.0"), "program.ts")),
  );
});
