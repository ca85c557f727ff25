import { sorting, sortingFirst } from "../../collectors/sorting.ts";
import { checkComparator, type Comparator } from "../../support/comparator.ts";
import { barrier, type BarrierStage, type Step, step } from "../stage.ts";

const definition: BarrierStage = /* @__PURE__ */ barrier(
  "sorted",
  "sort items",
  ({ callback }, count) =>
    step(definition, callback, sortingFirst(callback as Comparator<unknown>, count)),
);

export function sorted(compare: unknown): Step {
  const callback = checkComparator(compare, definition.action);
  return step(definition, callback, sorting(callback as Comparator<unknown>));
}
