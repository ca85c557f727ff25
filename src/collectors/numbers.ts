import { code } from "../codegen/code.ts";
import { type AddCode, builtIn, type Collector } from "./collector.ts";

const countCode: AddCode = ({ state }) => code`${state}++;`;

/**
 * Counts the items.
 *
 * @example
 * ```ts
 * import { Collectors, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(Stream.from("abc").collect(Collectors.counting()), 3);
 * ```
 */
export function counting<T>(): Collector<T, number> {
  return builtIn(
    (): Collector<T, number, number> => ({
      init: () => 0,
      add: (count) => count + 1,
      merge: (left, right) => left + right,
      finish: (count) => count,
    }),
    [],
    countCode,
  );
}
