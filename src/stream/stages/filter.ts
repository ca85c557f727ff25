import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { perItem, SKIP, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ perItem({
  name: "filter",
  action: "filter items",
  callback: { name: "predicate", gives: "verdict", getsIndex: true },
  step: (item, passes) => passes ? item : SKIP,
  stepCode: ({ item, answer, pass }) =>
    code`if (${answer}) {
      ${pass(item)}
    }`,
});

export function filter(predicate: unknown): Step {
  return step(definition, checkFunction(predicate, definition.action), undefined);
}
