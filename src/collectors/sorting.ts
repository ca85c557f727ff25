// The collectors behind `sorted`.
import { refusals } from "../codegen/refusals.ts";
import type { Comparator } from "../support/comparator.ts";
import { natural } from "../support/natural_order.ts";
import { collectingAndThen } from "./adapters.ts";
import type { AnyCollector } from "./collector.ts";
import { toArray } from "./containers.ts";

/** The built-in sort would read a promise as a tie. */
function refusingPromises(compare: Comparator<unknown>): Comparator<unknown> {
  if (compare === natural) return compare;
  return (a, b) => {
    const order = compare(a, b);
    if (typeof order === "object") refusals.promise(order, "compare items");
    return order;
  };
}

function sortStably(items: unknown[], compare: Comparator<unknown>): unknown[] {
  if (!items.includes(undefined)) return items.sort(compare);
  // The built-in sort would put undefined last without asking the comparator.
  return items.map((item) => [item]).sort((a, b) => compare(a[0], b[0])).map((box) => box[0]);
}

/** Collects the items into a stably sorted array. */
export function sorting(compare: Comparator<unknown>): AnyCollector {
  return collectingAndThen(toArray(), (items) => sortStably(items, refusingPromises(compare)));
}

type Candidates = { items: unknown[]; isTrimmed: boolean };

/** Like `sorting`, for the first `count` items only, in memory for about twice as many. */
export function sortingFirst(order: Comparator<unknown>, count: number): AnyCollector {
  const compare = refusingPromises(order);
  return {
    init: (): Candidates => ({ items: [], isTrimmed: false }),
    add(candidates: Candidates, item: unknown): Candidates {
      const { items, isTrimmed } = candidates;
      if (isTrimmed && !(compare(item, items[count - 1]) < 0)) return candidates;
      items.push(item);
      if (items.length < 2 * count + 16) return candidates;
      return { items: sortStably(items, compare).slice(0, count), isTrimmed: true };
    },
    finish: ({ items }: Candidates) => sortStably(items, compare),
  };
}
