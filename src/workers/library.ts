// The part of the library that can be given to a worker. Each worker gets a copy of this module and
// all that it imports, as the text in library_text.ts. A value that is named here, or is a member of
// one, then travels as its name. `deno task generate` writes that text.
export * as Collectors from "../collectors/mod.ts";
export * as Comparators from "../functions/comparators.ts";
export { compose, pipe, repeat } from "../functions/composition.ts";
export { allOf, anyOf, explain, isEqual, named, not } from "../functions/predicates.ts";
export { match, matchBy } from "../match/match.ts";
export { MatchError } from "../match/match_error.ts";
export { matchValue } from "../match/match_value.ts";
export { matcher } from "../patterns/matcher.ts";
export { matches } from "../patterns/matches.ts";
export * as P from "../patterns/patterns.ts";
export { switchOn } from "../patterns/switch_on.ts";
export { record } from "../sealed/record.ts";
export { sealed } from "../sealed/union.ts";
export * as Gatherers from "../stream/gatherers.ts";
export { mapMulti, Stream } from "../stream/stream.ts";
export { ValidationError } from "../support/validation_error.ts";
export { attempt, unchecked } from "../tasks/errors.ts";
export { parseDouble, parseInteger } from "../text/parse_numbers.ts";
export { schemaOf } from "../validation/schema_of.ts";
export { validate } from "../validation/validate.ts";
export { Optional } from "../values/optional.ts";
export { Pair } from "../values/pair.ts";
export { Result } from "../values/result.ts";

// What the library's own values are made again with, and what parallel runs use.
export * as pieces from "../patterns/pieces.ts";
export { RecordDeclaration } from "../sealed/record.ts";
export { unionOf, variantOf } from "../sealed/union.ts";
export { JoinIndex } from "../stream/stages/join.ts";
export { LineReader } from "../text/line_reader.ts";
export { checkAtOnce } from "../support/checks.ts";
export { schemaOfRules } from "../validation/schema_of.ts";
