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
export { portable } from "./src/codegen/portable.ts";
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

export { match, matchBy } from "./src/match/match.ts";
export { MatchError } from "./src/match/match_error.ts";
export { matchValue } from "./src/match/match_value.ts";
export { matcher } from "./src/patterns/matcher.ts";
export { matches } from "./src/patterns/matches.ts";
export { switchOn } from "./src/patterns/switch_on.ts";
export { schemaOf, validate } from "./src/validation/validate.ts";
export type { StandardSchema } from "./src/support/standard_schema.ts";
export { ValidationError, type ValidationIssue } from "./src/support/validation_error.ts";
/**
 * Patterns for what a literal, an object, a tuple or a class cannot say. They serve in `matches`,
 * `switchOn`, `matcher` and `validate`.
 *
 * A pattern that is kept in a variable for reuse needs `as const`. Without it, TypeScript widens
 * `"circle"` to `string` and a tuple to an array, and no longer knows what the pattern matches.
 *
 * Every pattern made here has two methods, which come last in a chain:
 *
 * - `.nullable()` also matches null, as `P.nullable` does.
 * - `.optional()` also matches undefined and a missing field, as `P.optional` does.
 * - `.select(name?)` hands what matches to the guard and the handler, as `P.select` does.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const post = { title: P.string.minLength(1), tags: P.array(P.string), draft: P.optional(true) };
 * assert(matches(JSON.parse('{"title": "Hi", "tags": []}'), post));
 * ```
 */
export * as P from "./src/patterns/patterns.ts";
export type { Matcher } from "./src/patterns/types/matcher.ts";
export type { Switch } from "./src/patterns/types/switch.ts";
export type {
  BigIntPattern,
  LazyPattern,
  NumberPattern,
  StringPattern,
} from "./src/patterns/types/combinator.ts";
export type { Pattern } from "./src/patterns/types/pattern.ts";

export { type AnyClass, type NonSealed, nonSealed, permit, Sealed } from "./src/sealed/classes.ts";
export { isSealed, permittedSubclasses } from "./src/sealed/reflection.ts";
export { record } from "./src/sealed/record.ts";
export { sealed } from "./src/sealed/union.ts";
export type {
  Generic,
  GenericUnion,
  Infer,
  RecordOf,
  SealedType,
  SealedUnion,
  Variant,
} from "./src/sealed/union_types.ts";

export type { Collector } from "./src/collectors/collector.ts";
/**
 * Ready-made collectors, for a stream's `collect` and `aggregate`. A collector holds no state of
 * its own, so one can serve many runs. A `downstream` argument is another collector, to which this
 * one passes items on. Arguments come in Java's order.
 */
export * as Collectors from "./src/collectors/mod.ts";
export type { Summary } from "./src/collectors/summary.ts";
export { type AsyncSource, AsyncStream } from "./src/async/async_stream.ts";
export type { ChunkOptions } from "./src/async/chunks.ts";
export type { ConcurrentOptions } from "./src/async/map_concurrent.ts";
export type { LineOptions } from "./src/async/lines.ts";
export type { AsyncEmit } from "./src/async/emitting.ts";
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
export * as Gatherers from "./src/stream/gatherers.ts";
export type { Emit } from "./src/stream/stage.ts";
export type { Gatherer } from "./src/stream/stages/gather.ts";
export { mapMulti, Stream } from "./src/stream/stream.ts";
export type { Comparator } from "./src/support/comparator.ts";

export { ParallelStream } from "./src/parallel/parallel_stream.ts";
export { portableImport } from "./src/workers/portable_import.ts";
export { type ParallelOptions, type PoolOptions, WorkerPool } from "./src/workers/worker_pool.ts";

export { type Lazy, lazy, type ResettableLazy } from "./src/memo/lazy.ts";
export type {
  CacheStats,
  EvictionReason,
  MemoCache,
  Memoized,
  MemoizeOptions,
} from "./src/memo/memo_types.ts";
export { memoize } from "./src/memo/memoize.ts";
export { cacheOf, memoized } from "./src/memo/decorator.ts";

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

export { Optional, type OptionalMethods } from "./src/values/optional.ts";
export { Pair } from "./src/values/pair.ts";
export { Result, type ResultMethods } from "./src/values/result.ts";

export { type Assertions, assertions } from "./src/tasks/assertions.ts";
export { attempt, unchecked } from "./src/tasks/errors.ts";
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
