// The collector behind `combining`, and behind the figures of `aggregate`.
import { code, identifier } from "../codegen/code.ts";
import { ORIGIN } from "../codegen/portable.ts";
import { isPlainObject } from "../support/brands.ts";
import { complaint, isObject } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { type AnyCollector, type BuiltInCollector, checkCollector } from "./collector.ts";
import { builtIn, defineCollector, forEachCount, numbered } from "./definition.ts";

type States = Record<string, unknown>;

/** Each collector, and its state, is under the slot at the same index. */
function createCombining(names: string[], slots: string[], parts: AnyCollector[]) {
  // Spreading keeps a name such as "__proto__" an ordinary field.
  const blank = Object.fromEntries(names.map((name) => [name, undefined]));
  function add(states: States, item: unknown): States {
    for (let i = 0; i < parts.length; i++) {
      const slot = slots[i]!;
      states[slot] = parts[i]!.add(states[slot], item);
    }
    return states;
  }
  function filled(target: States, keys: string[], fill: (i: number) => unknown): States {
    for (let i = 0; i < keys.length; i++) target[keys[i]!] = fill(i);
    return target;
  }
  function merge(left: States, right: States): States {
    return filled(left, slots, (i) => parts[i]!.merge!(left[slots[i]!], right[slots[i]!]));
  }
  const collector = {
    init: () => filled({}, slots, (i) => parts[i]!.init()),
    add,
    merge: parts.every((part) => part.merge) ? merge : undefined,
    finish: (states: States) =>
      filled({ ...blank }, names, (i) => parts[i]!.finish(states[slots[i]!])),
  };
  return filled(collector, slots, (i) => parts[i]) as
    & typeof collector
    & Record<`part${number}`, AnyCollector>;
}

export const combiningDefinition = /* @__PURE__ */ forEachCount((count) => {
  const slots = numbered("part", count);
  return defineCollector({
    name: `parts${count}`,
    create: createCombining,
    downstream: slots,
    addCode({ state, item, downstream, name }) {
      const states = name("states");
      const adding = slots.map((slot) =>
        downstream[slot]!.add(code`${states}.${identifier(slot)}`, item)
      );
      return code`const ${states} = ${state};
        ${adding}`;
    },
  });
});

/** The named parts of an object literal, such as `{ total: summing() }`. */
export function namedParts(parts: unknown, action: string, wanted: string): [string, unknown][] {
  const isLiteral = isObject(parts) && isPlainObject(parts) && !(ORIGIN in parts);
  if (isLiteral) return Object.entries(parts);
  throw new TypeError(complaint(action, wanted, parts));
}

export function combined(collectors: unknown, action: string): BuiltInCollector<unknown, States> {
  const wanted = "expected collectors by name, as in { count: Collectors.counting() }";
  const entries = namedParts(collectors, action, wanted);
  const parts = entries.map(([name, part]) => checkCollector(part, `${action} as ${show(name)}`));
  const names = entries.map(([name]) => name);
  const definition = combiningDefinition(parts.length);
  return builtIn(definition, [names, definition.downstream as string[], parts]);
}
