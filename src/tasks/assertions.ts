import { checkAtOnce, checkFunction } from "../support/checks.ts";

/** Checks that cost nothing while they are switched off. */
export interface Assertions {
  /** Whether conditions are checked. It can be changed at any time. */
  enabled: boolean;
  /**
   * Throws unless `condition` holds. While `enabled` is false, neither function is called.
   *
   * @param message Is called only if the condition fails. By default the message quotes the
   * condition's source text.
   * @throws {Error} One named `AssertionError`, if the condition fails.
   * @throws {TypeError} If either function returns a promise.
   */
  check(condition: () => unknown, message?: () => string): void;
}

function answerOf(callback: unknown, role: string): unknown {
  const action = "check an assertion";
  return checkAtOnce(checkFunction(callback, action, role)(), action, role);
}

/**
 * Makes a set of assertions with a switch of its own, which is on by default.
 *
 * @example
 * ```ts
 * import { assertions } from "@cortado/core";
 * import { assertThrows } from "@std/assert";
 *
 * const invariants = assertions();
 * assertThrows(() => invariants.check(() => 1 > 2, () => "out of order"), Error, "out of order");
 * invariants.enabled = false;
 * invariants.check(() => 1 > 2);
 * ```
 */
export function assertions({ enabled = true }: { enabled?: boolean } = {}): Assertions {
  const created: Assertions = {
    enabled,
    check(condition, message = () => `Assertion failed: ${condition}`) {
      if (!created.enabled || answerOf(condition, "condition")) return;
      const text = answerOf(message, "message") as string;
      throw Object.assign(new Error(text), { name: "AssertionError" });
    },
  };
  return created;
}
