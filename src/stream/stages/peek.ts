import { checkFunction } from "../../support/checks.ts";
import { plainPerItem, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ plainPerItem("peek", "peek at items", "action", "nothing");

export function peek(callback: unknown, action = definition.action): Step {
  return step(definition, checkFunction(callback, action), undefined);
}
