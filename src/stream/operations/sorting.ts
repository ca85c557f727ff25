import type { Comparator } from "../../support/natural_order.ts";
import type { Operation } from "../operation.ts";

function sortStably(items: unknown[], compare: Comparator<unknown>): unknown[] {
  if (!items.includes(undefined)) return items.sort(compare);
  // The built-in sort would put undefined last without asking the comparator.
  return items.map((item) => [item]).sort((a, b) => compare(a[0], b[0])).map((box) => box[0]);
}

/** Its argument is how many items the next stage takes, so that no more need be kept in order. */
export const sorted: Operation = {
  bursts: true,
  open({ callback, argument }, next, run) {
    const compare = callback as Comparator<unknown>, wanted = argument as number;
    let items: unknown[] = [];
    let isTrimmed = false;
    run.onEnd(() => {
      for (const item of sortStably(items, compare)) if (!next(item)) break;
    });
    return (value) => {
      if (isTrimmed && !(compare(value, items[wanted - 1]) < 0)) return true;
      if (items.push(value) >= 2 * wanted + 16) {
        items = sortStably(items, compare).slice(0, wanted);
        isTrimmed = true;
      }
      return true;
    };
  },
};
