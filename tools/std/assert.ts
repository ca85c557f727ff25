// Stands in for @std/assert where JSR is out of reach.
import nodeAssert from "node:assert";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(condition: unknown, message = "Expected a truthy value"): asserts condition {
  nodeAssert.ok(condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  nodeAssert.deepStrictEqual(actual, expected, ...optional(message));
}

export function assertStrictEquals<T>(actual: unknown, expected: T): asserts actual is T {
  nodeAssert.strictEqual(actual, expected);
}

export function assertInstanceOf<T>(
  actual: unknown,
  // deno-lint-ignore no-explicit-any
  expected: abstract new (...args: any[]) => T,
): asserts actual is T {
  assert(actual instanceof expected, `Expected an instance of ${expected.name}: got ${actual}`);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `Expected "${actual}" to include "${expected}"`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  nodeAssert.match(actual, expected);
}

export function assertThrows(fn: () => unknown): unknown;
export function assertThrows<E extends Error>(
  fn: () => unknown,
  errorClass: ErrorClass<E>,
  messageIncludes?: string,
): E;
export function assertThrows(fn: () => unknown, errorClass?: ErrorClass<Error>, includes?: string) {
  try {
    fn();
  } catch (error) {
    return checked(error, errorClass, includes);
  }
  nodeAssert.fail("Expected the function to throw");
}

export function assertRejects(fn: () => PromiseLike<unknown>): Promise<unknown>;
export function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  errorClass: ErrorClass<E>,
  messageIncludes?: string,
): Promise<E>;
export async function assertRejects(
  fn: () => PromiseLike<unknown>,
  errorClass?: ErrorClass<Error>,
  includes?: string,
) {
  // Outside the try block, because a synchronous throw is not a rejection.
  const promise = fn();
  try {
    await promise;
  } catch (error) {
    return checked(error, errorClass, includes);
  }
  nodeAssert.fail("Expected the promise to reject");
}

function optional(message?: string): [] | [string] {
  return message === undefined ? [] : [message];
}

function checked(error: unknown, errorClass?: ErrorClass<Error>, includes = ""): unknown {
  if (errorClass) {
    assertInstanceOf(error, errorClass);
    assertStringIncludes(error.message, includes);
  }
  return error;
}
