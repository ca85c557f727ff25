import { assertOutcomes } from "../outcomes.ts";
import type { Project } from "../project.ts";

const JEST = "node_modules/jest/bin/jest.js";

export async function testTestRunners(t: Deno.TestContext, project: Project) {
  /** Runs fixtures/features.spec.js by `command`, and gives its report. */
  async function report(command: string[], documentType = "undefined"): Promise<string> {
    const file = `${project.path}/outcomes.json`;
    project.write("outcomes.json", "");
    await project.run([project.node, ...command], {
      DOCUMENT_TYPE: documentType,
      OUTCOMES_FILE: file,
    });
    return Deno.readTextFileSync(file);
  }

  function jest(config: object): string[] {
    const json = JSON.stringify({ cacheDirectory: `${project.path}/jest-cache`, ...config });
    return [JEST, "--runInBand", "--no-watchman", `--config=${json}`];
  }

  await t.step("Jest with ES modules", async () => {
    assertOutcomes(await report(["--experimental-vm-modules", ...jest({ transform: {} })]));
  });

  await t.step("Jest with Babel and CommonJS", async () => {
    const presets = [["@babel/preset-env", { targets: { node: "current" } }]];
    const command = jest({
      transform: { "\\.js$": ["babel-jest", { presets }] },
      transformIgnorePatterns: ["/node_modules/(?!@cortado/)"],
    });
    assertOutcomes(await report(command));
  });

  await t.step("Jest with jsdom", async () => {
    const command = jest({ transform: {}, testEnvironment: "jsdom" });
    assertOutcomes(await report(["--experimental-vm-modules", ...command], "object"));
  });

  await t.step("Vitest with jsdom", async () => {
    const vitest = ["node_modules/vitest/vitest.mjs", "run", "--globals", "--environment=jsdom"];
    assertOutcomes(await report([...vitest, "features.spec.js"], "object"));
  });
}
