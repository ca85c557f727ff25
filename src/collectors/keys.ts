// How reports read keys: which are missing, and when two are the same.
import { type Code, code } from "../codegen/code.ts";
import { portable } from "../codegen/portable.ts";
import { type Refusals, refusals } from "../codegen/refusals.ts";
import { isBuiltIn } from "../support/brands.ts";
import { type Callback, checkFunction } from "../support/checks.ts";

export interface KeyRules {
  readonly refuse: Refusals;
  /** The time of a date, and undefined for anything else. */
  timeOf(key: unknown): number | undefined;
  /** Whether the key is null, undefined, NaN or an invalid date. Throws if it is a promise. */
  isMissing(key: unknown, action: string): boolean;
  /** For a date, the one in `dates` that has its time. That is a copy, since the user's may change. */
  canonical(dates: Map<number, Date>, key: unknown): unknown;
  /** For a date, a string that stands for its time in a `Set`. Any other key stays as it is. */
  comparable(key: unknown): unknown;
  /** By SameValueZero, and dates by their time. */
  areSame(a: unknown, b: unknown): boolean;
}

/** Self-contained, because workers receive it as source text. */
function createKeyRules(refuse: Refusals, is: typeof isBuiltIn): KeyRules {
  const timeOf = (key: unknown): number | undefined => is(key, "Date") ? key.getTime() : undefined;
  return {
    refuse,
    timeOf,
    isMissing(key, action) {
      if (typeof key !== "object") return key === undefined || key !== key;
      refuse.promise(key, action);
      return key === null || Number.isNaN(timeOf(key));
    },
    canonical(dates, key) {
      const time = timeOf(key);
      if (time === undefined) return key;
      if (!dates.has(time)) refuse.setEntry(dates, time, new Date(time), "group items");
      return dates.get(time);
    },
    comparable(key) {
      const time = timeOf(key);
      // No decoded text has half of a surrogate pair.
      return time === undefined ? key : `\uD800date ${time}`;
    },
    areSame(a, b) {
      if (a === b || (a !== a && b !== b)) return true;
      const time = timeOf(a);
      return time !== undefined && Object.is(time, timeOf(b));
    },
  };
}

export const keyRules: KeyRules = /* @__PURE__ */ portable(createKeyRules, refusals, isBuiltIn);

/** The code form of `comparable`, where `rules` holds the key rules. */
export function comparableCode(rules: Code, key: Code): Code {
  return code`typeof ${key} === "object" ? ${rules}.comparable(${key}) : ${key}`;
}

/** Gives `value` back if it can be a key function. A comparator would silently give a wrong order. */
export function checkKey(value: unknown, action: string, forComparators: string): Callback {
  const key = checkFunction(value, action, "key");
  if (key.length < 2) return key;
  throw new TypeError(
    `Cannot ${action}: a key takes one item, as in (item) => item.size: ` +
      `for a comparator, use ${forComparators}`,
  );
}
