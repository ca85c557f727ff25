// The collectors that need no arguments, made once so that a short stream does not pay for them.
import { mapping } from "../collectors/adapters.ts";
import { toArray } from "../collectors/containers.ts";
import { type Fold, foldOf } from "../collectors/definition.ts";
import { groupingBy } from "../collectors/grouping.ts";
import { counting, summing } from "../collectors/numbers.ts";
import { lastOne } from "../collectors/reducing.ts";

export const TO_ARRAY: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ toArray());
export const COUNT: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ counting());
export const SUM: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ summing());
export const LAST: Fold = /* @__PURE__ */ foldOf(/* @__PURE__ */ lastOne());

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
