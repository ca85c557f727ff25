// Stands in for @std/testing/mock where JSR is out of reach.
import nodeAssert from "node:assert";

interface Spy<Args extends unknown[], Result> {
  (...args: Args): Result;
  calls: { args: Args }[];
}

export function spy<Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
): Spy<Args, Result> {
  const calls: { args: Args }[] = [];
  return Object.assign(function (this: unknown, ...args: Args) {
    calls.push({ args });
    return fn.apply(this, args);
  }, { calls });
}

export function assertSpyCalls(spied: { calls: unknown[] }, expected: number): void {
  nodeAssert.strictEqual(spied.calls.length, expected);
}
