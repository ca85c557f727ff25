import { type Callback, checkFunction, complaint, isObject } from "../support/checks.ts";

/** How another thread can make a value again. */
export type Recipe =
  | { readonly factory: Callback; readonly args: readonly unknown[]; library?: Library }
  | { readonly url: string; readonly name: string };

/** Lets the library's own values travel. It is large, so only what needs it imports it. */
export interface Library {
  /** An expression for a copy of the library. */
  readonly text: string;
  /** The keys that lead to `value` in that copy, if there are such. */
  pathOf(value: unknown): string[] | undefined;
  /** How a worker can make `value` again, if it is a pattern, a `Result` or the like. */
  recipeOf(value: object): Recipe | undefined;
}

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
 * Calls `factory(...args)` and remembers how. The factory is self-contained, or named in
 * workers/library.ts. Programs get the `portable` of workers/portable.ts, which adds the library.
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
