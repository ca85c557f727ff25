import { assertMatch } from "@std/assert";
import { ROOT } from "../../support/harness.ts";
import type { Project } from "../project.ts";
import { esbuild } from "./bundlers.ts";

export async function testStackTraces(t: Deno.TestContext, project: Project) {
  const source = Deno.readTextFileSync(`${ROOT}src/stream/stages/slice.ts`).split("\n");
  await esbuild(project, "thrown.js", "--bundle", "--sourcemap");
  const commands = {
    Node: [project.node, "--enable-source-maps", "thrown.js"],
    "a bundle": [project.node, "--enable-source-maps", "out/thrown.js"],
    Deno: ["deno", "run", "--no-prompt", "--node-modules-dir=manual", "thrown.js"],
  };
  for (const [host, command] of Object.entries(commands)) {
    await t.step(
      `a stack trace in ${host} names the library's source, and generated code`,
      async () => {
        const stacks = await project.run(command);
        assertMatch(stacks, /core\/src\/stream\/stages\/slice\.ts:\d+/);
        const line = Number(stacks.match(/core\/src\/stream\/stages\/slice\.ts:(\d+)/)![1]);
        assertMatch(source[line - 1]!, /throw new RangeError/);
        assertMatch(stacks, /cortado\/stream-\d+\.js/);
      },
    );
  }
}
