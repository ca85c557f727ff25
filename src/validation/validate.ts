import { TRUST_CHECKED_VALUES } from "../sealed/record.ts";
import type { StandardSchema } from "../support/standard_schema.ts";
import { ValidationError } from "../support/validation_error.ts";
import { Result } from "../values/result.ts";
import { Checker } from "./checker.ts";
import { Failure, MAX_ISSUES } from "../patterns/failure.ts";
import { checkerOf } from "./kept_checkers.ts";
import { nodesOfSchemas } from "../patterns/nodes/schema.ts";
import { normalize } from "../patterns/normalize.ts";
import type { PatternType } from "../patterns/types/narrow.ts";
import type { AnyPattern } from "../patterns/types/pattern.ts";

/**
 * Checks untrusted data against a pattern, and says what is wrong with it. Unlike a match, it runs
 * the schema or check of each sealed variant that it meets. Where one of those gives other fields,
 * the result is a copy that has them; `value` is never changed.
 *
 * @param pattern Any pattern. Fields that it does not name are allowed, and kept. A variant
 * declared as `record<Fields>()` has nothing to run, so only its tag is checked. A pattern that is
 * kept in a variable needs `as const`, or TypeScript widens its literals and tuples.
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
): Result<PatternType<Pat>, ValidationError> {
  const output = checkerOf(pattern).check(value, false);
  if (!(output instanceof Failure)) return Result.ok(output as PatternType<Pat>);
  const isCutShort = output.count > MAX_ISSUES;
  return Result.err(new ValidationError("accept the value", output.toIssues(), isCutShort));
}

/**
 * Makes a Standard Schema that checks as {@linkcode validate} does, for `record` and for the form
 * libraries, routers and other tools that take one.
 *
 * @returns A schema that answers at once, never with a promise.
 * @throws {TypeError} If a part of `pattern` is no pattern, such as `Number` for `P.number`.
 *
 * @example
 * ```ts
 * import { P, record, schemaOf, sealed } from "@cortado/core";
 * import { assertThrows } from "@std/assert";
 *
 * const Op = sealed("Op", { Put: record(schemaOf({ size: P.number.gt(0) })) });
 * assertThrows(() => Op.Put({ size: 0 }), RangeError, "size: expected a number that is above 0");
 * ```
 */
export function schemaOf<const Pat extends AnyPattern>(
  pattern: Pat,
): StandardSchema<PatternType<Pat>> {
  const node = normalize(pattern);
  const checker = new Checker(node, true);
  const schema: StandardSchema<PatternType<Pat>> = Object.freeze({
    "~standard": Object.freeze({
      version: 1,
      vendor: "cortado",
      validate(value: unknown, options?: { libraryOptions?: Record<string, unknown> }) {
        const trusts = options?.libraryOptions?.[TRUST_CHECKED_VALUES] === true;
        const output = checker.check(value, trusts);
        return output instanceof Failure
          ? { issues: output.toIssues() }
          : { value: output as PatternType<Pat> };
      },
    }),
  });
  nodesOfSchemas.set(schema, node);
  return schema;
}
