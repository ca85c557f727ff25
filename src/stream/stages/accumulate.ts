// Stages that keep a running total: those of reduce, and the gatherers scan and fold.
import { type Code, code } from "../../codegen/code.ts";
import { type Callback, checkFunction } from "../../support/checks.ts";
import { type Item, perItem, type PerItemStage, SKIP, type Step, step } from "../stage.ts";

const ACTION = "reduce items";

type Initial = () => unknown;

const scanning = /* @__PURE__ */ perItem<Initial, { total: Item }>({
  name: "scan",
  action: ACTION,
  callback: { name: "reducer", gives: "value", getsIndex: false, after: "total" },
  start: (initial) => ({ total: initial() as Item }),
  startCode: (initial) => ({ total: code`${initial}.call(undefined)` }),
  step(_item, total, state) {
    state.total = total;
    return total;
  },
  stepCode: ({ answer, state, pass }) =>
    code`${state.total} = ${answer};
      ${pass(answer)}`,
});

function defineFolding<Argument>(
  name: string,
  getsIndex: boolean,
  first: (argument: Argument) => unknown,
  firstCode: (argument: Code) => Code,
): PerItemStage<Argument> {
  return perItem<Argument, { total: Item }>({
    name,
    action: ACTION,
    callback: { name: "reducer", gives: "value", getsIndex, after: "total" },
    start: (argument) => ({ total: first(argument) as Item }),
    startCode: (argument) => ({ total: firstCode(argument) }),
    step(_item, total, state) {
      state.total = total;
      return SKIP;
    },
    stepCode: ({ answer, state }) => code`${state.total} = ${answer};`,
    flush: (state) => state.total,
    flushCode: ({ state, pass }) => pass(state.total),
  });
}

const folding = /* @__PURE__ */ defineFolding<Initial>(
  "fold",
  false,
  (initial) => initial(),
  (initial) => code`${initial}.call(undefined)`,
);
const reducing = /* @__PURE__ */ defineFolding<unknown>(
  "reduce",
  true,
  (total) => total,
  (total) => total,
);

const reducingFromFirst = /* @__PURE__ */ perItem<undefined, { hasTotal: boolean; total: unknown }>(
  {
    name: "reduceFromFirst",
    action: ACTION,
    callback: {
      name: "reducer",
      gives: "value",
      getsIndex: true,
      after: "total",
      onlyIf: "hasTotal",
    },
    // Starting from a number lets V8 keep a numeric total unboxed.
    start: () => ({ hasTotal: false, total: 0 }),
    startCode: () => ({ hasTotal: code`false`, total: code`0` }),
    step(item, total, state) {
      state.total = state.hasTotal ? total : item;
      state.hasTotal = true;
      return SKIP;
    },
    stepCode: ({ item, answer, state }) =>
      code`${state.total} = ${state.hasTotal} ? ${answer} : ${item};
      ${state.hasTotal} = true;`,
    flush: (state) => state.hasTotal ? state.total as Item : SKIP,
    flushCode: ({ state, pass }) =>
      code`if (${state.hasTotal}) {
      ${pass(state.total)}
    }`,
  },
);

/** Passes on the total after each item. */
export function scan(initial: Initial, reducer: Callback): Step<PerItemStage> {
  return step(scanning, reducer, initial);
}

/** Passes on the total after the last item. */
export function fold(initial: Initial, reducer: Callback): Step<PerItemStage> {
  return step(folding, reducer, initial);
}

/** Like `fold`, with an index. Without an initial value, it passes on nothing for no items. */
export function reduce(reducer: unknown, initial: readonly unknown[]): Step {
  const callback = checkFunction(reducer, ACTION);
  if (initial.length === 0) return step(reducingFromFirst, callback, undefined);
  return step(reducing, callback, initial[0]);
}

/** The total among what `reduce` passed on. */
export function reduced<T>(totals: readonly T[]): T {
  if (totals.length > 0) return totals[0] as T;
  throw new TypeError(`Cannot ${ACTION}: the stream is empty and there is no initial value`);
}
