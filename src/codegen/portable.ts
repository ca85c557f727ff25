import { type Callback, checkFunction, complaint, isObject } from "../support/checks.ts";

/** How another thread can make a value again. */
export type Recipe =
  | { readonly factory: Callback; readonly args: readonly unknown[] }
  | { readonly url: string; readonly name: string };

export const recipes: WeakMap<object, Recipe> = new WeakMap();

/** The key of an `Origin`, on values that are made too often to afford an entry in `recipes`. */
export const ORIGIN: unique symbol = /* @__PURE__ */ Symbol();

/** Knows how a value was made. A copy of the value has the same origin, but no recipe. */
export interface Origin {
  recipeOf(value: object): Recipe | undefined;
}

/** How to make `value` again, if that is known. */
export function recipeOf(value: object): Recipe | undefined {
  // Vue gives out a Proxy for a plain object, and under this key the object itself.
  const made = (value as { __v_raw?: object }).__v_raw ?? value;
  return recipes.get(made) ?? (made as { [ORIGIN]?: Origin })[ORIGIN]?.recipeOf(made);
}

/**
 * Calls `factory(...args)` and remembers how, so that a worker can rebuild the result. This is how
 * a callback takes values with it: the factory must use only its arguments.
 *
 * @param factory Makes a function or an object. It travels as source text, and is called again in
 * each worker.
 * @param args Plain data, functions and other portable values. They are copied when a run starts.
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
  const action = "make a portable value";
  const checked = checkFunction(factory, action, "factory");
  const value = factory(...args);
  if (!isObject(value)) {
    throw new TypeError(complaint(action, "factory must return a function or object", value));
  }
  // A factory that only picks one of its arguments must not become that argument's recipe.
  if (!args.includes(value) && !recipes.has(value)) recipes.set(value, { factory: checked, args });
  return value;
}
