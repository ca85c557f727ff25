// The collectors behind terminal operations that `Collectors` does not offer.
import { code } from "../codegen/code.ts";
import { complaint } from "../support/checks.ts";
import { collectingAndThen } from "./adapters.ts";
import type { BuiltInCollector } from "./collector.ts";
import { toArray } from "./containers.ts";
import { builtIn, defineCollector } from "./definition.ts";

/** The state of a collector that keeps one value. */
export type Kept = { found: boolean; value: unknown };

const keepingLast = /* @__PURE__ */ defineCollector({
  name: "last",
  create: () => ({
    init: (): Kept => ({ found: false, value: undefined }),
    add(last: Kept, item: unknown): Kept {
      last.found = true;
      last.value = item;
      return last;
    },
    merge: (left: Kept, right: Kept): Kept => right.found ? right : left,
    finish: (last: Kept) => last.value,
  }),
  addCode: ({ state, item }) =>
    code`${state}.found = true;
      ${state}.value = ${item};`,
});

/** The collector behind the streams' `last`. */
export function lastOne<T>(): BuiltInCollector<T, T | undefined> {
  return builtIn(keepingLast, []);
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
