// Workers after a minifier, from a registry, and on hosts that lack them.
import { assertEquals } from "@std/assert";
import { deno, MOD_URL, ROOT, runScript, tempFolder } from "../support/harness.ts";

Deno.test("workers run after minifying with names kept", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(
    `${folder.path}/main.js`,
    `import * as C from "${MOD_URL}";
    const Shape = C.sealed("Shape", { Box: C.record() });
    const side = C.portable((match, Shape) => (n) => {
      const twice = (box) => 2 * box.n;
      return match(Shape.Box({ n }), { Box: twice });
    }, C.match, Shape);
    const image = C.LatentImage.from({ width: 1, height: 1, data: [1, 2, 3, 4] });
    const box = await C.defineIsolated("export const one = () => 1;");
    console.log(JSON.stringify([
      await C.ParallelStream.range(0, 4).map(side).sum(),
      await C.WorkerPool.shared.run(() => { function inner() {} return inner.name; }),
      (await image.transform(C.Filters.invert()).toImageParallel()).data[0],
      await box.exports.one(),
    ]));
    await box.unload();`,
  );
  const options = { cwd: folder.path };
  const built = await deno(
    ["bundle", "--minify", "--keep-names", "-o", "out.js", "main.js"],
    options,
  );
  assertEquals(built.code, 0, built.err);
  const { out, err } = await deno(["run", "out.js"], options);
  assertEquals(out, '[12,"inner",254,1]\n', err);
});

Deno.test("a host without workers or blob URLs is told which it lacks", async () => {
  const { out, err } = await runScript(`
    for (const [owner, name] of [[URL, "createObjectURL"], [globalThis, "Worker"]]) {
      owner[name] = undefined;
      await C.WorkerPool.shared.run(() => 1).catch((error) => console.log(error.message));
      await C.defineIsolated("").catch((error) => console.log(error.message));
    }`);
  const lines = ["blob URLs", "blob URLs", "worker threads", "worker threads"]
    .map((lack) => `Cannot start a worker: this host has no ${lack}\n`);
  assertEquals(out, lines.join(""), err);
});

Deno.test("portableImport takes a remote URL when the library comes from JSR", async () => {
  const serve = (handler: Deno.ServeHandler) =>
    Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  const script = (text: string) =>
    new Response(text, { headers: { "content-type": "application/typescript" } });
  await using tasks = serve(() => script("export default (x) => 3 * x;"));
  await using registry = serve(({ url }) =>
    script(Deno.readTextFileSync(ROOT + url.split("/0.1.0/")[1]))
  );
  const registryUrl = `http://127.0.0.1:${registry.addr.port}/`;
  using folder = tempFolder();
  // Deno takes whatever is under JSR_URL for a JSR package.
  Deno.writeTextFileSync(
    `${folder.path}/main.js`,
    `import * as C from "${registryUrl}cortado/0.1.0/mod.ts";
    const task = await C.portableImport("http://127.0.0.1:${tasks.addr.port}/task.ts");
    console.log(await C.WorkerPool.shared.run(task, 2));`,
  );
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "--allow-import=127.0.0.1", "main.js"],
    cwd: folder.path,
    env: { NO_COLOR: "1", JSR_URL: registryUrl, DENO_DIR: `${folder.path}/cache` },
  }).output();
  const decoder = new TextDecoder();
  assertEquals(decoder.decode(stdout), "6\n", decoder.decode(stderr));
});
