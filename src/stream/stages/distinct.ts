import { code } from "../../codegen/code.ts";
import { refusals } from "../../codegen/refusals.ts";
import { comparableCode, type KeyRules, keyRules } from "../../collectors/keys.ts";
import { checkFunction } from "../../support/checks.ts";
import { type CallbackUse, perItem, type PerItemStage, SKIP, type Step, step } from "../stage.ts";

type State = { seen: Set<unknown>; rules: KeyRules };

const ACTION = "drop repeats";

function define(callback?: CallbackUse<State>): PerItemStage<KeyRules> {
  return perItem<KeyRules, State>({
    name: callback ? "distinctBy" : "distinct",
    action: ACTION,
    callback,
    start: (rules) => ({ seen: new Set(), rules }),
    startCode: (rules) => ({ seen: code`new Set()`, rules }),
    step(item, answer, { seen, rules }) {
      const key = callback ? rules.comparable(answer) : answer;
      if (seen.has(key)) return SKIP;
      refusals.addKey(seen, key, ACTION);
      return item;
    },
    stepCode({ item, answer, state, pass, name }) {
      const key = name("key");
      return code`const ${key} = ${callback ? comparableCode(state.rules, answer) : answer};
        if (!${state.seen}.has(${key})) {
          refuse.addKey(${state.seen}, ${key}, ${ACTION});
          ${pass(item)}
        }`;
    },
  });
}

const byItem = /* @__PURE__ */ define();
const byKey = /* @__PURE__ */ define({ name: "keyOf", gives: "key", getsIndex: true });

export function distinct(): Step {
  return step(byItem, undefined, keyRules);
}

export function distinctBy(key: unknown): Step {
  return step(byKey, checkFunction(key, ACTION, "key"), keyRules);
}
