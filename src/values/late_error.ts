// An `Err` whose error is made when it is first read. Most of an error's cost is its stack and its
// message, and a program that only counts or skips bad rows reads neither.
import { Result } from "./result.ts";

/** Under this key Deno, Node and Bun ask an object what to print, which is then a plain `Err`. */
const AS_PLAIN = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

interface LateErr {
  [AS_PLAIN](): Result<never, unknown>;
}

// One getter for all, so that they have one hidden class. It is their own, as `error` always is.
const ERROR: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: LateErr) {
    return (this[AS_PLAIN]() as { error: unknown }).error;
  },
  set(this: LateErr, error: unknown) {
    (this[AS_PLAIN]() as { error: unknown }).error = error;
  },
};

let prototype: object | undefined;

export function lateErr<E>(makeError: () => E): Result<never, E> {
  prototype ??= Object.getPrototypeOf(Result.err(undefined));
  let plain: Result<never, E> | undefined;
  const late = Object.create(prototype!);
  late.kind = "Err";
  Object.defineProperty(late, "error", ERROR);
  return Object.defineProperty(late, AS_PLAIN, {
    value() {
      plain ??= Result.err(makeError());
      return plain;
    },
  });
}
