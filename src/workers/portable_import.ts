import { recipes } from "../codegen/portable.ts";
import { complaint } from "../support/checks.ts";
import { IMPORT_TEXT } from "./source_text.ts";

type Exports = Record<string, unknown>;

/** A loaded module is imported at once. Many short waits, so that a busy thread does not count. */
const SELF_IMPORT_WAITS = 20;
const SELF_IMPORT_WAIT_MS = 50;

async function importModule(url: string): Promise<Exports> {
  if (!("Deno" in globalThis && /^https?:/i.test(url))) {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
  }
  // Deno lets no module from JSR import a remote one. It still asks for the user's permission.
  const importer = await importModule(`data:text/javascript,export default ${IMPORT_TEXT}`);
  return await (importer.default as typeof importModule)(url);
}

/** Whether code of the module at `url` is among the callers. */
function isCalledFrom(url: URL): boolean {
  const { stack = "" } = new Error();
  const places = url.protocol === "file:"
    ? [url.href, `(${url.pathname}`, ` ${url.pathname}`]
    : [url.href];
  return places.some((place) => stack.includes(`${place}:`));
}

/** An import waits for the module's top-level code, which may be waiting for the import. */
async function importCaller(url: string): Promise<Exports> {
  let timer: ReturnType<typeof setInterval> | undefined;
  const deadlock = new Promise<never>((_, reject) => {
    let waits = 0;
    timer = setInterval(() => {
      waits++;
      if (waits < SELF_IMPORT_WAITS) return;
      reject(
        new TypeError(
          `Cannot import a task: ${url} imports itself during its own top-level await, ` +
            "and each waits for the other: move the task to a module of its own",
        ),
      );
    }, SELF_IMPORT_WAIT_MS);
  });
  try {
    return await Promise.race([importModule(url), deadlock]);
  } finally {
    clearInterval(timer);
  }
}

/**
 * Imports a function from your own module, in a form that workers import too. Unlike a callback
 * that travels as text, it can use the rest of its module and that module's imports.
 *
 * @param url An absolute URL, such as `import.meta.resolve` gives. Each worker runs that module's
 * top-level code, so give the task a module of its own.
 * @param name The export to take, which is `"default"` by default.
 * @returns The exported function, which also works on this thread.
 * @throws {TypeError} As a rejection, if `url` is relative, or the export is not a function.
 *
 * @example
 * ```ts
 * import { portableImport, WorkerPool } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * // Usually `import.meta.resolve("./tasks.ts")`.
 * const url = "data:text/javascript,const k = 3; export const scale = (x) => x * k;";
 * const scale = await portableImport<(x: number) => number>(url, "scale");
 * await using pool = new WorkerPool();
 * assertEquals(await pool.run(scale, 5), 15);
 * ```
 */
export async function portableImport<F extends (...args: never) => unknown>(
  url: string | URL,
  name = "default",
): Promise<F> {
  const action = "import a task";
  if (!URL.canParse(url)) {
    throw new TypeError(
      complaint(action, "url must be absolute, as import.meta.resolve gives", url),
    );
  }
  const load = isCalledFrom(new URL(url)) ? importCaller : importModule;
  const task = (await load(String(url)))[name];
  if (typeof task !== "function") {
    throw new TypeError(
      complaint(action, `export ${JSON.stringify(name)} of ${url} must be a function`, task),
    );
  }
  recipes.set(task, { url: String(url), name });
  return task as F;
}
