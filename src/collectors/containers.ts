import { code } from "../codegen/code.ts";
import { complaint } from "../support/checks.ts";
import { collectingAndThen } from "./adapters.ts";
import { type AddCode, builtIn, type BuiltInCollector, type Collector } from "./collector.ts";

const pushCode: AddCode = ({ state, item }) => code`${state}.push(${item});`;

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
  return builtIn(
    (): Collector<T, T[], T[]> => ({
      init: () => [],
      add: (items, item) => (items.push(item), items),
      merge(left, right) {
        for (const item of right) left.push(item);
        return left;
      },
      finish: (items) => items,
    }),
    [],
    pushCode,
  );
}

const addToSetCode: AddCode = ({ state, item }) => code`${state}.add(${item});`;

/** Collects the items into a `Set`, in first-seen order. */
export function toSet<T>(): BuiltInCollector<T, Set<T>> {
  return builtIn(
    (): Collector<T, Set<T>, Set<T>> => ({
      init: () => new Set(),
      add: (items, item) => items.add(item),
      merge(left, right) {
        for (const item of right) left.add(item);
        return left;
      },
      finish: (items) => items,
    }),
    [],
    addToSetCode,
  );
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

const buffering = (typeName: string) => {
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
      buffer.items[buffer.length++] = item as number;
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
};

const bufferCode: AddCode = ({ state, item, self }) =>
  code`if (${state}.length < ${state}.items.length) ${state}.items[${state}.length++] = ${item};
    else ${self}.add(${state}, ${item});`;

/** The collector behind the streams' `toTypedArray`. */
export function toTypedArray<T, A>(type: TypedArrayClass<A>): BuiltInCollector<T, A> {
  if (!type?.BYTES_PER_ELEMENT || (globalThis as Record<string, unknown>)[type.name] !== type) {
    throw new TypeError(
      complaint("make a typed array", "expected a class such as Float64Array", type),
    );
  }
  return builtIn(buffering, [type.name], bufferCode);
}
