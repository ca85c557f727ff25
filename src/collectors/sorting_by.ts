// The collector behind `sortedBy`.
import { code } from "../codegen/code.ts";
import { refusals } from "../codegen/refusals.ts";
import { type Callback, complaint } from "../support/checks.ts";
import type { AnyCollector } from "./collector.ts";
import {
  builtIn,
  defineCollector,
  forEachCount,
  numbered,
  refusePromiseCode,
} from "./definition.ts";
import { orderOfRows, precedes } from "./key_order.ts";
import { checkKey } from "./keys.ts";
import type { Sortable } from "./leaders.ts";

const ACTION = "sort items";

/**
 * Key functions, each of which a direction may follow.
 * @internal
 */
export type SortKeys<T> = [
  key: (item: T) => Sortable,
  ...more: (((item: T) => Sortable) | "asc" | "desc")[],
];

export interface Ordering {
  readonly keyFunctions: readonly Callback[];
  /** 1 for ascending, and -1 for descending. */
  readonly signs: readonly number[];
}

/** `keys` has a column for each key function. Once trimmed, the rows start with the best so far. */
type Rows = { items: unknown[]; keys: unknown[][]; isTrimmed: boolean };

function picked(values: readonly unknown[], rows: Int32Array): unknown[] {
  const chosen = new Array<unknown>(rows.length);
  for (let at = 0; at < rows.length; at++) chosen[at] = values.at(rows[at]!);
  return chosen;
}

function createSorting(ordering: Ordering, slots: readonly string[], limit: number) {
  const { keyFunctions, signs } = ordering;
  const orderOf = ({ keys }: Rows): Int32Array => orderOfRows(keys, signs).subarray(0, limit);
  /** Called with each row past the limit. It keeps about twice as many rows as that. */
  function trim(rows: Rows): void {
    const { items, keys } = rows;
    if (rows.isTrimmed && !precedes(keys, signs, items.length - 1, limit - 1)) {
      items.pop();
      for (const column of keys) column.pop();
    } else if (items.length >= 2 * limit + 16) {
      const order = orderOf(rows);
      rows.items = picked(items, order);
      rows.keys = keys.map((column) => picked(column, order));
      rows.isTrimmed = true;
    }
  }
  const collector = {
    ordering,
    limit,
    trim,
    init: (): Rows => ({ items: [], keys: keyFunctions.map(() => []), isTrimmed: false }),
    add(rows: Rows, item: unknown): Rows {
      for (let at = 0; at < keyFunctions.length; at++) {
        const keyOf = keyFunctions[at]!;
        const key = keyOf(item);
        refusals.promise(key, ACTION);
        rows.keys[at]!.push(key);
      }
      if (rows.items.push(item) > limit) trim(rows);
      return rows;
    },
    finish: (rows: Rows) => picked(rows.items, orderOf(rows)),
  };
  const numberedKeys = Object.fromEntries(slots.map((slot, at) => [slot, keyFunctions[at]]));
  return Object.assign(collector, numberedKeys as Record<`keyOf${number}`, Callback>);
}

export const sortingByDefinition = /* @__PURE__ */ forEachCount((keyCount) => {
  const slots = numbered("keyOf", keyCount);
  return defineCollector({
    name: `rowsBy${keyCount}`,
    create: createSorting,
    callbacks: slots,
    addCode({ state, item, self, callbacks, name }) {
      const keeping = slots.map((slot, at) => {
        const key = name("key");
        return code`const ${key} = ${callbacks[slot]}(${item});
          ${refusePromiseCode(key, ACTION)}
          ${state}.keys[${at}].push(${key});`;
      });
      return code`${keeping}
        if (${state}.items.push(${item}) > ${self}.limit) ${self}.trim(${state});`;
    },
  });
});

/** Reads the arguments of `sortedBy`. */
export function orderingOf(parts: readonly unknown[]): Ordering {
  const keyFunctions = [checkKey(parts[0], ACTION, "sorted")];
  const signs = [1];
  for (let at = 1; at < parts.length; at++) {
    const part = parts[at];
    if (typeof part === "function") {
      keyFunctions.push(checkKey(part, ACTION, "sorted"));
      signs.push(1);
    } else if ((part === "asc" || part === "desc") && typeof parts[at - 1] === "function") {
      signs[signs.length - 1] = part === "asc" ? 1 : -1;
    } else {
      const wanted = 'expected a key function, or one "asc" or "desc" after a key';
      throw new TypeError(complaint(ACTION, wanted, part));
    }
  }
  return { keyFunctions, signs };
}

/** Collects the first `limit` items in that order into an array. */
export function sortingBy(ordering: Ordering, limit: number): AnyCollector {
  const definition = sortingByDefinition(ordering.signs.length);
  return builtIn(definition, [ordering, definition.callbacks, limit]);
}
