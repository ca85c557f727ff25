import type { AnyPattern } from "../patterns/types/pattern.ts";
import type { OutputOf } from "../patterns/types/sides.ts";
import { ValidationError } from "../support/validation_error.ts";
import { lateErr, Result } from "../values/result.ts";
import { CHECKER, SchemaObject } from "./checker.ts";
import { Failure } from "./failure.ts";
import { checkerOf, checkIfKept } from "./kept_checkers.ts";
import { REFUSED } from "./specs.ts";
import { Walk } from "./walk.ts";

/**
 * Checks untrusted data against a pattern or a schema, and says what is wrong with it. Unlike a
 * match, it runs the schema or check of each sealed variant that it meets, and takes no array,
 * collection or promise for an object. Where something is converted, filled in or dropped, the
 * result is a copy; `value` is never changed.
 *
 * @param pattern Any pattern. Fields that it does not name are kept, unless a {@linkcode schemaOf}
 * says otherwise. A variant declared as `record<Fields>()` has nothing to run, so only its tag is
 * checked. A pattern that is kept in a variable needs `as const`, or TypeScript widens its literals
 * and tuples.
 * @returns An `Ok` with the value, or an `Err` with a `ValidationError` that lists up to 100
 * issues. Bad data is not thrown.
 * @throws {TypeError} If a part of `pattern` is no pattern, or a schema or check is async. What a
 * schema or a `P.when` predicate throws is passed on.
 *
 * @example
 * ```ts
 * import { P, validate } from "@cortado/core";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const result = validate(JSON.parse('{"sizes": [3, -1]}'), { sizes: P.array(P.number.gt(0)) });
 * assert(result.kind === "Err");
 * assertEquals(result.error.issues, [
 *   { path: ["sizes", 1], message: "expected a number that is above 0: received -1" },
 * ]);
 * ```
 */
export function validate<const Pat extends AnyPattern>(
  value: unknown,
  pattern: Pat,
): Result<OutputOf<Pat>, ValidationError> {
  // Two separate calls, so that where the schema is a constant, V8 knows which code will run.
  const output = pattern instanceof SchemaObject
    ? pattern[CHECKER].checkQuickly(value)
    : checkIfKept(pattern, value);
  return (output === REFUSED ? notInlined(value, pattern) : Result.ok(output)) as never;
}

/**
 * V8 inlines no call through a Proxy. With the slow path inside it, `validate` would be too large to
 * be inlined in turn, and a good value would take twice as long.
 */
const notInlined = /* @__PURE__ */ new Proxy(validateSlowly, {});

/**
 * V8 forgets the hidden class of objects of which none is left at a full collection, and drops all
 * optimized code that knew it. Validation's objects are all short-lived, so one of each is kept.
 */
let specimens: object[] | undefined;

function makeSpecimens(): object[] {
  const failure = Failure.addHere(undefined, Failure.worded(""));
  return [new Walk(), failure, Result.ok({}), lateErr(() => failure)];
}

function validateSlowly(value: unknown, pattern: unknown): Result<unknown, ValidationError> {
  specimens ??= makeSpecimens();
  const checker = pattern instanceof SchemaObject ? pattern[CHECKER] : checkerOf(pattern);
  const output = checker.checkSlowly(value, false);
  if (!(output instanceof Failure)) return Result.ok(output);
  return lateErr(() => new ValidationError("accept the value", output.toIssues(), output.isFull));
}
