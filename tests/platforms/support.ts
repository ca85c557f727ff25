import { assertEquals } from "@std/assert";
import { dirname } from "node:path";
import compilerConfig from "../../compiler/deno.json" with { type: "json" };
import config from "../../deno.json" with { type: "json" };
import { ROOT } from "../support/harness.ts";

const RESULTS = {
  area: 120_000,
  big: 8000,
  fib: 12586269025,
  hidden: 3,
  syntax: "SyntaxError",
  relative: true,
  isolated: 4,
  timeout: "TimeoutError",
  parallel: [[0, 334], [1, 333], [2, 333]],
  captured: true,
  died: true,
  image: Array(2).fill("249,255,255,255,252,255,255,255"),
};

/** Checks what the program printed. `lacking` has what the runtime cannot do: docs/runtimes.md. */
export function assertProgramOutput(output: string, lacking = {}) {
  const abilities = {
    generates: true,
    readsTypeScript: true,
    placesSyntaxErrors: true,
    ...lacking,
  };
  assertEquals(JSON.parse(output), { results: RESULTS, abilities });
}

export function writeProgram(folder: string, specifier = config.name, file = "program.ts") {
  const source = Deno.readTextFileSync(new URL("program.ts", import.meta.url));
  Deno.writeTextFileSync(
    `${folder}/${file}`,
    source.replace(`"${config.name}"`, JSON.stringify(specifier)),
  );
}

/** Gives what a command prints; it must succeed. */
export async function run(
  cwd: string,
  [command, ...args]: string[],
  env: Record<string, string> = {},
) {
  const { code, stdout, stderr } = await new Deno.Command(
    command === "deno" ? Deno.execPath() : command!,
    {
      args,
      cwd,
      env: { NO_COLOR: "1", ...env },
      signal: AbortSignal.timeout(300_000),
    },
  ).output();
  const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assertEquals(code, 0, `${command} ${args.join(" ")}\n${out}${err}`);
  return out!;
}

/** The files that are published, by their path from the package's root. */
export function packageFiles(paths = config.publish.include): Map<string, Uint8Array<ArrayBuffer>> {
  return new Map(
    paths.flatMap((path): [string, Uint8Array<ArrayBuffer>][] =>
      Deno.statSync(ROOT + path).isFile
        ? [[`/${path}`, Deno.readFileSync(ROOT + path)]]
        : [...packageFiles([...Deno.readDirSync(ROOT + path)].map(({ name }) => `${path}/${name}`))]
    ),
  );
}

/** Commits the working copies of `paths` to a new repository, so uncommitted changes are tested too. */
export async function makeRepository(folder: string, paths: string[]): Promise<string> {
  copyFiles(folder, paths);
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Package"]]) {
    await run(folder, ["git", ...settings.flatMap((setting) => ["-c", setting]), ...args]);
  }
  return `file://${folder}`;
}

export function copyFiles(folder: string, paths: string[]): void {
  for (const [path, bytes] of packageFiles(paths)) {
    Deno.mkdirSync(dirname(folder + path), { recursive: true });
    Deno.writeFileSync(folder + path, bytes);
  }
}

/** What a clone needs to be linked or installed. */
export const CLONED_PATHS = [
  ...config.publish.include,
  ...compilerConfig.publish.include.map((path) => `compiler/${path}`),
  ...[".gitignore", "package.json", "tools/build_package.js"],
];

/** The README's first program, and what its last comment says that it prints. */
export function readmeProgram(): { program: string; promised: string } {
  const program = Deno.readTextFileSync(`${ROOT}README.md`).match(/```ts\n(.*?)```/s)![1]!;
  return { program, promised: program.match(/console\.log.* \/\/ (.*)/)![1]! };
}

export function serve(
  handler: (path: string, request: Request) => Response | undefined | Promise<Response>,
) {
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) =>
      handler(new URL(request.url).pathname, request) ?? new Response(null, { status: 404 }),
  );
  return Object.assign(server, { host: `127.0.0.1:${server.addr.port}` });
}

export async function bundle(folder: string, entry: string) {
  await run(folder, ["deno", "bundle", "--minify", "--platform=browser", "-o", "bundle.js", entry]);
  return Deno.readTextFileSync(`${folder}/bundle.js`);
}
