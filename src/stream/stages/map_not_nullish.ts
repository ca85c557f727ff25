import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { perItem, SKIP, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ perItem({
  name: "mapNotNullish",
  action: "map items",
  callback: { name: "mapper", gives: "value", getsIndex: true },
  step: (_item, value) => value ?? SKIP,
  stepCode: ({ answer, pass }) =>
    code`if (${answer} !== undefined && ${answer} !== null) {
      ${pass(answer)}
    }`,
});

export function mapNotNullish(mapper: unknown): Step {
  return step(definition, checkFunction(mapper, definition.action), undefined);
}
