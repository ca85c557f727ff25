import { show } from "../support/show.ts";

/**
 * Thrown when no case handles a value, which means that data has drifted from its type.
 *
 * @example
 * ```ts
 * import { match, MatchError } from "@cortado/core";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const stored: { kind: "on" } = JSON.parse('{"kind": "dim"}');
 * const error = assertThrows(() => match(stored, { on: () => 1 }), MatchError);
 * assertEquals(error.value, stored);
 * ```
 */
export class MatchError extends Error {
  // Workers receive this class as source text, and real fields may be compiled to helper calls.
  /** Always `"MatchError"`. */
  declare name: string;
  /** The value that nothing matched. */
  declare value: unknown;

  /**
   * Makes the error for an unmatched value.
   *
   * @param value Is kept as it is, in the `value` property.
   */
  constructor(message: string, value: unknown) {
    super(message);
    this.name = "MatchError";
    this.value = value;
  }
}

/** What a pattern switch does with a value that no case handles. */
export function unmatched(value: unknown): never {
  throw new MatchError(`Cannot match ${show(value)}: no case handles it`, value);
}
