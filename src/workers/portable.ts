import { portable as withRecipe, recipes } from "../codegen/portable.ts";
import { LIBRARY } from "./library_recipes.ts";

/**
 * Calls `factory(...args)` and remembers how, so that a worker can rebuild the result. This is how
 * a callback takes values with it: the factory must use only its arguments.
 *
 * @param factory Makes a function or an object. It travels as source text, and is called again in
 * each worker.
 * @param args Plain data, functions, other portable values, and parts of this library such as
 * patterns, `validate` and `Stream`. They are copied when a run starts.
 * @returns What `factory` returns, which works on this thread as it is.
 * @throws {TypeError} If `factory` returns a primitive.
 *
 * @example
 * ```ts
 * import { portable } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const triple = portable((k) => (x: number) => x * k, 3);
 * assertEquals(triple(5), 15);
 * ```
 */
export function portable<Args extends unknown[], T extends object>(
  factory: (...args: Args) => T,
  ...args: Args
): T {
  const value = withRecipe(factory, ...args);
  const recipe = recipes.get(value);
  if (recipe && "factory" in recipe) recipe.library = LIBRARY;
  return value;
}
