/**
 * Lazy streams, with their collectors and gatherers.
 *
 * @module
 */
export type { Collector } from "../collectors/collector.ts";
/**
 * Ready-made collectors, for a stream's `collect` and `aggregate`. A collector holds no state of
 * its own, so one can serve many runs. A `downstream` argument is another collector, to which this
 * one passes items on. Arguments come in Java's order.
 */
export * as Collectors from "../collectors/mod.ts";
export type { Summary } from "../collectors/summary.ts";
/**
 * Ready-made stages for `gather`.
 *
 * @example
 * ```ts
 * import { Gatherers, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const numbers = Stream.of(1, 2, 3);
 * assertEquals(numbers.gather(Gatherers.windowFixed(2)).toArray(), [[1, 2], [3]]);
 * assertEquals(numbers.gather(Gatherers.windowSliding(2)).toArray(), [[1, 2], [2, 3]]);
 * assertEquals(numbers.gather(Gatherers.scan(() => 0, (sum, n) => sum + n)).toArray(), [1, 3, 6]);
 * ```
 */
export * as Gatherers from "../stream/gatherers.ts";
export type { Emit } from "../stream/stage.ts";
export type { Gatherer } from "../stream/stages/gather.ts";
export { mapMulti, Stream } from "../stream/stream.ts";
export type { Comparator } from "../support/comparator.ts";
