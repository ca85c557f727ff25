// Recipes for the library's functions that are declared at the top of a module. They are looked up
// here, since recording them would be work at import time, and weight in a bundle with no workers.
import type { Recipe } from "../codegen/portable.ts";
import { armOf, match, matchBy, mismatch } from "../match/match.ts";
import { MatchError } from "../match/match_error.ts";
import { armOfValue, matchValue, valueMismatch } from "../match/match_value.ts";
import { type Callback, checkAtOnce } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { ValidationError } from "../support/validation_error.ts";

type Tagged = Record<PropertyKey, unknown> | undefined;

// These run in the worker, as source text.

function makeMatchBy(
  findArm: typeof armOf,
  explain: typeof mismatch,
  describe: typeof show,
  Failure: typeof MatchError,
) {
  return (key: PropertyKey, value: Tagged, handlers: object): unknown => {
    const tag = value?.[key];
    const handler = findArm(value, tag, handlers);
    if (typeof handler === "function") return handler(value);
    throw new Failure(explain(key, value, tag, handlers, describe), value);
  };
}

function makeMatch(by: Callback) {
  return (value: unknown, handlers: object): unknown => by("kind", value, handlers);
}

function makeMatchValue(
  findArm: typeof armOfValue,
  explain: typeof valueMismatch,
  describe: typeof show,
  Failure: typeof MatchError,
) {
  return (value: unknown, handlers: object): unknown => {
    const handler = findArm(value, handlers);
    if (typeof handler === "function") return handler(value);
    throw new Failure(explain(value, handlers, describe), value);
  };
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
  if (value === match) return { factory: makeMatch as Callback, args: [matchBy] };
  if (value === matchValue) {
    const args = [armOfValue, valueMismatch, show, MatchError];
    return { factory: makeMatchValue as Callback, args };
  }
  if (value !== matchBy) return undefined;
  return { factory: makeMatchBy as Callback, args: [armOf, mismatch, show, MatchError] };
}

/** Gives a worker's MatchError or ValidationError the class that this thread can test for. */
export function restoreErrorClass(error: Error): void {
  if (error.name === "MatchError" && "value" in error) {
    Object.setPrototypeOf(error, MatchError.prototype);
  } else if (error.name === "ValidationError" && "isCutShort" in error) {
    Object.setPrototypeOf(error, ValidationError.prototype);
  }
}
