import { checkFunction } from "../../support/checks.ts";
import { perItem, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ perItem({
  name: "map",
  action: "map items",
  callback: { name: "mapper", gives: "value", getsIndex: true },
  step: (_item, mapped) => mapped,
  stepCode: ({ answer, pass }) => pass(answer),
});

export function map(mapper: unknown): Step {
  return step(definition, checkFunction(mapper, definition.action), undefined);
}
