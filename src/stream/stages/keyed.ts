// The stages that ask for each item's key, ahead of the collectors of groupBy and countBy.
import { code } from "../../codegen/code.ts";
import { checkFunction } from "../../support/checks.ts";
import { perItem, type Step, step } from "../stage.ts";

const pairing = /* @__PURE__ */ perItem({
  name: "withKey",
  action: "group items",
  callback: { name: "keyOf", gives: "key", getsIndex: true },
  step: (item, key) => [key, item],
  stepCode({ item, answer, pass, name }) {
    const entry = name("entry");
    return code`const ${entry} = [${answer}, ${item}];
      ${pass(entry)}`;
  },
});

const replacing = /* @__PURE__ */ perItem({
  name: "key",
  action: "count items",
  callback: { name: "keyOf", gives: "key", getsIndex: true },
  step: (_item, key) => key,
  stepCode: ({ answer, pass }) => pass(answer),
});

/** Passes on `[key, item]`. */
export function withKeys(key: unknown): Step {
  return step(pairing, checkFunction(key, pairing.action, "key"), undefined);
}

/** Passes on the key alone. */
export function keysOnly(key: unknown): Step {
  return step(replacing, checkFunction(key, replacing.action, "key"), undefined);
}
