import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { perItem, SKIP, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ perItem<undefined, { isDropping: boolean }>({
  name: "dropWhile",
  action: "drop items",
  callback: { name: "predicate", gives: "verdict", getsIndex: true, onlyIf: "isDropping" },
  start: () => ({ isDropping: true }),
  startCode: () => ({ isDropping: code`true` }),
  step(item, passes, state) {
    if (passes) return SKIP;
    state.isDropping = false;
    return item;
  },
  stepCode: ({ item, answer, state, pass }) =>
    code`if (!${answer}) {
      ${state.isDropping} = false;
      ${pass(item)}
    }`,
});

export function dropWhile(predicate: unknown): Step {
  return step(definition, checkFunction(predicate, definition.action), undefined);
}
