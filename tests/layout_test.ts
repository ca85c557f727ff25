import { assert, assertEquals } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { deno, ROOT } from "./support/harness.ts";

const namesIn = (cell: string) => [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name!);

/** The table of folders in architecture.md: what each builds on, in the order of the rows. */
function documentedImports(): Map<string, string[]> {
  const [table] = Deno.readTextFileSync(`${ROOT}docs/architecture.md`).match(
    /^\| `src\/`.*?\n\n/ms,
  )!;
  return new Map(
    table.trim().split("\n").slice(2).map((row) => row.split("|"))
      .map(([, folder, , uses]) => [namesIn(folder!)[0]!, namesIn(uses!).sort()]),
  );
}

interface Module {
  specifier: string;
  dependencies?: { code?: { specifier: string }; type?: { specifier: string } }[];
}

/** The other folders that each folder of `src/` imports code or types from, but for `support`. */
async function actualImports(): Promise<Map<string, string[]>> {
  const folderOf = (url = "") => url.match(/.*\/src\/(\w+)\//)?.[1];
  const imports = new Map<string, Set<string>>();
  for (const root of ["mod.ts", config.exports["./compiler-support"]]) {
    const modules: Module[] = JSON.parse((await deno(["info", "--json", root])).out).modules;
    for (const { specifier, dependencies = [] } of modules) {
      const folder = folderOf(specifier);
      if (folder === undefined || folder === "entries") continue;
      const used = imports.get(folder) ?? new Set();
      for (const { code, type } of dependencies) {
        used.add(folderOf((code ?? type)?.specifier) ?? "outside src");
      }
      imports.set(folder, used.difference(new Set([folder, "support"])));
    }
  }
  return new Map([...imports].map(([folder, used]) => [folder, [...used].sort()]));
}

Deno.test("each folder imports exactly what the table in architecture.md says", async () => {
  assertEquals(await actualImports(), documentedImports());
});

Deno.test("that table points one way: a folder builds only on rows above it", () => {
  const above = new Set<string>();
  for (const [folder, uses] of documentedImports()) {
    for (const used of uses) assert(above.has(used), `${folder} builds on ${used}`);
    above.add(folder);
  }
});

Deno.test("mod.ts is the only module at the top", () => {
  const names = [...Deno.readDirSync(ROOT)].map(({ name }) => name);
  assertEquals(names.filter((name) => /\.[cm]?[jt]s$/.test(name)), ["mod.ts"]);
});

Deno.test("package.json has the name, version and entries of deno.json", () => {
  const built = (folder: string, path: string, extension = "js") =>
    `./dist/${folder}/${path.slice("./".length, -"ts".length)}${extension}`;
  const entries = Object.entries(config.exports).map(([name, path]) => [name, {
    types: built("types", path, "d.ts"),
    module: built("modules", path),
    node: built("merged", path),
    default: built("modules", path),
  }]);
  assertEquals([manifest.name, manifest.version], [config.name, config.version]);
  // As text, since the first condition that holds is the one that counts.
  assertEquals(JSON.stringify(manifest.exports), JSON.stringify(Object.fromEntries(entries)));
});
