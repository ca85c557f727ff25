/**
 * Sealed types, exhaustive pattern matching, lazy streams and memoization, at the speed of a
 * hand-written loop.
 *
 * @example
 * ```ts
 * import { match, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * type Shape = { kind: "square"; side: number } | { kind: "rect"; width: number; height: number };
 * const shapes: Shape[] = [{ kind: "square", side: 2 }, { kind: "rect", width: 2, height: 3 }];
 * const area = Stream.from(shapes)
 *   .map((shape) => match(shape, { square: (s) => s.side ** 2, rect: (r) => r.width * r.height }))
 *   .sum();
 * assertEquals(area, 10);
 * ```
 *
 * @module
 */
export * from "./src/entries/match.ts";
export * from "./src/entries/patterns.ts";
export * from "./src/entries/stream.ts";
export * from "./src/entries/async.ts";
export * from "./src/entries/memo.ts";
export * from "./src/entries/result.ts";

export {
  type CodegenOptions,
  type CodegenStatus,
  codegenStatus,
  configureCodegen,
} from "./src/codegen/settings.ts";

export { defineHidden, type HiddenModule, type HiddenOptions } from "./src/hidden/define_hidden.ts";
export {
  defineIsolated,
  type IsolatedModule,
  type IsolatedOptions,
  type Remote,
} from "./src/hidden/define_isolated.ts";
export type { ModuleOptions } from "./src/hidden/module_source.ts";

export { ParallelStream } from "./src/parallel/parallel_stream.ts";
export { portable } from "./src/workers/portable.ts";
export { portableImport } from "./src/workers/portable_import.ts";
export type { ParallelOptions } from "./src/workers/pools.ts";
export { type PoolOptions, WorkerPool } from "./src/workers/worker_pool.ts";

/**
 * Comparators for `sorted`, `min`, `max` and `Array.prototype.sort`. Each is a consistent order,
 * and says where it puts missing values. `Array.prototype.sort` puts undefined items last without
 * asking the comparator; a stream's `sorted` asks.
 *
 * A stream's `min` and `max` pass over missing values with all of these, unless `nullsFirst` or
 * `nullsLast` says where they go.
 *
 * @example
 * ```ts
 * import { Comparators, Stream } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const { by, chain, reversed, strings } = Comparators;
 * const order = chain<string>(reversed(by((s) => s.length)), strings({ ignoreCase: true }));
 * assertEquals(Stream.of("B", "cc", "a").sorted(order).toArray(), ["cc", "a", "B"]);
 * ```
 */
export * as Comparators from "./src/functions/comparators.ts";
export { compose, pipe, repeat } from "./src/functions/composition.ts";
export {
  allOf,
  anyOf,
  explain,
  type Explanation,
  isEqual,
  named,
  not,
} from "./src/functions/predicates.ts";

export { Pair } from "./src/values/pair.ts";
export { type Assertions, assertions } from "./src/tasks/assertions.ts";
export { unchecked } from "./src/tasks/errors.ts";
export {
  type DeferredLogger,
  deferredLogger,
  type LogLevel,
  type LogSink,
} from "./src/tasks/logging.ts";
export { Mutex } from "./src/tasks/mutex.ts";
export { doInOrder, doInParallel, doThen } from "./src/tasks/tasks.ts";

export { parseDouble, parseInteger } from "./src/text/parse_numbers.ts";
export { type ParseOptions, parseText, type RejectedItem } from "./src/text/parse_text.ts";

/**
 * Ready-made functions for `transform`, kernels for `convolve` and samplers for `sample`. All work
 * in parallel, and all but `blur` and `frame` keep alpha.
 *
 * @example
 * ```ts
 * import { Filters, transform } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const pixel = { width: 1, height: 1, data: [10, 20, 30, 255] };
 * const filter = Filters.chain(Filters.brighten(2), Filters.invert());
 * assertEquals([...transform(pixel, filter).data], [235, 215, 195, 255]);
 * ```
 */
export * as Filters from "./src/image/filters.ts";
export type {
  Color,
  ColorTransformer,
  ImageLike,
  Kernel,
  PixelReader,
  Sampler,
  Size,
} from "./src/image/image_types.ts";
export { LatentImage, transform } from "./src/image/latent_image.ts";
