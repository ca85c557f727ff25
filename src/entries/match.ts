/**
 * Switches on a tag, and the sealed unions and classes to switch on. This entry loads no patterns.
 *
 * @module
 */
export { match, matchBy } from "../match/match.ts";
export { MatchError } from "../match/match_error.ts";
export { matchValue } from "../match/match_value.ts";
export { type AnyClass, type NonSealed, nonSealed, permit, Sealed } from "../sealed/classes.ts";
export { isSealed, permittedSubclasses } from "../sealed/reflection.ts";
export { record } from "../sealed/record.ts";
export { sealed } from "../sealed/union.ts";
export type {
  Generic,
  GenericUnion,
  Infer,
  RecordOf,
  SealedType,
  SealedUnion,
  Variant,
} from "../sealed/union_types.ts";
export { ValidationError, type ValidationIssue } from "../support/validation_error.ts";
