// A user's npm project, with the packed library and compiler, the fixtures and every tool installed.
import { ROOT } from "../support/harness.ts";
import { writeEntriesProgram } from "./entries.ts";
import { run, writeProgram } from "./support.ts";

export const OLDEST_TYPESCRIPT = "5.7.2";

const TOOLS = {
  "@babel/preset-env": "7.29.20",
  "@trpc/server": "11.25.2",
  "@types/react": "19.3.4",
  "esbuild": "0.28.2",
  "hono": "4.13.28",
  "jest": "30.5.2",
  "jest-environment-jsdom": "30.5.2",
  "jsdom": "31.3.0",
  "rollup": "5.0.4",
  "typescript": "6.0.3",
  "typescript-newest": "npm:typescript@7.1.2",
  "typescript-oldest": `npm:typescript@${OLDEST_TYPESCRIPT}`,
  "vite": "8.4.4",
  "vitest": "5.1.2",
  "webpack": "5.114.1",
  "workerd": "1.20261211.1",
};

/** No telemetry, update checks or prompts. */
export const QUIET = {
  CI: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
};

export interface Project {
  readonly path: string;
  /** The Node 24 that runs the tools. */
  readonly node: string;
  /** Gives what a command prints; it must succeed. */
  run(command: string[], env?: Record<string, string>): Promise<string>;
  /** Starts a server, and waits until it prints its port: the first group of `portPattern`. */
  start(command: string[], portPattern: RegExp): Promise<{ url: string } & AsyncDisposable>;
  write(file: string, text: string): void;
}

export async function installProject(path: string): Promise<Project> {
  const inProject = (command: string[], env = {}) => run(path, command, { ...QUIET, ...env });
  const write = (file: string, text: string) => Deno.writeTextFileSync(`${path}/${file}`, text);
  await run(ROOT, ["deno", "task", "pack", path], QUIET);
  const dependencies = {
    "@cortado/compiler": "file:cortado-compiler.tgz",
    "@cortado/core": "file:cortado.tgz",
    ...TOOLS,
  };
  write("package.json", JSON.stringify({ type: "module", dependencies }));
  await inProject(["npm", "install", "--ignore-scripts"]);
  const fixtures = `${ROOT}tests/platforms/fixtures`;
  for (const { name } of Deno.readDirSync(fixtures)) {
    Deno.copyFileSync(`${fixtures}/${name}`, `${path}/${name}`);
  }
  writeProgram(path);
  writeEntriesProgram(path);
  const node = (await inProject(["npx", "-y", "node@24.21.0", "-p", "process.execPath"])).trim();
  return {
    path,
    node,
    run: inProject,
    start: (command, portPattern) => startServer(path, command, portPattern),
    write,
  };
}

async function startServer(cwd: string, [command, ...args]: string[], portPattern: RegExp) {
  const server = new Deno.Command(command!, {
    args,
    cwd,
    env: QUIET,
    stdin: "null",
    stdout: "piped",
    signal: AbortSignal.timeout(180_000),
  }).spawn();
  const port = Promise.withResolvers<string>();
  let hasEnded = false;
  async function watch() {
    let printed = "";
    for await (const text of server.stdout.pipeThrough(new TextDecoderStream())) {
      printed += text;
      const found = printed.match(portPattern);
      if (found) port.resolve(found[1]!);
    }
    await server.status;
    hasEnded = true;
    port.reject(new Error(`${command} ended before it listened:\n${printed}`));
  }
  const ended = watch();
  return {
    url: `http://127.0.0.1:${await port.promise}/`,
    async [Symbol.asyncDispose]() {
      if (!hasEnded) server.kill();
      await ended;
    },
  };
}
