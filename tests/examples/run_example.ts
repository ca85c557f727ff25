import { assertEquals } from "@std/assert";
import { dirname } from "node:path";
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

/** Part of a call as an example prints it, and the value that it must have given. */
export type Shown = [call: string, value: string | RegExp];

/** A line of `show`, whose value may go on over further lines. */
const SHOWN = /^ {2}(\S.*?)(?: |\n {4})→ (.*(?:\n {6}.*)*)/gm;

/** Checks every `call → value` line, in order, and none of the prose between them. */
export function assertShows(lines: string[], expected: Shown[]) {
  const found = [...lines.join("\n").matchAll(SHOWN)].map(([, call, wrapped], i): Shown => {
    const value = wrapped!.replace(/\n +/g, " ");
    const [part, wanted] = expected[i] ?? [call!, value];
    const fits = wanted instanceof RegExp && wanted.test(value);
    return [call!.includes(part) ? part : call!, fits ? wanted : value];
  });
  assertEquals(found, expected);
}

export function testValues(name: string, expected: Shown[]) {
  Deno.test(`the ${name} example prints its values`, async () => {
    assertShows(await linesOf(name), expected);
  });
}

/** Photo's demonstration leaves its sheet in a temporary folder, for the user to look at. */
export function sheetIn(output: string) {
  const path = output.match(/^Wrote (.*filters\.png)$/m)![1]!;
  return { path, [Symbol.dispose]: () => Deno.removeSync(dirname(path), { recursive: true }) };
}
