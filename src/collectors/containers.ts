import { code } from "../codegen/code.ts";
import { type AddCode, builtIn, type Collector } from "./collector.ts";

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
export function toArray<T>(): Collector<T, T[]> {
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
