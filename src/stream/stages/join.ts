// innerJoin and leftJoin.
import { keyRules } from "../../collectors/keys.ts";
import { type Callback, checkFunction } from "../../support/checks.ts";
import { sourceOf } from "../sources/iterable.ts";
import { closeQuietly, END, type Source } from "../sources/source.ts";
import { joining, type JoiningStage, type Step, step } from "../stage.ts";

const ACTION = "join items";

const NO_MATCH: readonly unknown[] = [];
const ONE_UNDEFINED: readonly unknown[] = [undefined];

type Buckets = Map<unknown, unknown[]>;

/** How two sides are joined. */
export interface JoinRules {
  readonly key: Callback;
  readonly otherKey: Callback;
  readonly combine: Callback;
  readonly keepsUnmatched: boolean;
}

export function joinRules(
  side: "inner" | "left",
  key: unknown,
  otherKey: unknown,
  combine: unknown,
): JoinRules {
  return {
    key: checkFunction(key, ACTION, "key"),
    otherKey: checkFunction(otherKey, ACTION, "otherKey"),
    combine: checkFunction(combine, ACTION, "combine"),
    keepsUnmatched: side === "left",
  };
}

/** The other items of one run, by key. A missing key is never in it, and so joins nothing. */
export class JoinIndex {
  /** For every key but a date. */
  readonly buckets: Buckets = new Map();
  /** What stands in for the others of an item that has none. */
  readonly unmatched: readonly unknown[];
  readonly #byTime: Buckets = new Map();
  readonly #keyOf: Callback;

  constructor({ otherKey, keepsUnmatched }: JoinRules) {
    this.unmatched = keepsUnmatched ? ONE_UNDEFINED : NO_MATCH;
    this.#keyOf = otherKey;
  }

  add(other: unknown): void {
    const keyOf = this.#keyOf;
    const key = keyOf(other);
    if (keyRules.isMissing(key, ACTION)) return;
    const time = timeOfKey(key);
    const buckets = time === undefined ? this.buckets : this.#byTime;
    const bucket = buckets.get(time ?? key);
    if (bucket) bucket.push(other);
    else keyRules.refuse.setEntry(buckets, time ?? key, [other], ACTION);
  }

  othersOf(key: unknown): readonly unknown[] {
    const time = timeOfKey(key);
    return (time === undefined ? this.buckets.get(key) : this.#byTime.get(time)) ?? this.unmatched;
  }
}

function timeOfKey(key: unknown): number | undefined {
  if (typeof key !== "object") return undefined;
  keyRules.refuse.promise(key, ACTION);
  if (!Array.isArray(key)) return keyRules.timeOf(key);
  throw new TypeError(
    `Cannot ${ACTION}: a key is an array, which equals no other array: ` +
      "make one key of its parts, as in JSON.stringify([a, b])",
  );
}

/** What a join has besides the key of its own items. */
export class Join {
  readonly others: Source;
  readonly combine: Callback;
  readonly rules: JoinRules;

  constructor(others: Source, rules: JoinRules) {
    this.others = others;
    this.combine = rules.combine;
    this.rules = rules;
  }

  /** Reads all the others. */
  index(): JoinIndex {
    const index = new JoinIndex(this.rules);
    this.forEachOther((other) => index.add(other));
    return index;
  }

  forEachOther(action: (other: unknown) => void): void {
    const cursor = this.others.definition.open(this.others.argument);
    try {
      for (let other = cursor.next(); other !== END; other = cursor.next()) action(other);
    } catch (error) {
      closeQuietly(cursor);
      throw error;
    }
  }
}

const definition = /* @__PURE__ */ joining("join", ACTION);

export function join(others: unknown, rules: JoinRules): Step<JoiningStage> {
  return step(definition, rules.key, new Join(sourceOf(others, ACTION), rules));
}
