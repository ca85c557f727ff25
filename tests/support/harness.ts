import { assert } from "@std/assert";
import { fileURLToPath } from "node:url";
import { codegenStatus, configureCodegen } from "../../mod.ts";
import { CALL_COUNT, compilerFlags, LOG_VARIABLE } from "../../tools/compiled/flags.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MOD_URL = new URL("../../mod.ts", import.meta.url).href;
/** Whether this is the run of `deno task test:compiled`. */
const IS_COMPILED = Deno.env.has(LOG_VARIABLE);
export const SEED = 20261221;
export const ENGINES = ["off", "always"] as const;

/** Runs `body` with code generation off, or always on. */
export function withEngine<T>(mode: "off" | "always", body: () => T): T {
  const before = codegenStatus();
  configureCodegen({ mode, limit: 1_000_000 });
  try {
    return body();
  } finally {
    configureCodegen(before);
  }
}

/** What a test expects plain, and what it expects of a compiled site, which generates nothing. */
export function plainOrCompiled<T>(plain: T, compiled: T): T {
  return IS_COMPILED ? compiled : plain;
}

/** Code from the compiler stands in for generated code, so in a compiled run its calls count too. */
function codeCount(): number {
  return codegenStatus().generated + (Reflect.get(globalThis, CALL_COUNT) ?? 0);
}

/** Fails unless `body` made the library generate code, or ran compiled sites. */
export async function assertGenerates(body: () => unknown, atLeast = 1) {
  const before = codeCount();
  await body();
  const generated = codeCount() - before;
  assert(generated >= atLeast, `expected ${atLeast} generated functions: there were ${generated}`);
}

export function testBothEngines(name: string, body: () => void) {
  Deno.test(`${name} (codegen off)`, () => withEngine("off", body));
  Deno.test(`${name} (codegen always)`, () => assertGenerates(() => withEngine("always", body)));
}

export async function deno(args: string[], { cwd = ROOT, input = "" } = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd,
    env: { NO_COLOR: "1", INIT_CWD: cwd },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    signal: AbortSignal.timeout(120_000),
  }).spawn();
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    new Blob([input]).stream().pipeTo(child.stdin).catch(() => {}),
  ]);
  const decoder = new TextDecoder();
  return { code, out: decoder.decode(stdout), err: decoder.decode(stderr) };
}

/** Runs a script that sees the library as `C`, in a process with no permissions. */
export async function runScript(
  script: string,
  flags: string[] = [],
  preamble = `import * as C from ${JSON.stringify(MOD_URL)};`,
) {
  using folder = tempFolder();
  const path = `${folder.path}/script.ts`;
  Deno.writeTextFileSync(path, `${preamble}\n${script}`);
  // The compiler finds the core and its own dependencies by the workspace's configuration.
  const compiler = IS_COMPILED ? [`--config=${ROOT}deno.json`, ...compilerFlags(flags)] : [];
  return await deno(["run", "--no-prompt", ...compiler, ...flags, path]);
}

export function tempFolder() {
  const path = Deno.makeTempDirSync({ prefix: "cortado-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Collects garbage and lets finalizers run. */
export async function collectGarbage() {
  for (let i = 0; i < 3; i++) {
    await sleep();
    (globalThis as unknown as { gc(): void }).gc();
  }
  await sleep();
}

/** Text that would break out of a string, a template or a comment if it were not quoted. */
export const HOSTILE = [
  '"',
  "'",
  "`${x}`",
  "\n",
  "\u2028",
  "*/",
  "\\",
  "__proto__",
  '"); throw 1; ("',
];

/** Gets bad input past the type checker. */
export const bad = (value: unknown) => value as never;
