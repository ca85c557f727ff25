import { checkFunction } from "../../support/checks.ts";
import { plainPerItem, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ plainPerItem("map", "map items", "mapper", "value");

export function map(mapper: unknown): Step {
  return step(definition, checkFunction(mapper, definition.action), undefined);
}
