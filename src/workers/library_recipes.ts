// Recipes for the library's functions that are declared at the top of a module. They are looked up
// here, since recording them would be work at import time, and weight in a bundle with no workers.
import type { Recipe } from "../codegen/portable.ts";
import { dispatch, match, matchBy } from "../match/match.ts";
import { MatchError } from "../match/match_error.ts";
import { type Callback, checkAtOnce } from "../support/checks.ts";
import { show } from "../support/show.ts";

type Tagged = Record<PropertyKey, unknown> | undefined;

// These run in the worker, as source text.

function makeMatchBy(run: typeof dispatch, describe: typeof show, Failure: typeof MatchError) {
  return (key: PropertyKey, value: Tagged, handlers: object): unknown =>
    run(key, value, value?.[key], handlers, describe, Failure);
}

function makeMatch(run: typeof dispatch, describe: typeof show, Failure: typeof MatchError) {
  return (value: Tagged, handlers: object): unknown =>
    run("kind", value, value?.kind, handlers, describe, Failure);
}

function makeCheckAtOnce(): typeof checkAtOnce {
  return (answer, action, role) => {
    const promise = answer as PromiseLike<unknown> | null;
    if (typeof promise !== "object" || typeof promise?.then !== "function") return answer;
    promise.then(undefined, () => {});
    throw new TypeError(
      `Cannot ${action}: the ${role} returned a promise: await its answer first, and then use that`,
    );
  };
}

/** How a worker can make `value` again, if it is one of these functions. */
export function libraryRecipeOf(value: object): Recipe | undefined {
  if (value === checkAtOnce) return { factory: makeCheckAtOnce, args: [] };
  if (value !== match && value !== matchBy) return undefined;
  const factory = value === match ? makeMatch : makeMatchBy;
  return { factory: factory as Callback, args: [dispatch, show, MatchError] };
}

/** Gives a worker's MatchError the class that this thread can test for. */
export function restoreErrorClass(error: Error): void {
  if (error.name === "MatchError" && "value" in error) {
    Object.setPrototypeOf(error, MatchError.prototype);
  }
}
