import { type Ordering, orderingOf, sortingBy } from "../../collectors/sorting_by.ts";
import { barrier, type BarrierStage, type Step, step } from "../stage.ts";

const definition: BarrierStage = /* @__PURE__ */ barrier(
  "sortedBy",
  "sort items",
  ({ argument }, count) =>
    step(definition, undefined, sortingBy((argument as { ordering: Ordering }).ordering, count)),
);

export function sortedBy(keys: readonly unknown[]): Step {
  return step(definition, undefined, sortingBy(orderingOf(keys), Infinity));
}
