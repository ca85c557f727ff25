import type { Hinted } from "../support/context_types.ts";
import { show } from "../support/show.ts";
import type { Arms, MissingArms, TableFaults, Tag, TagsOf, Verdict } from "./types/arms.ts";
import type { TableResult } from "./types/results.ts";
import { MatchError } from "./match_error.ts";

/**
 * Calls the handler named by the value's `kind`. Every variant needs one, unless `_` takes the
 * rest.
 *
 * @param handlers A function for each tag, which gets the value narrowed to that variant. `_` gets
 * the variants that have no handler. Without it, a missing variant is a compile error.
 * @returns What the handler returns.
 * @throws {MatchError} If the value is not an object, or no handler takes its tag, as when stored
 * data has drifted from its type.
 *
 * @example
 * ```ts
 * import { match } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Shape = { kind: "circle"; radius: number } | { kind: "rect"; width: number };
 * const width = (shape: Shape) =>
 *   match(shape, { circle: (c) => 2 * c.radius, rect: (r) => r.width });
 * assertEquals(width({ kind: "circle", radius: 2 }), 4);
 * ```
 */
export function match<T, K extends PropertyKey, H, R = unknown, Then = unknown>(
  this: NoInfer<Verdict<T, TableFaults<T, "kind", K, "No tag under 'kind': use matchBy">>>,
  value: T & { readonly kind: Tag },
  handlers: H & Arms<T, "kind", K, [], Hinted<R>> & NoInfer<MissingArms<TagsOf<T, "kind">, K>>,
): TableResult<H, K, R, Then> {
  return dispatch("kind", value, value?.kind, handlers) as never;
}

/**
 * Calls the handler named by the value's tag, as {@linkcode match} does, for unions whose tag is
 * under another key than `kind`.
 *
 * @param key The property that holds the tag, which is a string, number or boolean.
 * @param handlers A function for each tag, which gets the value narrowed to that variant. `_` gets
 * the variants that have no handler. Without it, a missing variant is a compile error.
 * @returns What the handler returns.
 * @throws {MatchError} If the value is not an object, or no handler takes its tag, as when stored
 * data has drifted from its type.
 *
 * @example
 * ```ts
 * import { matchBy } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Reply = { ok: true; body: string } | { ok: false; status: number };
 * const text = (reply: Reply) =>
 *   matchBy("ok", reply, { true: (r) => r.body, false: (r) => `error ${r.status}` });
 * assertEquals(text({ ok: false, status: 404 }), "error 404");
 * ```
 */
export function matchBy<
  Key extends PropertyKey,
  T,
  K extends PropertyKey,
  H,
  R = unknown,
  Then = unknown,
>(
  this: NoInfer<Verdict<T, TableFaults<T, Key, K, "No string, number or boolean under that key">>>,
  key: Key,
  value: T & NoInfer<Readonly<Record<Key, Tag>>>,
  handlers: H & Arms<T, Key, K, [], Hinted<R>> & NoInfer<MissingArms<TagsOf<T, Key>, K>>,
): TableResult<H, K, R, Then> {
  return dispatch(key, value, value?.[key], handlers) as never;
}

function dispatch(key: PropertyKey, value: unknown, tag: unknown, handlers: object): unknown {
  const handler = armOf(value, tag, handlers);
  if (typeof handler === "function") return handler(value);
  throw new MatchError(mismatch(key, value, tag, handlers, show), value);
}

/** What `handlers` has for `value`. */
export function armOf(value: unknown, tag: unknown, handlers: object): unknown {
  if (typeof value !== "object" || !value) return undefined;
  // Own keys only, so that a tag such as "toString" finds nothing on the prototype.
  const isTag = typeof tag === "string" || typeof tag === "number" || typeof tag === "boolean";
  const name = isTag && Object.hasOwn(handlers, tag as string) ? tag as string : "_";
  return (handlers as Record<string, unknown>)[name];
}

/** Says why nothing handles `value`. */
export function mismatch(
  key: PropertyKey,
  value: unknown,
  tag: unknown,
  handlers: object,
  describe: typeof show,
): string {
  const isPlain = typeof value === "string" || typeof value === "number" ||
    typeof value === "boolean";
  const problem = typeof value === "object" && value
    ? `no function handles ${String(key)} ${describe(tag)}${
      tag === undefined && key === "kind" ? " (for another key, use matchBy)" : ""
    }`
    : `it is not an object${isPlain ? " (use matchValue)" : ""}`;
  const handled = Object.keys(handlers).map((name) => describe(name)).join(", ");
  return `Cannot match ${describe(value)}: ${problem}: handled are ${handled}`;
}
