// Gathers the values of many Results, or of many Optionals.
import { isPlainObject } from "../support/brands.ts";
import { complaint, isObject, isThenable } from "../support/checks.ts";
import { show } from "../support/show.ts";

/** What `combineAll` needs to know about one kind of container. */
export interface Containers<C> {
  /** As in "a Result". */
  readonly one: string;
  /** As in "Results". */
  readonly many: string;
  is(value: unknown): value is C;
  of(value: unknown): C;
}

/**
 * The first container that has no value, or else one with all values, in an array or a record. With
 * `onEmpty`, each without a value goes there instead, and the reading goes on.
 */
export function combineAll<C extends object>(
  items: unknown,
  containers: Containers<C>,
  onEmpty?: (item: C) => void,
): C {
  const action = `combine ${containers.many}`;
  // One container is iterable itself, and a failure would pass for an empty list.
  if (!isObject(items) || isLoneContainer(items) || !isCollection(items)) {
    throw new TypeError(complaint(action, "expected an iterable or a record of them", items));
  }
  const keys = Symbol.iterator in items ? undefined : enumerableKeys(items);
  const values: unknown[] = [];
  for (const item of keys?.map((key) => items[key]) ?? items as unknown as Iterable<unknown>) {
    if (!containers.is(item)) {
      const place = keys ? `field ${show(keys[values.length])}` : `item ${values.length}`;
      const advice = isThenable(item) ? ", so await it first" : "";
      throw new TypeError(complaint(action, `${place} must be ${containers.one}${advice}`, item));
    }
    if (!("value" in item)) {
      if (!onEmpty) return item;
      onEmpty(item);
    }
    values.push((item as { value?: unknown }).value);
  }
  return containers.of(keys ? Object.fromEntries(keys.map((key, i) => [key, values[i]])) : values);
}

function isLoneContainer(items: Record<PropertyKey, unknown>): boolean {
  return typeof items.kind === "string" && typeof items.orElseThrow === "function";
}

/** A promise, say, has no fields, and would pass for an empty record. */
function isCollection(items: object): boolean {
  return Symbol.iterator in items || isPlainObject(items);
}

function enumerableKeys(record: object): PropertyKey[] {
  return Reflect.ownKeys({ ...record });
}
