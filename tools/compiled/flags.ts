// Lets every process of a compiled test run load the compiler, and log what it rewrote.

/** Holds the log's path while the tests run compiled. */
export const LOG_VARIABLE = "CORTADO_SITE_LOG";
/** The global that counts calls of the functions which the compiler has added to tests. */
export const CALL_COUNT = "cortadoCompiledCalls";

/** What to add to the `flags` of `deno run` or `deno test`; nothing in a plain run. */
export function compilerFlags(flags: string[], log = Deno.env.get(LOG_VARIABLE)): string[] {
  if (log === undefined) return [];
  // In the URL, because the process may have no permission to read the variable.
  const hook = new URL(`logging_hook.ts?${new URLSearchParams({ log })}`, import.meta.url);
  const mayWrite = flags.some((flag) => ["-A", "--allow-all", "--allow-write"].includes(flag));
  return [`--import=${hook}`, ...mayWrite ? [] : [`--allow-write=${log}`]];
}
