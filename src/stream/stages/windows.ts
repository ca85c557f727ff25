// The stages behind chunks and windows, and the gatherers windowFixed and windowSliding.
import { code } from "../../codegen/code.ts";
import { checkInteger, complaint } from "../../support/checks.ts";
import {
  type Item,
  perItem,
  type PerItemSpec,
  type PerItemStage,
  SKIP,
  type Step,
  step,
} from "../stage.ts";

type State = { size: number; items: Item[] };

const fixed = /* @__PURE__ */ perItem<number, State>({
  name: "chunks",
  action: "make windows",
  start: (size) => ({ size, items: [] }),
  startCode: (size) => ({ size, items: code`[]` }),
  step(item, _answer, state) {
    const { items } = state;
    items.push(item);
    if (items.length < state.size) return SKIP;
    state.items = [];
    return items;
  },
  stepCode({ item, state, pass, name }) {
    const full = name("fullWindow");
    return code`${state.items}.push(${item});
      if (${state.items}.length >= ${state.size}) {
        const ${full} = ${state.items};
        ${state.items} = [];
        ${pass(full)}
      }`;
  },
  flush: ({ items }) => items.length > 0 ? items : SKIP,
  flushCode: ({ state, pass }) =>
    code`if (${state.items}.length > 0) {
      ${pass(state.items)}
    }`,
});

const SLIDING = {
  name: "windows",
  action: "make windows",
  start: (size) => ({ size, items: [] }),
  startCode: (size) => ({ size, items: code`[]` }),
  step(item, _answer, { items, size }) {
    items.push(item);
    if (items.length > size) items.shift();
    return items.length === size ? items.slice() : SKIP;
  },
  stepCode({ item, state, pass, name }) {
    const full = name("fullWindow");
    return code`${state.items}.push(${item});
      if (${state.items}.length > ${state.size}) ${state.items}.shift();
      if (${state.items}.length === ${state.size}) {
        const ${full} = ${state.items}.slice();
        ${pass(full)}
      }`;
  },
} satisfies PerItemSpec<number, State>;

const slidingIfFull = /* @__PURE__ */ perItem<number, State>(SLIDING);

const sliding = /* @__PURE__ */ (() =>
  perItem<number, State>({
    ...SLIDING,
    name: "partialWindows",
    flush: ({ items, size }) => items.length > 0 && items.length < size ? items : SKIP,
    flushCode: ({ state, pass }) =>
      code`if (${state.items}.length > 0 && ${state.items}.length < ${state.size}) {
      ${pass(state.items)}
    }`,
  }))();

export function windowFixed(size: number): Step<PerItemStage> {
  return step(fixed, undefined, size);
}

export function windowSliding(size: number): Step<PerItemStage> {
  return step(sliding, undefined, size);
}

export function chunks(size: unknown): Step {
  return windowFixed(checkInteger(size, 1, "make chunks", "size"));
}

export function windows(size: unknown, undersized: unknown): Step {
  const action = "make windows";
  const checked = checkInteger(size, 1, action, "size");
  if (undersized === "only-full") return step(slidingIfFull, undefined, checked);
  if (undersized === "allow-partial") return windowSliding(checked);
  const wanted = 'undersized must be "only-full" or "allow-partial"';
  throw new TypeError(complaint(action, wanted, undersized));
}
