/**
 * Ready-made collectors for `collect`. Arguments come in Java's order.
 *
 * @module
 */
export { mapping } from "./adapters.ts";
export { toArray } from "./containers.ts";
export { groupingBy } from "./grouping.ts";
export { counting } from "./numbers.ts";
