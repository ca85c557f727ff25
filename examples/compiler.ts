// The optional compiler: a site before and after, and one program run plain and compiled.
// Permissions: --allow-run
import { compile } from "../compiler/mod.ts";
import { duration } from "./support/duration.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `The compiler rewrites matches and streams into the code that you would have written by hand.
  It is optional: the same source gives the same answers without it.`,
);

const source = `import { match } from "@cortado/core";
const width = (shape) => match(shape, { circle: (c) => 2 * c.radius, rect: (r) => r.width });`;
say("Before, each call makes a table and two closures:");
console.log(source);
say(`After compile(source), it is a switch, with the handlers inlined. match is left only to throw
  for an unknown tag. The site stays on its line, so stack traces hold; here deno fmt has laid it
  out.`);
console.log(await deno("fmt --ext=js -", compile(source).code));

const program = "examples/support/shapes.ts";
say(`The report lists a program's sites, and gives the reason for any that is left alone. This
  program adds up the areas of two million shapes.`);
const report = `run --allow-read @cortado/compiler/report ${program}`;
console.log(`$ deno ${report}\n${await deno(report)}`);

say(`One flag compiles it as it loads. The total is the same, and the stream no longer has to
  generate its loop while it runs, so it is fast where eval is forbidden too.`);
for (const command of [`run ${program}`, `run --import @cortado/compiler/register ${program}`]) {
  const { total, generated, ms } = JSON.parse(await deno(command));
  show(`deno ${command}`, `total ${total}, ${generated} generated at run time, in ${duration(ms)}`);
}

/** Runs Deno at the root of the repository, and gives what it prints. */
async function deno(command: string, input = ""): Promise<string> {
  const child = new Deno.Command(Deno.execPath(), {
    args: command.split(" "),
    cwd: new URL("..", import.meta.url),
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  await new Blob([input]).stream().pipeTo(child.stdin);
  const { success, stdout } = await child.output();
  if (!success) throw new Error(`Cannot finish the example: deno ${command} failed`);
  return new TextDecoder().decode(stdout).trimEnd();
}
