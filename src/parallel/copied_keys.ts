// Workers see copies, and a copy of an object equals no other. So keys there must be primitives.
import { portable } from "../codegen/portable.ts";
import { refusals } from "../codegen/refusals.ts";
import { checkOptionalFunction, complaint, isObject } from "../support/checks.ts";

export function refuseObjects(keys: Iterable<unknown>, action: string): void {
  for (const key of keys) {
    if (!isObject(key)) continue;
    refusals.promise(key, action);
    const wanted = "workers compare copies, so use a string or a number for each, such as an id";
    throw new TypeError(complaint(`${action} in parallel`, wanted, key));
  }
}

/** The keys of the items that a search is for. */
export function wantedKeys(items: Iterable<unknown>, key: unknown): Set<unknown> {
  const action = "look for items";
  const keyOf = checkOptionalFunction(key, action);
  const keys = new Set<unknown>();
  for (const item of items) refusals.addKey(keys, keyOf ? keyOf(item) : item, action);
  refuseObjects(keys, action);
  return keys;
}

export function isAmong(keys: Set<unknown>): (key: unknown) => boolean {
  return portable((keys) => (key: unknown) => keys.has(key), keys);
}
