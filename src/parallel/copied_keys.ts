// Workers see copies, and a copy of an object equals no other. So keys there must be primitives.
import { portable } from "../codegen/portable.ts";
import { refusals } from "../codegen/refusals.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import { keyRules } from "../collectors/keys.ts";
import { checkOptionalFunction, complaint, isObject } from "../support/checks.ts";

function refuseObject(key: unknown, action: string): void {
  if (!isObject(key)) return;
  refusals.promise(key, action);
  const wanted = "workers compare copies, so use a string or a number for each, such as an id";
  throw new TypeError(complaint(`${action} in parallel`, wanted, key));
}

export function refuseObjects(keys: Iterable<unknown>, action: string): void {
  for (const key of keys) refuseObject(key, action);
}

/** Where dates compare by their time, copies of them do too. */
export function refuseObjectsButDates(keys: Iterable<unknown>, action: string): void {
  for (const key of keys) refuseObject(keyRules.comparable(key), action);
}

function checkMergedKey(key: unknown, action: string): void {
  const takesDates = action === "group items" || action === "aggregate items";
  refuseObject(takesDates ? keyRules.comparable(key) : key, action);
}

/** Merges two states from workers, and refuses an object as a key at any depth of the collector. */
export function mergeCopies(collector: AnyCollector, left: unknown, right: unknown): unknown {
  refusals.checkKey = checkMergedKey;
  try {
    return collector.merge!(left, right);
  } finally {
    refusals.checkKey = undefined;
  }
}

/** The keys of the items that a search is for, with dates from a key function as strings. */
export function wantedKeys(items: Iterable<unknown>, key: unknown): Set<unknown> {
  const action = "look for items";
  const keyOf = checkOptionalFunction(key, action);
  const keys = new Set<unknown>();
  for (const item of items) {
    refusals.addKey(keys, keyOf ? keyRules.comparable(keyOf(item)) : item, action);
  }
  refuseObjects(keys, action);
  return keys;
}

export function asComparable(): (key: unknown) => unknown {
  return portable(({ comparable }) => (key: unknown) => comparable(key), keyRules);
}

export function isAmong(keys: Set<unknown>): (key: unknown) => boolean {
  return portable((keys) => (key: unknown) => keys.has(key), keys);
}
