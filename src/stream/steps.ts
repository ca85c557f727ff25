// Checks the arguments of each operation that several kinds of stream have, and makes its step.
import { checkCollector } from "../collectors/collector.ts";
import { checkFunction, checkOptionalFunction } from "../support/checks.ts";
import { checkComparator } from "../support/natural_order.ts";
import { keysOf } from "./containment.ts";
import { type Operation, type Step, step } from "./operation.ts";
import * as filtering from "./operations/filtering.ts";
import { gatherWith } from "./operations/gathering.ts";
import * as mapping from "./operations/mapping.ts";
import { always, firstFailing, firstPassing } from "./operations/searching.ts";
import * as slicing from "./operations/slicing.ts";
import * as sorting from "./operations/sorting.ts";
import * as terminals from "./operations/terminals.ts";

function calling(operation: Operation, callback: unknown, action: string): Step {
  return step(operation, checkFunction(callback, action));
}

function byMembership(operation: Operation, others: Iterable<unknown>, key: unknown): Step {
  const callback = checkOptionalFunction(key, "look for items");
  return step(operation, callback, keysOf(others, callback));
}

export const map = (mapper: unknown): Step => calling(mapping.map, mapper, "map items");
export const peek = (action: unknown): Step => calling(mapping.peek, action, "peek at items");
export const filter = (test: unknown): Step => calling(filtering.filter, test, "filter items");
export const takeWhile = (test: unknown): Step => calling(slicing.takeWhile, test, "take items");
export const dropWhile = (test: unknown): Step => calling(slicing.dropWhile, test, "drop items");
export const take = (count: number): Step =>
  step(slicing.take, undefined, slicing.toCount(count, "take items"));
export const drop = (count: number): Step =>
  step(slicing.drop, undefined, slicing.toCount(count, "drop items"));
export const distinct = (): Step => step(filtering.distinct);
export const distinctBy = (key: unknown): Step => calling(filtering.distinct, key, "drop repeats");
export const sorted = (compare: unknown): Step =>
  step(sorting.sorted, checkComparator(compare, "sort items"), Infinity);
export const removeAll = (others: Iterable<unknown>, key: unknown): Step =>
  byMembership(filtering.removeAll, others, key);
export const retainAll = (others: Iterable<unknown>, key: unknown): Step =>
  byMembership(filtering.retainAll, others, key);
export const gather = (gatherer: unknown): Step => step(gatherWith(gatherer), undefined, gatherer);

export const forEach = (action: unknown): Step => calling(terminals.forEach, action, "visit items");
export const find = (test: unknown = always): Step => calling(firstPassing, test, "find an item");
export const some = (test: unknown): Step => calling(firstPassing, test, "test items");
export const every = (test: unknown): Step => calling(firstFailing, test, "test items");
export const collect = (collector: unknown): Step =>
  step(terminals.collect, undefined, checkCollector(collector, "collect items"));
