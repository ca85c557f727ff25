/**
 * Patterns, the switches that take them, and validation.
 *
 * @module
 */
export { matcher } from "../patterns/matcher.ts";
export { matches } from "../patterns/matches.ts";
export { switchOn } from "../patterns/switch_on.ts";
export { schemaOf } from "../validation/schema_of.ts";
export type { PatternSchema, SchemaOptions } from "../validation/schema_types.ts";
export { validate } from "../validation/validate.ts";
export type { StandardSchema } from "../support/standard_schema.ts";
export { ValidationError, type ValidationIssue } from "../support/validation_error.ts";
/**
 * Patterns for what a literal, an object, a tuple or a class cannot say. They serve in `matches`,
 * `switchOn`, `matcher` and `validate`.
 *
 * A pattern that is kept in a variable for reuse needs `as const`. Without it, TypeScript widens
 * `"circle"` to `string` and a tuple to an array, and no longer knows what the pattern matches.
 *
 * Every pattern made here has these methods. All but `message` come last in a chain:
 *
 * - `.message(text)` gives `validate` your words for what the pattern refuses.
 * - `.nullable()` also matches null, as `P.nullable` does.
 * - `.optional()` also matches undefined and a missing field, as `P.optional` does.
 * - `.select(name?)` hands what matches to the guard and the handler, as `P.select` does.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const post = { title: P.string.minLength(1), tags: P.array(P.string), draft: P.optional(true) };
 * assert(matches(JSON.parse('{"title": "Hi", "tags": []}'), post));
 * ```
 */
export * as P from "../patterns/patterns.ts";
export type { Matcher } from "../patterns/types/matcher.ts";
export type { Switch } from "../patterns/types/switch.ts";
export type {
  BigIntPattern,
  LazyPattern,
  NumberPattern,
  StringPattern,
} from "../patterns/types/combinator.ts";
export type { Pattern } from "../patterns/types/pattern.ts";
export { MatchError } from "../match/match_error.ts";
