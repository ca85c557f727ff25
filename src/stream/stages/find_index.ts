import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { type Item, perItem, SKIP, type Step, step } from "../stage.ts";

/** How many items failed the test, and whether the one after them passed. */
export type Searched = readonly [failed: number, isFound: boolean];

const definition = /* @__PURE__ */ perItem<undefined, { failed: number; isFound: boolean }>({
  name: "findIndex",
  action: "find an index",
  callback: { name: "predicate", gives: "verdict", getsIndex: true },
  start: () => ({ failed: 0, isFound: false }),
  startCode: () => ({ failed: code`0`, isFound: code`false` }),
  step(_item, passes, state) {
    if (passes) state.isFound = true;
    else state.failed++;
    return SKIP;
  },
  stepCode: ({ answer, state }) =>
    code`if (${answer}) ${state.isFound} = true;
      else ${state.failed}++;`,
  isDone: (state) => state.isFound,
  isDoneCode: (state) => state.isFound,
  flush: ({ failed, isFound }) => [failed, isFound] satisfies Searched as unknown as Item,
  flushCode({ state, pass, name }) {
    const searched = name("searched");
    return code`const ${searched} = [${state.failed}, ${state.isFound}];
      ${pass(searched)}`;
  },
});

/** Passes on one `Searched`. */
export function findIndex(predicate: unknown): Step {
  return step(definition, checkFunction(predicate, definition.action), undefined);
}

/** The index that searches of neighbouring runs of items have found, or -1. */
export function indexFound(searches: readonly Searched[]): number {
  if (!searches.some(([, isFound]) => isFound)) return -1;
  return searches.reduce((index, [failed]) => index + failed, 0);
}
