import {
  checkAtOnce,
  checkDuration,
  checkInteger,
  checkOptionalFunction,
  checkPredicate,
  isThenable,
} from "../support/checks.ts";
import type { MemoizeOptions } from "./memo_types.ts";

export type Options = MemoizeOptions<unknown[]>;

/** Gives a checked copy, which later changes to `options` cannot reach. */
export function checkOptions(options: object = {}): Options {
  const action = "memoize";
  const checked: Options = { ...options };
  const { maxSize, ttl, staleWhileRevalidate } = checked;
  for (const name of ["key", "clock", "shouldCache"] as const) {
    if (checked[name] !== undefined) checkPredicate(checked[name], action, name);
  }
  for (const name of ["onEvict", "onRefreshError"] as const) {
    checkOptionalFunction(checked[name], action, name);
  }
  for (const name of ["staleWhileRevalidate", "maxPending"] as const) {
    if (checked[name] !== undefined) checkDuration(checked[name], action, name);
  }
  if (maxSize !== undefined && maxSize !== Infinity) checkInteger(maxSize, 1, action, "maxSize");
  if ((ttl ?? staleWhileRevalidate) !== undefined) checkDuration(ttl, action, "ttl");
  return checked;
}

/** What `key` gives for `args`, unless it is a new promise each time, which could never hit. */
export function keyFor(key: (...args: unknown[]) => unknown, args: unknown[]): unknown {
  const answer = key(...args);
  if (!isThenable(answer)) return answer;
  // A promise that the arguments hold is as good a key as any other object.
  const again = key(...args);
  if (again === answer) return answer;
  Promise.resolve(again).catch(() => {});
  return checkAtOnce(answer, "look up a result", "key");
}
