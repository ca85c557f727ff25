import { assertEquals, assertMatch } from "@std/assert";
import { createHash } from "node:crypto";
import config from "../../deno.json" with { type: "json" };
import { assertEntries, writeEntriesProgram } from "./entries.ts";
import { assertSites, FIXTURES } from "./sites.ts";
import { tempFolder } from "../support/harness.ts";
import {
  assertProgramOutput,
  CLONED_PATHS,
  makeRepository,
  packageFiles,
  readmeProgram,
  run,
  serve,
  writeProgram,
} from "./support.ts";

const files = packageFiles();
const respond = (path: string) =>
  files.has(path)
    ? new Response(files.get(path), { headers: { "content-type": "application/typescript" } })
    : undefined;
const RUN = ["deno", "run", "--check=all", "--no-prompt"];

Deno.test("Deno imports mod.ts by URL, with no import map and no other permission", async () => {
  using folder = tempFolder();
  await using server = serve(respond);
  writeProgram(folder.path, `http://${server.host}/mod.ts`);
  const env = { DENO_DIR: `${folder.path}/cache` };
  assertProgramOutput(
    await run(folder.path, [...RUN, `--allow-import=${server.host}`, "program.ts"], env),
  );
});

Deno.test("Deno imports it as a jsr: package", async () => {
  using folder = tempFolder();
  const { name, version } = config;
  const manifest = Object.fromEntries([...files].map(([path, bytes]) => [path, {
    size: bytes.length,
    checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}`,
  }]));
  await using server = serve((path) => {
    if (path === `/${name}/meta.json`) {
      return Response.json({ latest: version, versions: { [version]: {} } });
    }
    if (path === `/${name}/${version}_meta.json`) {
      return Response.json({ manifest, exports: config.exports });
    }
    return respond(path.replace(`/${name}/${version}`, ""));
  });
  writeProgram(folder.path, `jsr:${name}@${version}`);
  const env = { DENO_DIR: `${folder.path}/cache`, JSR_URL: `http://${server.host}/` };
  assertProgramOutput(await run(folder.path, [...RUN, "program.ts"], env));
  writeEntriesProgram(folder.path, `jsr:${name}@${version}`);
  assertEntries(await run(folder.path, [...RUN, "entries.ts"], env), "plain");
});

Deno.test("Deno links a clone of a git URL", async (t) => {
  using folder = tempFolder();
  const app = `${folder.path}/app`;
  const origin = await makeRepository(`${folder.path}/origin`, CLONED_PATHS);
  await run(folder.path, ["git", "clone", origin, "cortado"]);
  Deno.mkdirSync(app);
  writeProgram(app);
  await run(app, ["deno", "link", "../cortado"]);
  assertProgramOutput(await run(app, [...RUN, "program.ts"]));
  // The compiler is linked too, but only those who import it get its dependencies.
  const locks = [...Deno.readDirSync(app)].filter(({ name }) => name === "deno.lock");
  const locked = locks.map(({ name }) => JSON.parse(Deno.readTextFileSync(`${app}/${name}`)).npm);
  assertEquals(locked.flatMap((packages) => Object.keys(packages ?? {})), []);

  for (const name of ["sites.js", "sites_print.js"]) {
    Deno.copyFileSync(FIXTURES + name, `${app}/${name}`);
  }
  const deno = (...args: string[]) => run(app, ["deno", ...args]);
  const restricted = ["--no-prompt", "--v8-flags=--disallow-code-generation-from-strings"];

  await t.step("and the README's program prints what it says, plain and compiled", async () => {
    const { program, promised } = readmeProgram();
    Deno.writeTextFileSync(`${app}/main.ts`, program);
    for (const flags of [["--check"], ["--import", "@cortado/compiler/register"]]) {
      assertEquals((await deno("run", "--no-prompt", ...flags, "main.ts")).trim(), promised);
    }
  });

  await t.step("and deno run compiles, with no permission and no eval", async () => {
    const hooked = ["run", ...restricted, "--import", "@cortado/compiler/register"];
    assertSites(await deno(...hooked, "sites_print.js"), "compiled");
    assertSites(await deno("run", "sites_print.js"), "plain");
    // Workers and hidden modules work beside the hook. Only the compiler writes code here.
    assertProgramOutput(await deno(...hooked, "program.ts"), { generates: false });
  });

  await t.step("and the smaller entries work, plain and compiled", async () => {
    writeEntriesProgram(app);
    assertEntries(await run(app, [...RUN, "entries.ts"]), "plain");
    const hooked = ["run", ...restricted, "--import", "@cortado/compiler/register"];
    assertEntries(await deno(...hooked, "entries.ts"), "compiled");
  });

  await t.step("and deno test compiles too", async () => {
    Deno.writeTextFileSync(
      `${app}/sites_test.js`,
      'import { trySites } from "./sites.js"; Deno.test("sites", () => console.log(trySites()));',
    );
    const out = await deno("test", ...restricted, "--import", "jsr:@cortado/compiler/register");
    assertSites(out.match(/^\{.*/m)![0], "compiled");
  });

  await t.step("and the report lists the sites", async () => {
    const out = await deno(
      "run",
      "--no-prompt",
      "--allow-read",
      "@cortado/compiler/report",
      "sites.js",
    );
    assertMatch(out, /^8 sites compiled and 0 left alone/m);
  });

  assertEquals(await run(`${folder.path}/cortado`, ["git", "status", "--porcelain"]), "");
});
