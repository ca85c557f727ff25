import { checkFunction } from "../../support/checks.ts";
import { perItem, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ perItem({
  name: "peek",
  action: "peek at items",
  callback: { name: "action", gives: "nothing", getsIndex: true },
  step: (item) => item,
  stepCode: ({ item, pass }) => pass(item),
});

export function peek(callback: unknown, action = definition.action): Step {
  return step(definition, checkFunction(callback, action), undefined);
}
