import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { perItem, SKIP, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ perItem<undefined, { hasFailed: boolean }>({
  name: "takeWhile",
  action: "take items",
  callback: { name: "predicate", gives: "verdict", getsIndex: true },
  start: () => ({ hasFailed: false }),
  startCode: () => ({ hasFailed: code`false` }),
  step(item, passes, state) {
    if (passes) return item;
    state.hasFailed = true;
    return SKIP;
  },
  stepCode: ({ item, answer, state, pass }) =>
    code`if (${answer}) {
      ${pass(item)}
    } else {
      ${state.hasFailed} = true;
    }`,
  isDone: (state) => state.hasFailed,
  isDoneCode: (state) => state.hasFailed,
});

export function takeWhile(predicate: unknown): Step {
  return step(definition, checkFunction(predicate, definition.action), undefined);
}
