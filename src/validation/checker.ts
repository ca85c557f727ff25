// Validates against one pattern. Most data is good, so where a plain test can tell that, it goes
// first, and only a value that fails it is walked for its issues.
import type { Callback } from "../support/checks.ts";
import { Descent, isTooDeep } from "../patterns/descent.ts";
import { dispatcherOf } from "../patterns/dispatcher.ts";
import type { PatternNode } from "../patterns/nodes/node.ts";
import { SealedNode } from "../patterns/nodes/sealed.ts";

/** Whether validating runs none of the user's code, so that a value that matches is valid as it is. */
function isPlain(node: PatternNode): boolean {
  return node.isPure && !(node instanceof SealedNode) && node.children.every(isPlain);
}

export class Checker {
  readonly #node: PatternNode;
  readonly #accepts: Callback | undefined;

  /** One that `isKept` tests as a matcher does, with generated code once it is hot. */
  constructor(node: PatternNode, isKept: boolean) {
    this.#node = node;
    if (!isPlain(node)) return;
    this.#accepts = isKept
      ? dispatcherOf([{ node, guard: undefined, handler: () => true }], () => false, undefined)
      : (value) => node.test(value);
  }

  /** Gives a `Failure`, or else `value` as the variants within it have made it. */
  check(value: unknown, trustsCheckedValues: boolean): unknown {
    try {
      if (this.#accepts?.(value)) return value;
    } catch (error) {
      // A regular expression or a getter can overflow the stack, which the walk makes an issue of.
      if (!isTooDeep(error)) throw error;
    }
    return Descent.run(trustsCheckedValues, (descent) => this.#node.validate(value, descent));
  }
}
