import { show } from "../support/show.ts";
import { portable } from "./portable.ts";

/** The errors that closures, generated loops and workers share, so that all word them alike. */
export interface Refusals {
  /** Throws if `answer`, which is about to be taken as true or false or as a key, is a promise. */
  promise(answer: unknown, action: string): void;
  notNumber(value: unknown): never;
  notIterable(value: unknown): never;
  /** Set while states from workers are merged, to hear of each key that is added. */
  checkKey: ((key: unknown, action: string) => void) | undefined;
  /** `keys.add(key)`, with our message once the set is full. */
  addKey(keys: Set<unknown>, key: unknown, action: string): void;
  /** `entries.set(key, value)`, with our message once the map is full. */
  setEntry(entries: Map<unknown, unknown>, key: unknown, value: unknown, action: string): void;
}

/** Self-contained, because workers receive it as source text. */
function createRefusals(describe: typeof show): Refusals {
  function full(action: string, size: number, cause: unknown): RangeError {
    return new RangeError(
      `Cannot ${action}: this runtime holds at most ${size} different keys in one collection: ` +
        "split the items by part of their key, and run the stream once for each part",
      { cause },
    );
  }
  const refuse: Refusals = {
    checkKey: undefined,
    promise(answer, action) {
      if (typeof answer !== "object" || answer === null) return;
      if (typeof (answer as PromiseLike<unknown>).then !== "function") return;
      // Nobody else will wait for it, and this error already says why.
      (answer as PromiseLike<unknown>).then(undefined, () => {});
      throw new TypeError(
        `Cannot ${action}: a callback returned a promise where an answer is needed at once: ` +
          "await it first, in AsyncStream's map or filter; to test that one exists, use !== undefined",
      );
    },
    notNumber(value) {
      const advice = value === null || value === undefined
        ? ": leave out missing values with mapNotNullish, or with Collectors.mappingNotNullish"
        : "";
      throw new TypeError(
        `Cannot add items: each must be a number: received ${describe(value)}${advice}`,
      );
    },
    notIterable(value) {
      const isAsync = typeof (value as PromiseLike<unknown> | null)?.then === "function" ||
        Symbol.asyncIterator in Object(value);
      throw new TypeError(
        "Cannot flatten items: mapper must return an iterable object" +
          `${isAsync ? " (use AsyncStream's flatMap here)" : ""}: received ${describe(value)}`,
      );
    },
    addKey(keys, key, action) {
      refuse.checkKey?.(key, action);
      try {
        keys.add(key);
      } catch (cause) {
        throw keys.size > 1_000_000 ? full(action, keys.size, cause) : cause;
      }
    },
    setEntry(entries, key, value, action) {
      refuse.checkKey?.(key, action);
      try {
        entries.set(key, value);
      } catch (cause) {
        throw entries.size > 1_000_000 ? full(action, entries.size, cause) : cause;
      }
    },
  };
  return refuse;
}

export const refusals: Refusals = /* @__PURE__ */ portable(createRefusals, show);
