import { code } from "../../codegen/code.ts";
import { refusals } from "../../codegen/refusals.ts";
import { checkFunction } from "../../support/checks.ts";
import { type CallbackUse, perItem, type PerItemStage, SKIP, type Step, step } from "../stage.ts";

type State = { seen: Set<unknown> };

const ACTION = "drop repeats";

function define(callback?: CallbackUse<State>): PerItemStage<undefined> {
  return perItem<undefined, State>({
    name: callback ? "distinctBy" : "distinct",
    action: ACTION,
    callback,
    start: () => ({ seen: new Set() }),
    startCode: () => ({ seen: code`new Set()` }),
    step(item, key, { seen }) {
      if (seen.has(key)) return SKIP;
      refusals.addKey(seen, key, ACTION);
      return item;
    },
    stepCode: ({ item, answer, state, pass }) =>
      code`if (!${state.seen}.has(${answer})) {
        refuse.addKey(${state.seen}, ${answer}, ${ACTION});
        ${pass(item)}
      }`,
  });
}

const byItem = /* @__PURE__ */ define();
const byKey = /* @__PURE__ */ define({ name: "keyOf", gives: "key", getsIndex: true });

export function distinct(): Step {
  return step(byItem, undefined, undefined);
}

export function distinctBy(key: unknown): Step {
  return step(byKey, checkFunction(key, ACTION, "key"), undefined);
}
