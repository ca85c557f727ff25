// Collectors that keep one value for each key.
import { code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import { type Callback, checkFunction, checkOptionalFunction } from "../support/checks.ts";
import { show } from "../support/show.ts";
import type { BuiltInCollector } from "./collector.ts";
import { builtIn, defineCollector } from "./definition.ts";

type Entries = Map<unknown, unknown>;

function createIndexing(
  keyOf: Callback,
  mapper: Callback,
  merge: Callback | undefined,
  target: "a map" | "an object",
  refuse: Refusals,
  describe: typeof show,
) {
  const action = `collect to ${target}`;
  /** The key as the target will hold it, so that 1 and "1" are found to be one property. */
  function held(key: unknown): unknown {
    refuse.promise(key, action);
    if (target === "a map" || typeof key === "string" || typeof key === "symbol") return key;
    if (typeof key === "number") return String(key);
    throw new TypeError(
      `Cannot ${action}: a key must be a string, number or symbol (toMap takes any): ` +
        `received ${describe(key)}`,
    );
  }
  function put(entries: Entries, key: unknown, value: unknown): void {
    if (!entries.has(key)) {
      refuse.setEntry(entries, key, value, action);
    } else if (merge) {
      entries.set(key, merge(entries.get(key), value));
    } else {
      throw new RangeError(
        `Cannot ${action}: key ${describe(key)} has both ${describe(entries.get(key))} ` +
          `and ${describe(value)}: pass a merge function`,
      );
    }
  }
  return {
    keyOf,
    mapper,
    held,
    put,
    init: (): Entries => new Map(),
    add(entries: Entries, item: unknown): Entries {
      const key = held(keyOf(item));
      put(entries, key, mapper(item));
      return entries;
    },
    merge(left: Entries, right: Entries): Entries {
      for (const [key, value] of right) put(left, key, value);
      return left;
    },
    finish: (entries: Entries) =>
      target === "a map" ? entries : Object.fromEntries(entries as Map<string, unknown>),
  };
}

const indexing = /* @__PURE__ */ defineCollector({
  name: "entries",
  create: createIndexing,
  callbacks: ["keyOf", "mapper"],
  initCode: () => code`new Map()`,
  addCode({ state, item, self, callbacks, name }) {
    const key = name("key");
    return code`const ${key} = ${self}.held(${callbacks.keyOf}(${item}));
      ${self}.put(${state}, ${key}, ${callbacks.mapper}(${item}));`;
  },
});

/**
 * Collects the items into a `Map` with one value for each key, in first-seen order.
 *
 * @param key Gives an item's key. An array, a date or another object equals only itself.
 * @param merge Combines the earlier value with the later when a key comes again. In a parallel
 * stream it must be associative.
 * @throws {RangeError} While collecting, if a key comes again and there is no `merge`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const byInitial = Stream.of("ant", "ape", "bee")
 *   .collect(Collectors.toMap((s) => s[0], (s) => s, (a, b) => `${a} ${b}`));
 * assertEquals(byInitial, new Map([["a", "ant ape"], ["b", "bee"]]));
 * ```
 */
export function toMap<T, K, V>(
  key: (item: T) => K,
  value: (item: T) => V,
  merge?: (earlier: V, later: V) => NoInfer<V>,
): BuiltInCollector<T, Map<K, V>> {
  return indexed(key, value, merge, "a map");
}

/**
 * Collects the items into a plain object with one value for each key. A key such as `"__proto__"`
 * is an ordinary property.
 *
 * @param key Gives an item's key. The number `1` and the string `"1"` are the same key.
 * @param merge Combines the earlier value with the later when a key comes again. In a parallel
 * stream it must be associative.
 * @throws {TypeError} While collecting, if a key is not a string, number or symbol.
 * @throws {RangeError} While collecting, if a key comes again and there is no `merge`.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const lengths = Stream.of("ant", "wasp").collect(Collectors.toObject((s) => s, (s) => s.length));
 * assertEquals(lengths, { ant: 3, wasp: 4 });
 * ```
 */
export function toObject<T, K extends PropertyKey, V>(
  key: (item: T) => K,
  value: (item: T) => V,
  merge?: (earlier: V, later: V) => NoInfer<V>,
): BuiltInCollector<T, SomeOf<K, V>> {
  return indexed(key, value, merge, "an object");
}

/**
 * No item may have had a given key, so keys that are literals are optional.
 * @internal
 */
type SomeOf<K extends PropertyKey, V> = Record<never, never> extends Record<K, V> ? Record<K, V>
  : Partial<Record<K, V>>;

function indexed<T, R>(
  key: unknown,
  value: unknown,
  merge: unknown,
  target: "a map" | "an object",
): BuiltInCollector<T, R> {
  const action = `collect to ${target}`;
  return builtIn(indexing, [
    checkFunction(key, action, "key"),
    checkFunction(value, action, "value"),
    checkOptionalFunction(merge, action, "merge"),
    target,
    refusals,
    show,
  ]);
}
