import { checkFunction } from "../../support/checks.ts";
import { plainPerItem, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ plainPerItem("filter", "filter items", "predicate", "verdict");

export function filter(predicate: unknown): Step {
  return step(definition, checkFunction(predicate, definition.action), undefined);
}
