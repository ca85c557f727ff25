import { type Callback, complaint, isObject } from "../support/checks.ts";
import type { MemoCache, Memoized, MemoizeOptions } from "./memo_types.ts";
import { memoize } from "./memoize.ts";
import { checkRepeatable } from "./one_shot.ts";
import { checkOptions } from "./options.ts";

/** @internal */
export type MemberContext = { readonly kind: "method" | "getter"; readonly name: string | symbol };

/** For each decorated member, what gives an instance's own memoized function. */
const finders = new WeakMap<object, (instance: unknown) => Memoized<Callback>>();

function decorate(
  member: unknown,
  context: MemberContext,
  options: MemoizeOptions<unknown[]>,
): Callback {
  // The older kind of decorator gets the member's name where the standard kind gets a context.
  if (typeof context === "string" || typeof context === "symbol") {
    throw new TypeError(
      `Cannot memoize ${String(context)}: @memoized is a standard decorator: ` +
        "turn off experimentalDecorators, or wrap the function with memoize()",
    );
  }
  if (context?.kind !== "method" && context?.kind !== "getter") {
    throw new TypeError(
      complaint(
        "memoize a member",
        "it must be a method or getter, under standard decorators",
        context?.kind,
      ),
    );
  }
  checkRepeatable(member, `memoize ${String(context.name)}`, "the member");
  const byInstance = new WeakMap<object, Memoized<Callback>>();
  function find(instance: unknown): Memoized<Callback> {
    const found = byInstance.get(instance as object);
    if (found) return found;
    if (!isObject(instance)) {
      throw new TypeError(
        complaint(`call ${String(context.name)}`, "this must be an object", instance),
      );
    }
    // Vue's proxies name their target, so that both can have the same cache.
    const target = instance.__v_raw;
    const isProxy = isObject(target) && target !== instance;
    const created = isProxy ? find(target) : memoize(member as Callback, options);
    byInstance.set(instance, created);
    return created;
  }
  function decorated(this: unknown, ...args: unknown[]): unknown {
    return find(this).apply(this, args);
  }
  finders.set(decorated, find);
  const { name, length } = member as Callback;
  return Object.defineProperties(decorated, { name: { value: name }, length: { value: length } });
}

/**
 * A standard decorator that memoizes a method or getter, with one cache for each instance.
 * `cacheOf` gives that cache. Arguments make the key as they do for `memoize`.
 *
 * @throws {TypeError} If the member is no method or getter, is a generator, or is compiled with
 * `experimentalDecorators`.
 *
 * @example
 * ```ts
 * import { cacheOf, memoized } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Shop {
 *   @memoized({ maxSize: 100 })
 *   price(item: string) {
 *     return item.length;
 *   }
 * }
 * const shop = new Shop();
 * assertEquals([shop.price("tea"), shop.price("tea")], [3, 3]);
 * assertEquals(cacheOf(shop, "price").stats.hits, 1);
 * ```
 */
export function memoized<F extends (...args: never) => unknown>(
  member: F,
  context: MemberContext,
): F;
/**
 * Makes a standard decorator that memoizes a method or getter, with one cache for each instance.
 * `cacheOf` gives that cache.
 *
 * @param options Those of `memoize`. A limit such as `maxSize` holds for each instance by itself.
 * @throws {RangeError} If `maxSize` or a duration is out of range.
 */
export function memoized<Args extends unknown[] = never, Result = unknown>(
  options?: MemoizeOptions<Args, Result>,
): <F extends (...args: never) => Result>(member: F, context: MemberContext) => F;
/** @ignore */
export function memoized(first?: object, context?: MemberContext): unknown {
  if (context !== undefined) return decorate(first, context, {});
  const options = checkOptions(first);
  return (member: unknown, context: MemberContext) => decorate(member, context, options);
}

/**
 * The cache that `instance` has for a member decorated with {@linkcode memoized}.
 *
 * @param member The name of the method or getter.
 * @returns The live cache, which is empty if the member has not been used yet.
 * @throws {TypeError} If the member is not decorated.
 */
export function cacheOf<T extends object, K extends keyof T>(
  instance: T,
  member: K,
): MemoCache<T[K] extends (...args: infer Args) => unknown ? Args : []> {
  for (let owner = instance; owner; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, member);
    const find = finders.get(property?.get ?? property?.value);
    if (find) return find(instance).cache;
  }
  throw new TypeError(complaint("find a cache", "the member must be @memoized", member));
}
