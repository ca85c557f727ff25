/**
 * Ready-made collectors for `collect`. Arguments come in Java's order.
 *
 * @module
 */
export { collectingAndThen, filtering, flatMapping, mapping, teeing } from "./adapters.ts";
export { combining } from "./combining.ts";
export { joining, toArray, toSet } from "./containers.ts";
export { groupingBy, partitioningBy } from "./grouping.ts";
export { toMap, toObject } from "./indexing.ts";
export { averaging, counting, summarizing, summing } from "./numbers.ts";
export { quantile } from "./quantile.ts";
export { greatest, least } from "./ranking.ts";
export { maxBy, minBy, of, reducing } from "./reducing.ts";
