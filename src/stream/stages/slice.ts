// take and drop.
import { code } from "../../codegen/code.ts";
import { complaint } from "../../support/checks.ts";
import { perItem, SKIP, type Step, step } from "../stage.ts";

/** Reads a count as the iterator helpers do: fractions are cut off, and Infinity is allowed. */
export function toCount(count: number, action: string): number {
  const whole = Math.trunc(count);
  // Adding 0 turns -0 into 0.
  if (whole >= 0) return whole + 0;
  throw new RangeError(complaint(action, "count must be a non-negative integer", count));
}

const taking = /* @__PURE__ */ perItem<number, { left: number }>({
  name: "take",
  action: "take items",
  start: (count) => ({ left: count }),
  startCode: (count) => ({ left: count }),
  step(item, _answer, state) {
    state.left--;
    return item;
  },
  stepCode: ({ item, state, pass }) =>
    code`${state.left}--;
      ${pass(item)}`,
  isDone: (state) => state.left <= 0,
  isDoneCode: (state) => code`${state.left} <= 0`,
});

/** `count` is at least 1: taking nothing closes the source, and runs no stage. */
export function take(count: number): Step {
  return step(taking, undefined, count);
}

const dropping = /* @__PURE__ */ perItem<number, { left: number }>({
  name: "drop",
  action: "drop items",
  start: (count) => ({ left: count }),
  startCode: (count) => ({ left: count }),
  step(item, _answer, state) {
    if (state.left <= 0) return item;
    state.left--;
    return SKIP;
  },
  stepCode: ({ item, state, pass }) =>
    code`if (${state.left} > 0) {
      ${state.left}--;
    } else {
      ${pass(item)}
    }`,
});

export function drop(count: number): Step {
  return step(dropping, undefined, toCount(count, dropping.action));
}
