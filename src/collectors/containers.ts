import { code } from "../codegen/code.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import { complaint } from "../support/checks.ts";
import { collectingAndThen } from "./adapters.ts";
import type { BuiltInCollector } from "./collector.ts";
import { builtIn, defineCollector } from "./definition.ts";

const listing = /* @__PURE__ */ defineCollector({
  name: "array",
  create: () => ({
    init: (): unknown[] => [],
    add(items: unknown[], item: unknown): unknown[] {
      items.push(item);
      return items;
    },
    merge(left: unknown[], right: unknown[]): unknown[] {
      for (const item of right) left.push(item);
      return left;
    },
    finish: (items: unknown[]) => items,
  }),
  initCode: () => code`[]`,
  addCode: ({ state, item }) => code`${state}.push(${item});`,
});

/**
 * Collects the items into an array, in order.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.of(1, 2).collect(Collectors.toArray()), [1, 2]);
 * ```
 */
export function toArray<T>(): BuiltInCollector<T, T[]> {
  return builtIn(listing, []);
}

const deduplicating = /* @__PURE__ */ defineCollector({
  name: "set",
  create: (refuse: Refusals) => ({
    init: (): Set<unknown> => new Set(),
    add(items: Set<unknown>, item: unknown): Set<unknown> {
      refuse.addKey(items, item, "collect to a set");
      return items;
    },
    merge(left: Set<unknown>, right: Set<unknown>): Set<unknown> {
      for (const item of right) refuse.addKey(left, item, "collect to a set");
      return left;
    },
    finish: (items: Set<unknown>) => items,
  }),
  initCode: () => code`new Set()`,
  addCode: ({ state, item }) => code`refuse.addKey(${state}, ${item}, "collect to a set");`,
});

/** Collects the items into a `Set`, in first-seen order. */
export function toSet<T>(): BuiltInCollector<T, Set<T>> {
  return builtIn(deduplicating, [refusals]);
}

/** Joins the items as text, with `delimiter` between them and `prefix` and `suffix` around them. */
export function joining(
  delimiter = "",
  prefix = "",
  suffix = "",
): BuiltInCollector<unknown, string> {
  return collectingAndThen(
    toArray(),
    (items) => prefix + items.map(String).join(delimiter) + suffix,
  );
}

/** The collector behind the streams' `join`, which reads items as an array's `join` does. */
export function joiningAsArray(separator: unknown): BuiltInCollector<unknown, string> {
  if (typeof separator === "string") {
    return collectingAndThen(toArray(), (items) => items.join(separator));
  }
  const wanted = "separator must be a string (to join two streams, use innerJoin or leftJoin)";
  throw new TypeError(complaint("join items as text", wanted, separator));
}

/**
 * The class of a typed array `A`, such as `Float64Array`.
 * @internal
 */
export interface TypedArrayClass<A> {
  of(...items: never[]): A;
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
}

type Buffer = { items: Float64Array; length: number };

function createBuffering(typeName: string) {
  const Type = (globalThis as unknown as Record<string, typeof Float64Array>)[typeName]!;
  function reserve(buffer: Buffer, extra: number): void {
    if (buffer.length + extra <= buffer.items.length) return;
    const items = new Type(Math.max(buffer.length + extra, 2 * buffer.length));
    items.set(buffer.items);
    buffer.items = items;
  }
  return {
    init: (): Buffer => ({ items: new Type(8), length: 0 }),
    add(buffer: Buffer, item: unknown): Buffer {
      reserve(buffer, 1);
      buffer.items[buffer.length] = item as number;
      buffer.length++;
      return buffer;
    },
    merge(left: Buffer, right: Buffer): Buffer {
      reserve(left, right.length);
      left.items.set(right.items.subarray(0, right.length), left.length);
      left.length += right.length;
      return left;
    },
    finish: ({ items, length }: Buffer) => items.slice(0, length),
  };
}

const buffering = /* @__PURE__ */ defineCollector({
  name: "buffer",
  create: createBuffering,
  addCode: ({ state, item, self }) =>
    code`if (${state}.length < ${state}.items.length) ${state}.items[${state}.length++] = ${item};
      else ${self}.add(${state}, ${item});`,
});

/** The collector behind the streams' `toTypedArray`. */
export function toTypedArray<T, A>(type: TypedArrayClass<A>): BuiltInCollector<T, A> {
  if (!type?.BYTES_PER_ELEMENT || (globalThis as Record<string, unknown>)[type.name] !== type) {
    throw new TypeError(
      complaint("make a typed array", "expected a class such as Float64Array", type),
    );
  }
  return builtIn(buffering, [type.name]);
}
