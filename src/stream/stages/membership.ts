// removeAll and retainAll.
import { code } from "../../codegen/code.ts";
import { refusals } from "../../codegen/refusals.ts";
import { comparableCode, type KeyRules, keyRules } from "../../collectors/keys.ts";
import { type Callback, checkOptionalFunction } from "../../support/checks.ts";
import { sourceOf } from "../sources/iterable.ts";
import { closeQuietly, END, type Source } from "../sources/source.ts";
import { perItem, SKIP, type Step, step } from "../stage.ts";

const ACTION = "look for items";

/** The items to look for, whose keys are read anew for each run. */
class Members {
  readonly source: Source;
  readonly keeps: boolean;
  readonly rules: KeyRules = keyRules;
  readonly #keyOf: Callback | undefined;

  constructor(source: Source, keyOf: Callback | undefined, keeps: boolean) {
    this.source = source;
    this.keeps = keeps;
    this.#keyOf = keyOf;
  }

  readKeys(): Set<unknown> {
    const keyOf = this.#keyOf;
    const keys = new Set();
    const cursor = this.source.definition.open(this.source.argument);
    try {
      for (let item = cursor.next(); item !== END; item = cursor.next()) {
        const key = keyOf ? keyOf(item) : item;
        if (keyOf) refusals.promise(key, ACTION);
        refusals.addKey(keys, keyOf ? keyRules.comparable(key) : key, ACTION);
      }
    } catch (error) {
      closeQuietly(cursor);
      throw error;
    }
    return keys;
  }
}

function define(hasKey: boolean) {
  return perItem<Members, { keys: Set<unknown>; keeps: boolean; rules: KeyRules }>({
    name: hasKey ? "membersByKey" : "members",
    action: ACTION,
    callback: hasKey ? { name: "keyOf", gives: "key", getsIndex: false } : undefined,
    abandon: ({ source }) => source.definition.abandon?.(source.argument),
    start: (members) => ({ keys: members.readKeys(), keeps: members.keeps, rules: members.rules }),
    startCode: (members) => ({
      keys: code`${members}.readKeys()`,
      keeps: code`${members}.keeps`,
      rules: code`${members}.rules`,
    }),
    step: (item, key, { keys, keeps, rules }) =>
      keys.has(hasKey ? rules.comparable(key) : key) === keeps ? item : SKIP,
    stepCode: ({ item, answer, state, pass }) =>
      code`if (${state.keys}.has(${
        hasKey ? comparableCode(state.rules, answer) : answer
      }) === ${state.keeps}) {
        ${pass(item)}
      }`,
  });
}

const byItem = /* @__PURE__ */ define(false);
const byKey = /* @__PURE__ */ define(true);

function membership(others: unknown, key: unknown, keeps: boolean, action: string): Step {
  const keyOf = checkOptionalFunction(key, action);
  return step(keyOf ? byKey : byItem, keyOf, new Members(sourceOf(others, action), keyOf, keeps));
}

export function retainAll(others: unknown, key: unknown): Step {
  return membership(others, key, true, "retain items");
}

export function removeAll(others: unknown, key: unknown): Step {
  return membership(others, key, false, "remove items");
}
