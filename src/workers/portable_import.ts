import { recipes } from "../codegen/portable.ts";
import { complaint } from "../support/checks.ts";

/**
 * Imports a function from your own module, in a form that workers import too. Unlike a callback
 * that travels as text, it can use the rest of its module and that module's imports.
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
  const task: unknown = (await import(String(url)))[name];
  if (typeof task !== "function") {
    throw new TypeError(
      complaint(action, `export ${JSON.stringify(name)} of ${url} must be a function`, task),
    );
  }
  recipes.set(task, { url: String(url), name });
  return task as F;
}
