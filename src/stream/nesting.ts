// Tells a stack overflow in recursive streams from one in a user's own recursion.
import { isBuiltIn } from "../support/brands.ts";

/** An overflow that has passed through this many streams came from their nesting. */
const TELLING_DEPTH = 100;

const streamsPassed = /* @__PURE__ */ new WeakMap<object, number>();

// No regular expression here: compiling one needs stack, of which there is little.
function isStackOverflow(error: unknown): error is Error {
  if (!isBuiltIn(error, "Error")) return false;
  const message = String(error.message);
  return message.startsWith("Maximum call stack size") || message === "too much recursion";
}

/** Called by each stream that `error` ends. Gives the error to throw in its place. */
export function explainOverflow(error: unknown): unknown {
  if (!isStackOverflow(error)) return error;
  const passed = (streamsPassed.get(error) ?? 0) + 1;
  streamsPassed.set(error, passed);
  if (passed < TELLING_DEPTH) return error;
  return new RangeError(
    "Cannot flatten items: the streams are nested deeper than the call stack allows, which is " +
      "a thousand levels or more: walk the structure with a stack of your own, in a generator function",
    { cause: error },
  );
}
