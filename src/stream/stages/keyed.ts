// The stages that ask for each item's key, ahead of the collectors of groupBy and countBy.
import { code } from "../../codegen/code.ts";
import { type KeyRules, keyRules } from "../../collectors/keys.ts";
import { checkFunction } from "../../support/checks.ts";
import { type Item, perItem, type PerItemStage, type Step, step } from "../stage.ts";

function define(name: string, action: string, keepsItem: boolean): PerItemStage<KeyRules> {
  return perItem<KeyRules, { rules: KeyRules; dates: Map<number, Date> }>({
    name,
    action,
    callback: { name: "keyOf", gives: "key", getsIndex: true },
    start: (rules) => ({ rules, dates: new Map() }),
    startCode: (rules) => ({ rules, dates: code`new Map()` }),
    step(item, answer, { rules, dates }) {
      const key = rules.canonical(dates, answer) as Item;
      return keepsItem ? [key, item] : key;
    },
    stepCode({ item, answer, state, pass, name }) {
      const key = name("key");
      const entry = name("entry");
      return code`const ${key} = typeof ${answer} === "object"
          ? ${state.rules}.canonical(${state.dates}, ${answer})
          : ${answer};
        const ${entry} = ${keepsItem ? code`[${key}, ${item}]` : key};
        ${pass(entry)}`;
    },
  });
}

const pairing = /* @__PURE__ */ define("withKey", "group items", true);
const replacing = /* @__PURE__ */ define("key", "count items", false);

/** Passes on `[key, item]`. */
export function withKeys(key: unknown): Step {
  return step(pairing, checkFunction(key, pairing.action, "key"), keyRules);
}

/** Passes on the key alone. */
export function keysOnly(key: unknown): Step {
  return step(replacing, checkFunction(key, replacing.action, "key"), keyRules);
}
