import { tempFolder } from "../support/harness.ts";
import { installProject } from "./project.ts";
import { testBundlers } from "./toolchains/bundlers.ts";
import { testRuntimes } from "./toolchains/runtimes.ts";
import { testTestRunners } from "./toolchains/test_runners.ts";
import { testTypeScript } from "./toolchains/typescript.ts";

// One test, so that every tool shares one installation.
Deno.test("the tarball from deno pack works with", async (t) => {
  using folder = tempFolder();
  const project = await installProject(folder.path);
  await testTypeScript(t, project);
  await testRuntimes(t, project);
  await testTestRunners(t, project);
  await testBundlers(t, project);
});
