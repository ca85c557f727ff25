import { checkFunction } from "../../support/checks.ts";
import { expanding, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ expanding("flatMap", "flatten items");

export function flatMap(mapper: unknown): Step {
  return step(definition, checkFunction(mapper, definition.action), undefined);
}
