import { checkFunction } from "../../support/checks.ts";
import { isIndexed } from "../sources/indexed.ts";
import { sourceOf } from "../sources/iterable.ts";
import { type Step, step, twoInput, type TwoInputStage } from "../stage.ts";

const ACTION = "zip items";

const byIndex = /* @__PURE__ */ twoInput("zip", ACTION, true);
const byCursor = /* @__PURE__ */ twoInput("zipIterator", ACTION, false);

export const pair = (left: unknown, right: unknown): [unknown, unknown] => [left, right];

export function zip(others: unknown, combine: unknown): Step<TwoInputStage> {
  const callback = checkFunction(combine, ACTION, "combine");
  return step(isIndexed(others) ? byIndex : byCursor, callback, sourceOf(others, ACTION));
}
