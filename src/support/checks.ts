import { isAbortSignal } from "./brands.ts";
import { show } from "./show.ts";

/** Any function, for internal code that only passes arguments along. */
export type Callback = (...args: unknown[]) => unknown;

/** The project's error message: the failed action, what was wanted and what came. */
export function complaint(action: string, wanted: string, received: unknown): string {
  return `Cannot ${action}: ${wanted}: received ${show(received)}`;
}

/** Gives `value` back if it is a function. */
export function checkFunction(value: unknown, action: string, role = "callback"): Callback {
  if (typeof value === "function") return value as Callback;
  throw notAFunction(value, action, role);
}

// Apart from the check, which is then small enough for V8 to inline wherever a stream is built.
function notAFunction(value: unknown, action: string, role: string): TypeError {
  return new TypeError(complaint(action, `${role} must be a function`, value));
}

/** Like `checkFunction`, for a test whose promise would always count as true. */
export function checkPredicate(value: unknown, action: string, role = "predicate"): Callback {
  const test = checkFunction(value, action, role);
  if (Reflect.get(test, Symbol.toStringTag) !== "AsyncFunction") return test;
  throw new TypeError(`Cannot ${action}: the ${role} must not be async`);
}

/** Gives `value` back if it is a function or undefined. */
export function checkOptionalFunction(
  value: unknown,
  action: string,
  role = "key",
): Callback | undefined {
  return value === undefined ? value : checkFunction(value, action, role);
}

/** Gives `value` back if it is an integer of at least `min`. */
export function checkInteger(value: unknown, min: 0 | 1, action: string, role: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= min) return value as number;
  const wanted = `${role} must be a ${min ? "positive" : "non-negative"} integer`;
  throw new RangeError(complaint(action, wanted, value));
}

/** The longest delay that timers take; a longer one would fire at once. */
export const MAX_DELAY_MS = 0x7fffffff;

/** Gives `value` back if it is a number of milliseconds, zero and Infinity included. */
export function checkDuration(value: unknown, action: string, role: string): number {
  if (typeof value === "number" && value >= 0) return value;
  throw new RangeError(complaint(action, `${role} must be milliseconds, zero or more`, value));
}

/** Gives `value` back if it is an AbortSignal. */
export function checkSignal(value: unknown, action: string): AbortSignal {
  if (isAbortSignal(value)) return value;
  throw new TypeError(complaint(action, "signal must be an AbortSignal", value));
}

/** Whether `value` can have properties of its own. */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** Whether `await` would wait for `value`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === "function";
}

/** Gives `answer` back, unless it is a promise, which would count as true or be taken for data. */
export function checkAtOnce<T>(answer: T, action: string, role: string): T {
  if (typeof answer === "object" && isThenable(answer)) throw promiseRefused(answer, action, role);
  return answer;
}

function promiseRefused(promise: PromiseLike<unknown>, action: string, role: string): TypeError {
  // Nobody else will wait for it, and this error already says why.
  promise.then(undefined, () => {});
  return new TypeError(
    `Cannot ${action}: the ${role} returned a promise: await its answer first, and then use that`,
  );
}
