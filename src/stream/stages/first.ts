// Stages that pass on the first item of interest and end the stream, for find, some and every.
import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { type Emit, perItem, type PerItemStage, SKIP, type Step, step } from "../stage.ts";

function define(name: string, wanted: boolean, getsIndex: boolean): PerItemStage<undefined> {
  return perItem<undefined, { isFound: boolean }>({
    name,
    action: "test items",
    callback: { name: "predicate", gives: "verdict", getsIndex },
    start: () => ({ isFound: false }),
    startCode: () => ({ isFound: code`false` }),
    step(item, passes, state) {
      if (Boolean(passes) !== wanted) return SKIP;
      state.isFound = true;
      return item;
    },
    stepCode: ({ item, answer, state, pass }) =>
      code`if (${wanted ? answer : code`!${answer}`}) {
        ${state.isFound} = true;
        ${pass(item)}
      }`,
    isDone: (state) => state.isFound,
    isDoneCode: (state) => state.isFound,
  });
}

const passing = /* @__PURE__ */ define("passing", true, true);
const failing = /* @__PURE__ */ define("failing", false, true);
const last = /* @__PURE__ */ define("lastWanted", false, false);

export const always = (): boolean => true;

export function firstPassing(predicate: unknown, action = passing.action): Step {
  return step(passing, checkFunction(predicate, action), undefined);
}

export function firstFailing(predicate: unknown): Step {
  return step(failing, checkFunction(predicate, failing.action), undefined);
}

/** Gives each item to `emit`, and passes on the one after which that wants no more. */
export function lastWanted(emit: Emit<unknown>): Step {
  return step(last, emit, undefined);
}
