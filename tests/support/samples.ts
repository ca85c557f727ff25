import { deferredLogger, matcher, memoize, Optional, P, Result, switchOn } from "../../mod.ts";

/** An object of each exported type that has methods but no exported class. */
const SAMPLES = {
  StringPattern: P.string,
  NumberPattern: P.number,
  BigIntPattern: P.bigint,
  Matcher: matcher(),
  Switch: switchOn(0),
  OptionalMethods: Optional.none(),
  ResultMethods: Result.ok(0),
  MemoCache: memoize(() => 0).cache,
  DeferredLogger: deferredLogger(),
};

export function methodsOf(sample: object): string[] {
  const prototype = Object.getPrototypeOf(sample);
  return Object.getOwnPropertyNames(prototype === Object.prototype ? sample : prototype)
    .filter((key) => !/^(constructor|~.*)$/.test(key));
}

/** Their methods, as in `Matcher#case`. */
export const METHODS_OF_TYPES = Object.entries(SAMPLES)
  .flatMap(([type, sample]) => methodsOf(sample).map((key) => `${type}#${key}`));

/** The methods of patterns whose types have no name, as in `P.any#select`. */
export const METHODS_OF_PATTERNS = Object.entries({ "P.any": P.any, "P.array()": P.array() })
  .flatMap(([name, sample]) => methodsOf(sample).map((key) => `${name}#${key}`));
