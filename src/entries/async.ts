/**
 * Streams whose items or callbacks must be waited for.
 *
 * @module
 */
export { type AsyncSource, AsyncStream } from "../async/async_stream.ts";
export type { ChunkOptions } from "../async/chunks.ts";
export type { MapParallelOptions } from "../async/map_parallel.ts";
export type { ConcurrentOptions } from "../async/map_concurrent.ts";
export type { LineOptions } from "../text/line_reader.ts";
export type { AsyncEmit } from "../async/emitting.ts";
