/** One thing that is wrong with a value. */
export interface ValidationIssue {
  /** The keys and indexes that lead from the whole value to the part; empty for the whole. */
  readonly path: readonly PropertyKey[];
  /** What was wanted, and what came. */
  readonly message: string;
}

/**
 * The error of `validate`, and what a variant's constructor throws when its schema refuses.
 *
 * @example
 * ```ts
 * import { P, validate, ValidationError } from "@cortado/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => validate({}, { id: P.number }).orElseThrow(), ValidationError);
 * assertEquals(error.issues[0]?.path, ["id"]);
 * ```
 */
export class ValidationError extends RangeError {
  /** Always `"ValidationError"`. */
  declare name: string;
  /** What is wrong, in the order of the data. The message has the first three. */
  declare issues: readonly ValidationIssue[];
  /** Whether checking stopped early, so that more may be wrong than `issues` says. */
  declare isCutShort: boolean;

  /**
   * Makes the error for an `action` that `issues` have prevented.
   *
   * @param action Completes the words "Cannot …" at the start of the message, as `"save the order"`
   * does.
   * @param isCutShort Whether more may be wrong than `issues` says. It is false by default.
   */
  constructor(action: string, issues: readonly ValidationIssue[], isCutShort = false) {
    // No regular expression here: compiling one fails on a nearly full stack.
    const isLetter = (c: string): boolean =>
      (c >= "a" && c <= "z") || (c >= "A" && c <= "Z") || c === "_" || c === "$";
    const isName = (key: string): boolean =>
      key.length <= 60 && isLetter(key.charAt(0)) &&
      [...key].every((c) => isLetter(c) || (c >= "0" && c <= "9"));
    const step = (key: PropertyKey, at: number): string => {
      if (typeof key !== "string") return `[${String(key)}]`;
      if (isName(key)) return at === 0 ? key : `.${key}`;
      return `[${JSON.stringify(key.length > 60 ? `${key.slice(0, 60)}…` : key)}]`;
    };
    const lines = issues.slice(0, 3).map(({ path, message }) => {
      const place = path.slice(0, 12).map(step).join("");
      return place === "" ? message : `${place}${path.length > 12 ? "…" : ""}: ${message}`;
    });
    if (issues.length > 3) {
      lines.push(`and ${isCutShort ? "at least " : ""}${issues.length - 3} more`);
    }
    super(`Cannot ${action}: ${lines.join("; ")}`);
    this.name = "ValidationError";
    this.issues = issues;
    this.isCutShort = isCutShort;
  }
}
