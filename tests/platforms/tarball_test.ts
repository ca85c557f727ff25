import { tempFolder } from "../support/harness.ts";
import { installProject } from "./project.ts";
import { testBundlers } from "./toolchains/bundlers.ts";
import { testCompiler } from "./toolchains/compiler.ts";
import { testInstalls } from "./toolchains/installs.ts";
import { testRuntimes } from "./toolchains/runtimes.ts";
import { testSizes } from "./toolchains/sizes.ts";
import { testStackTraces } from "./toolchains/stack_traces.ts";
import { testTestRunners } from "./toolchains/test_runners.ts";
import { testTypeScript } from "./toolchains/typescript.ts";

// One test, so that every tool shares one installation.
Deno.test("the packed tarballs work with", async (t) => {
  using folder = tempFolder();
  const project = await installProject(folder.path);
  await testInstalls(t, project);
  await testSizes(t, project);
  await testStackTraces(t, project);
  await testTypeScript(t, project);
  await testRuntimes(t, project);
  await testTestRunners(t, project);
  await testBundlers(t, project);
  await testCompiler(t, project);
});
