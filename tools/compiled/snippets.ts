// Writes the docs' examples out as tests. Under `deno test --doc`, no hook gets their text.
import { modulesAt } from "../../compiler/src/report/files.ts";

const FENCED = /^ *(\* )? *```ts\n(.*?)^ *(?:\* )? *```$/gms;

function documents(): string[] {
  const pages = [...Deno.readDirSync("docs")].map(({ name }) => `docs/${name}`);
  return [
    "README.md",
    ...pages.filter((page) => page.endsWith(".md")),
    "mod.ts",
    ...modulesAt("src"),
  ];
}

/** Each example gets a test file of its own, as under `--doc`, so that none sees another's settings. */
export function writeSnippetTests(folder: string): void {
  for (const document of documents()) {
    const text = Deno.readTextFileSync(document);
    for (const { 1: star, 2: body, index } of text.matchAll(FENCED)) {
      const line = text.slice(0, index).split("\n").length;
      const name = `${document.replace(/\W/g, "_")}_${line}`;
      const code = star ? body!.replace(/^ *\* ?/gm, "") : body!;
      Deno.writeTextFileSync(`${folder}/${name}.ts`, code);
      Deno.writeTextFileSync(
        `${folder}/${name}_test.ts`,
        `Deno.test(${JSON.stringify(`${document}:${line}`)}, async () => {
          await import("./${name}.ts");
        });`,
      );
    }
  }
}
