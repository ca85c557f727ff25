import { assertEquals } from "@std/assert";
import * as library from "../mod.ts";
import { MOD_URL, ROOT, runScript } from "./support/harness.ts";

/** Every exported name, and the members of each class and namespace. */
function surface(): string[] {
  const types = [
    ...Deno.readTextFileSync(`${ROOT}mod.ts`).matchAll(/^export (type )?\{([^}]*)\}/gm),
  ]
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
  return [...values, ...types].sort();
}

Deno.test("the exports are those on record: add to the list, and never remove", () => {
  assertEquals(surface(), Deno.readTextFileSync(`${ROOT}tests/exports.txt`).trim().split(/\r?\n/));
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
