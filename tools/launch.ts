// Starts a Deno subcommand with the real @std or, where JSR is out of reach, with adapters.
import config from "../deno.json" with { type: "json" };

// Under "scopes", because `deno link` would make users install everything under "imports".
const DEPENDENCIES = config.scopes["./"];
const PROBE_TIMEOUT_MS = 20_000;

async function stdResolves(): Promise<boolean> {
  const packages = Object.values(DEPENDENCIES).filter((target) => target.startsWith("jsr:"));
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--no-config", "--quiet", ...packages],
    signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
  }).output();
  return success;
}

/** The flags that make `@std` imports work on this machine. */
export async function stdFlags(): Promise<string[]> {
  if (await stdResolves()) return [];
  console.error("JSR is out of reach: using the adapters in tools/std in place of @std.");
  // An import map replaces the one in deno.json, so it repeats the other entries.
  const imports = Object.fromEntries(
    Object.entries(DEPENDENCIES).map(([name, target]) => [
      name,
      name.startsWith("@std/") ? import.meta.resolve(`./std/${name.split("/").at(-1)}.ts`) : target,
    ]),
  );
  // In a workspace, Deno takes an import map only as a file.
  const path = Deno.makeTempFileSync({ prefix: "cortado-imports-", suffix: ".json" });
  Deno.writeTextFileSync(path, JSON.stringify({ imports }));
  addEventListener("unload", () => Deno.removeSync(path));
  return [`--import-map=${path}`];
}

/** Runs Deno on this terminal and gives its exit code. */
export async function runDeno(args: string[], cwd?: string): Promise<number> {
  const child = new Deno.Command(Deno.execPath(), { args, cwd }).spawn();
  return (await child.status).code;
}

if (import.meta.main) {
  const [subcommand = "help", ...rest] = Deno.args;
  Deno.exit(await runDeno([subcommand, ...await stdFlags(), ...rest]));
}
