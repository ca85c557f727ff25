/**
 * `Result` and `Optional`, and `attempt`, which turns a throw into a `Result`.
 *
 * @module
 */
export { Optional } from "../values/optional.ts";
export type { OptionalMethods } from "../values/optional_types.ts";
export { Result } from "../values/result.ts";
export type { ResultMethods } from "../values/result_types.ts";
export { attempt } from "../tasks/errors.ts";
