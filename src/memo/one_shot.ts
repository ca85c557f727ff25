// An iterator is spent by its first reader, so a cache that shared one would give the rest nothing.
import { type Callback, checkFunction } from "../support/checks.ts";

// Tags hold across realms, and spare collections that merely have a `next` method.
function tagOf(value: object): string {
  return String(Reflect.get(value, Symbol.toStringTag));
}

function readOnlyOnce(action: string, cause: string): TypeError {
  return new TypeError(
    `Cannot ${action}: ${cause}, which can be read only once: ` +
      "return an array of the items, or { iterator } to share one on purpose",
  );
}

/** Gives `fn` back if it is a function, and no generator function. */
export function checkRepeatable(fn: unknown, action: string, role: string): Callback {
  const checked = checkFunction(fn, action, role);
  if (!tagOf(checked).endsWith("GeneratorFunction")) return checked;
  throw readOnlyOnce(action, `${role} makes a generator`);
}

/** Throws if `result` is a generator or a built-in iterator. */
export function checkShareable(result: unknown): void {
  if (typeof result !== "object" || result === null) return;
  if ("next" in result && /Generator$|Iterator/.test(tagOf(result))) {
    throw readOnlyOnce("keep a result", "it is an iterator");
  }
}
