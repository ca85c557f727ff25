// The collector behind `aggregate`.
import { code, join } from "../codegen/code.ts";
import { type Callback, checkFunction } from "../support/checks.ts";
import { show } from "../support/show.ts";
import type { AnyCollector, BuiltInCollector, Collector } from "./collector.ts";
import { builtIn, defineCollector, forEachCount, numbered } from "./definition.ts";
import { type KeyRules, keyRules } from "./keys.ts";
import { combined, namedParts } from "./named_parts.ts";

/**
 * A function for each of a row's keys.
 * @internal
 */
export type KeyFunctions<T, Keys> = { readonly [Name in keyof Keys]: (item: T) => Keys[Name] };

/**
 * A collector for each of a row's figures.
 * @internal
 */
export type FigureCollectors<T, Keys, Figures> =
  & { readonly [Name in keyof Figures]: Collector<T, Figures[Name]> }
  & { readonly [name: string]: Collector<T, unknown> }
  & NoInfer<{ readonly [Name in keyof Keys & keyof Figures]: "this name is also a key's" }>;

/** @internal */
export type Row<Keys, Figures> =
  & { -readonly [Name in keyof (Keys & Figures)]: (Keys & Figures)[Name] }
  & unknown;

/** One level for each key. The last holds the groups' states, which the figures mutate. */
type Level = Map<unknown, unknown>;
type Group = { keys: unknown[]; states: unknown };
type Table = { root: Level; groups: Group[]; dates: Map<number, Date> | undefined };

const ACTION = "aggregate items";

function createAggregating(
  names: string[],
  slots: string[],
  keyFunctions: Callback[],
  figures: AnyCollector,
  { refuse, canonical }: KeyRules,
) {
  const action = "aggregate items";
  const blank = Object.fromEntries(names.map((name) => [name, undefined]));

  function objectKey(table: Table, key: unknown): unknown {
    refuse.promise(key, action);
    table.dates ??= new Map();
    return canonical(table.dates, key);
  }

  /** The states of the group, which starts with `first` or empty ones if it is new. */
  function statesOf(table: Table, keys: unknown[], first?: unknown): unknown {
    let found: unknown = table.root;
    for (let at = 0; at < keys.length; at++) {
      if (typeof keys[at] === "object") keys[at] = objectKey(table, keys[at]);
      const level = found as Level;
      found = level.get(keys[at]);
      if (found !== undefined) continue;
      found = at < keys.length - 1 ? new Map() : addGroup(table, keys, first);
      refuse.setEntry(level, keys[at], found, action);
    }
    return keys.length > 0 ? found : table.groups[0]!.states;
  }

  function addGroup(table: Table, keys: unknown[], states = figures.init()): unknown {
    table.groups.push({ keys, states });
    return states;
  }

  function merge(left: Table, right: Table): Table {
    for (const { keys, states: later } of right.groups) {
      const states = statesOf(left, keys, later);
      if (states !== later) figures.merge!(states, later);
    }
    return left;
  }

  const collector = {
    figures,
    statesOf,
    init(): Table {
      const table: Table = { root: new Map(), groups: [], dates: undefined };
      // As in SQL, without keys there is one row, also for no items.
      if (names.length === 0) addGroup(table, []);
      return table;
    },
    add(table: Table, item: unknown): Table {
      figures.add(statesOf(table, keyFunctions.map((keyOf) => keyOf(item))), item);
      return table;
    },
    merge: figures.merge && merge,
    finish: ({ groups }: Table) =>
      groups.map(({ keys, states }) => {
        const row: Record<string, unknown> = { ...blank, ...figures.finish(states) as object };
        for (let at = 0; at < keys.length; at++) row[names[at]!] = keys[at];
        return row;
      }),
  };
  const numberedKeys = Object.fromEntries(slots.map((slot, at) => [slot, keyFunctions[at]]));
  return Object.assign(collector, numberedKeys as Record<`keyOf${number}`, Callback>);
}

export const aggregatingDefinition = /* @__PURE__ */ forEachCount((keyCount) => {
  const slots = numbered("keyOf", keyCount);
  return defineCollector({
    name: `tableBy${keyCount}`,
    create: createAggregating,
    callbacks: slots,
    downstream: ["figures"],
    addCode({ state, item, self, callbacks, downstream, name }) {
      const keys = slots.map(() => name("key"));
      const group = name("group");
      const asking = keys.map((key, at) => code`const ${key} = ${callbacks[slots[at]!]}(${item});`);
      // A date is never found here, since the table holds a copy of it.
      const found = keyCount > 0
        ? keys.reduce((level, key) => code`${level}?.get(${key})`, code`${state}.root`)
        : code`${state}.groups[0].states`;
      return code`${asking}
        const ${group} = ${found} ?? ${self}.statesOf(${state}, [${join(keys, code`, `)}]);
        ${downstream.figures.add(group, item)}`;
    },
  });
});

/** Collects the items into an array of rows: one for each combination of keys, with its figures. */
export function aggregating(
  keys: unknown,
  collectors: unknown,
): BuiltInCollector<unknown, Record<string, unknown>[]> {
  const wanted = "expected key functions by name, as in { city: (person) => person.city }";
  const entries = namedParts(keys, ACTION, wanted);
  const keyFunctions = entries.map(([name, key]) =>
    checkFunction(key, ACTION, `key ${show(name)}`)
  );
  const names = entries.map(([name]) => name);
  const figures = combined(collectors, ACTION);
  const repeated = names.find((name) => Object.hasOwn(collectors as object, name));
  if (repeated !== undefined) {
    throw new TypeError(
      `Cannot ${ACTION}: ${show(repeated)} names both a key and a collector: rename one of them`,
    );
  }
  const definition = aggregatingDefinition(names.length);
  const slots = definition.callbacks as string[];
  return builtIn(definition, [names, slots, keyFunctions, figures, keyRules]);
}
