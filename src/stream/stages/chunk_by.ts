import { code } from "../../codegen/code.ts";
import { keyRules } from "../../collectors/keys.ts";
import { checkFunction } from "../../support/checks.ts";
import { type Item, perItem, SKIP, type Step, step } from "../stage.ts";

type AreSame = (a: unknown, b: unknown) => boolean;

const definition = /* @__PURE__ */ perItem<
  AreSame,
  { areSame: AreSame; key: unknown; items: Item[] }
>({
  name: "chunk",
  action: "chunk items",
  callback: { name: "keyOf", gives: "key", getsIndex: true },
  start: (areSame) => ({ areSame, key: undefined, items: [] }),
  startCode: (areSame) => ({ areSame, key: code`undefined`, items: code`[]` }),
  step(item, key, state) {
    const { items } = state;
    const isOver = items.length > 0 && !state.areSame(key, state.key);
    state.key = key;
    if (isOver) state.items = [];
    state.items.push(item);
    return isOver ? items : SKIP;
  },
  stepCode({ item, answer, state, pass, name }) {
    const earlier = name("earlierItems");
    const isOver = name("isChunkOver");
    return code`const ${earlier} = ${state.items};
      const ${isOver} = ${earlier}.length > 0 && ${answer} !== ${state.key} &&
        !${state.areSame}(${answer}, ${state.key});
      ${state.key} = ${answer};
      if (${isOver}) ${state.items} = [];
      ${state.items}.push(${item});
      if (${isOver}) {
        ${pass(earlier)}
      }`;
  },
  flush: ({ items }) => items.length > 0 ? items : SKIP,
  flushCode: ({ state, pass }) =>
    code`if (${state.items}.length > 0) {
      ${pass(state.items)}
    }`,
});

export function chunkBy(key: unknown): Step {
  return step(definition, checkFunction(key, definition.action, "key"), keyRules.areSame);
}
