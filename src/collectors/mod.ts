/**
 * Ready-made collectors for `collect`. Arguments come in Java's order.
 *
 * @module
 */
export { collectingAndThen, filtering, flatMapping, mapping, teeing } from "./adapters.ts";
export { joining, toArray, toSet } from "./containers.ts";
export { groupingBy, partitioningBy, toMap } from "./grouping.ts";
export { averaging, counting, summarizing, summing } from "./numbers.ts";
export { maxBy, minBy, of, reducing } from "./reducing.ts";
