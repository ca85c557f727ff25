import { assertEquals } from "@std/assert";
import { deno, ROOT } from "../support/harness.ts";

export function runExamples(args: string[], options: { cwd?: string; input?: string } = {}) {
  return deno(["task", "--quiet", "--config", `${ROOT}deno.json`, "examples", ...args], options);
}

/** The lines that an example prints; it must succeed. */
export async function linesOf(...args: string[]) {
  const { code, out, err } = await runExamples(args);
  assertEquals(code, 0, err);
  return out.trimEnd().split("\n");
}

export function testOutput(name: string, expected: string[]) {
  Deno.test(`the ${name} example prints its values`, async () => {
    assertEquals(await linesOf(name), expected);
  });
}
