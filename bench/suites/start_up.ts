// Times whole processes that only import an entry of the installed package, beside an empty one.
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { median, report } from "../measure.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const ROUNDS = 41;
const PROGRAMS = {
  "an empty program": "",
  ...Object.fromEntries(
    ["", "/match", "/memo", "/result", "/patterns", "/stream", "/async"]
      .map((entry) => [entry || "everything", `import "@cortado/core${entry}";`]),
  ),
  zod: 'import "zod";',
};

function run(cwd: string, [command, ...args]: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(command!, { args, cwd }).outputSync();
  if (!success) throw new Error(`Cannot run ${command}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}

function timeStarts(name: string, folder: string, command: string[]): void {
  const programs = Object.entries(PROGRAMS).map(([label, source], i) => {
    Deno.writeTextFileSync(`${folder}/${i}.js`, source);
    return { label, file: `${i}.js`, times: [] as number[] };
  });
  // The first run fills the runtime's caches.
  for (const { file } of programs) run(folder, [...command, file]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { file, times } of programs) {
      const start = performance.now();
      run(folder, [...command, file]);
      times.push(performance.now() - start);
    }
  }
  const values = Object.fromEntries(programs.map(({ label, times }) => [label, median(times)!]));
  report({ table: "Time to start", name, values });
}

const installed = Deno.makeTempDirSync(), linked = Deno.makeTempDirSync();
try {
  const deno = Deno.execPath(), { zod } = config.imports;
  run(ROOT, [deno, "task", "pack", installed]);
  Deno.writeTextFileSync(`${installed}/package.json`, '{ "type": "module" }');
  run(installed, ["npm", "install", "./cortado.tgz", zod.replace("npm:", "")]);
  const node = run(installed, ["npx", "-y", "node@24.21.0", "-p", "process.execPath"]);
  Deno.writeTextFileSync(
    `${linked}/deno.json`,
    JSON.stringify({ links: [ROOT], imports: { zod } }),
  );
  timeStarts("Node 24, installed", installed, [node]);
  timeStarts("Deno, installed", installed, [deno, "run"]);
  timeStarts("Deno, a linked clone", linked, [deno, "run"]);
} finally {
  for (const folder of [installed, linked]) Deno.removeSync(folder, { recursive: true });
}
