import { assertEquals, assertStrictEquals } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import * as library from "../mod.ts";
import { MOD_URL, ROOT, runScript } from "./support/harness.ts";
import { METHODS_OF_PATTERNS, METHODS_OF_TYPES } from "./support/samples.ts";

const { "./compiler-support": _notForPrograms, ...ENTRIES } = config.exports;
const EXPORT_LIST = /^export (type )?\{([^}]*)\}/gm;

/** Every exported name, and the members of each class, namespace and type with methods. */
function surface(): string[] {
  const types = Object.values(ENTRIES)
    .flatMap((path) => [...Deno.readTextFileSync(ROOT + path).matchAll(EXPORT_LIST)])
    .flatMap(([, allTypes, list]) =>
      list!.split(",").map((name) => name.trim()).filter((name) =>
        name && (allTypes || name.startsWith("type "))
      )
    )
    .map((name) => `type ${name.replace(/^type /, "")}`);
  const membersOf = (owner: object | undefined, prefix: string) =>
    Object.getOwnPropertyNames(owner ?? {})
      .filter((key) => !/^(length|name|prototype|constructor|~.*)$/.test(key))
      .map((key) => prefix + key);
  const values = Object.entries(library).flatMap(([name, value]) => [
    name,
    ...membersOf(value, `${name}.`),
    ...membersOf((value as { prototype?: object }).prototype, `${name}#`),
  ]);
  return [...new Set([...values, ...types, ...METHODS_OF_TYPES, ...METHODS_OF_PATTERNS])].sort();
}

Deno.test("the exports are those on record: add to the list, and never remove", () => {
  assertEquals(surface(), Deno.readTextFileSync(`${ROOT}tests/exports.txt`).trim().split(/\r?\n/));
});

/** What each smaller entry has released, and must keep. */
const ENTRY_VALUES = {
  "./match":
    "MatchError Sealed ValidationError isSealed match matchBy matchValue nonSealed permit " +
    "permittedSubclasses record sealed",
  "./patterns": "MatchError P ValidationError matcher matches schemaOf switchOn validate",
  "./stream": "Collectors Gatherers Stream mapMulti",
  "./async": "AsyncStream",
  "./memo": "cacheOf lazy memoize memoized",
  "./result": "Optional Result attempt",
};

Deno.test("each smaller entry has its names, as the same objects that mod.ts has", async () => {
  const { ".": _whole, ...smaller } = ENTRIES;
  const found: Record<string, string> = {};
  for (const [name, path] of Object.entries(smaller)) {
    const entry = await import(new URL(path, MOD_URL).href);
    found[name] = Object.keys(entry).join(" ");
    for (const key in entry) assertStrictEquals(entry[key], Reflect.get(library, key));
  }
  assertEquals(found, ENTRY_VALUES);
});

Deno.test("importing mod.ts starts nothing, and leaves no global", async () => {
  const { out, err } = await runScript(
    `const started = [];
    for (const name of ["Worker", "Function", "Blob", "File", "setTimeout", "setInterval", "FinalizationRegistry"]) {
      const note = (trap) => (...args) => (started.push(name), Reflect[trap](...args));
      globalThis[name] = new Proxy(globalThis[name], { apply: note("apply"), construct: note("construct") });
    }
    const before = Reflect.ownKeys(globalThis).length;
    await import(${JSON.stringify(MOD_URL)});
    console.log(started, Reflect.ownKeys(globalThis).length - before);`,
    [],
    "",
  );
  assertEquals(out, "[] 0\n", err);
});
