/**
 * `Result` and `Optional`, and `attempt`, which turns a throw into a `Result`.
 *
 * @module
 */
export { Optional, type OptionalMethods } from "../values/optional.ts";
export { Result, type ResultMethods } from "../values/result.ts";
export { attempt } from "../tasks/errors.ts";
