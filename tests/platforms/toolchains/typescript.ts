import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { ROOT } from "../../support/harness.ts";
import { assertDocumentedError, assertOutcomes } from "../outcomes.ts";
import { OLDEST_TYPESCRIPT, type Project } from "../project.ts";
import { copyFiles } from "../support.ts";

const TYPED_APPS = "tests/platforms/typed_apps";
const WRONG = `import { matcher, Stream } from "@cortado/core";
  // @ts-expect-error false is missing
  matcher<boolean>().case(true, () => 1).exhaustive();
  // @ts-expect-error a number has no length
  Stream.of(1).map((n) => n.length);`;

/** The first example in docs/matching.md, which shows `match`, without its import of @std. */
function matchExample(): string {
  const example = Deno.readTextFileSync(`${ROOT}docs/matching.md`).match(/```ts\n(.*?)```/s)![1]!;
  assertStringIncludes(example, "match(");
  return example.replace(
    /.*"@std\/assert";/,
    "declare function assertEquals<T>(a: T, b: T): void;",
  );
}

export async function testTypeScript(t: Deno.TestContext, project: Project) {
  function tsc(name: string, ...args: string[]): Promise<string> {
    return project.run([
      project.node,
      `node_modules/${name}/bin/tsc`,
      ...["--strict", "--module", "nodenext", "--target", "es2022", "--lib", "esnext,dom"],
      // The tools' own @types packages are not under test.
      ...["--typeRoots", "none", "--outDir", "compiled"],
      ...args,
    ]);
  }
  project.write("wrong.ts", WRONG);
  project.write("example.ts", matchExample());
  const checked = ["--noEmit", "program.ts", "wrong.ts", "example.ts", "entries.ts"];

  await t.step("TypeScript 6", async () => {
    assertEquals(await tsc("typescript", ...checked), "");
  });

  await t.step(`TypeScript ${OLDEST_TYPESCRIPT}, the oldest that the docs promise`, async () => {
    const minor = OLDEST_TYPESCRIPT.replace(/\.\d+$/, "");
    const docs = Deno.readTextFileSync(`${ROOT}docs/runtimes.md`);
    assertStringIncludes(docs, `TypeScript ${minor} or later`);
    assertEquals(await tsc("typescript-oldest", ...checked), "");
  });

  copyFiles(project.path, [TYPED_APPS]);
  const apps = [...Deno.readDirSync(ROOT + TYPED_APPS)].map(({ name }) => `${TYPED_APPS}/${name}`);
  for (const name of ["typescript-oldest", "typescript", "typescript-newest"]) {
    for (const isStrict of ["true", "false"]) {
      await t.step(`Hono, React and tRPC under ${name}, with strict ${isStrict}`, async () => {
        const flags = ["--noEmit", "--skipLibCheck", "--jsx", "react-jsx", "--strict", isStrict];
        assertEquals(await tsc(name, ...flags, ...apps), "");
      });
    }
  }

  await t.step("experimentalDecorators is named, and turning it off mends it", async () => {
    const output = () => project.run([project.node, "compiled/decorated.js"]);
    // The compiler objects too, but still emits.
    await assertRejects(
      () => tsc("typescript", "--experimentalDecorators", "--allowJs", "decorated.ts", "print.js"),
      Error,
      "TS1241",
    );
    assertDocumentedError(await output(), "turn off experimentalDecorators");
    assertOutcomes(await project.run([project.node, "compiled/print.js"]));
    await tsc("typescript", "decorated.ts");
    assertEquals(await output(), "2\n");
  });
}
