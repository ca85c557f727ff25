// The collectors that need no arguments, made once so that a short stream does not pay for them.
import { collectingAndThen, mapping } from "../collectors/adapters.ts";
import { toArray } from "../collectors/containers.ts";
import { type Fold, foldOf } from "../collectors/definition.ts";
import { lastOne } from "../collectors/for_terminals.ts";
import { groupingBy } from "../collectors/grouping.ts";
import { counting, summing } from "../collectors/numbers.ts";
import { reduced } from "./stages/accumulate.ts";
import { indexFound } from "./stages/find_index.ts";

export const TO_ARRAY: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ toArray());
export const COUNT: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ counting());
export const SUM: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ summing());
export const LAST: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ lastOne());

function ofItems<Item>(finish: (items: Item[]) => unknown): Fold {
  return foldOf(collectingAndThen(toArray<Item>(), finish));
}

function ofCount(finish: (count: number) => unknown): Fold {
  return foldOf(collectingAndThen(counting(), finish));
}

// A terminal returns its collector's result as it is, so compiled code needs nothing else of it.
export const FIRST: Fold = /* @__PURE__ */ ofItems((items) => items[0]);
export const REDUCED: Fold = /* @__PURE__ */ ofItems(reduced);
export const INDEX_FOUND: Fold = /* @__PURE__ */ ofItems(indexFound);
export const HAS_ANY: Fold = /* @__PURE__ */ ofCount((count) => count > 0);
export const HAS_NONE: Fold = /* @__PURE__ */ ofCount((count) => count === 0);
export const NOTHING: Fold = /* @__PURE__ */ ofCount(() => undefined);

type Entry = [key: unknown, item: unknown];

function groupingEntries(): Fold {
  const items = mapping((entry: Entry) => entry[1], toArray());
  return foldOf(groupingBy((entry: Entry) => entry[0], items));
}

/** Groups the items of `[key, item]` entries. */
export const GROUP_ENTRIES: Fold = /* @__PURE__ */ groupingEntries();
/** Counts how often each item occurs. */
export const TALLY: Fold = /* @__PURE__ */ foldOf(
  /* @__PURE__ */ groupingBy((key) => key, /* @__PURE__ */ counting()),
);
