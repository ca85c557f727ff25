// deno-lint-ignore-file require-yield
import { assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Optional, Result } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";

type Step = { does: "succeed" | "fail" | "throw"; value: number };
const anyStep = fc.record({
  does: fc.constantFrom("succeed", "succeed", "fail", "throw"),
  value: fc.integer(),
});

function perform({ does, value }: Step, log: unknown[]): Result<number, number> {
  log.push(value);
  if (does === "throw") throw value;
  return does === "fail" ? Result.err(value) : Result.ok(value);
}

function byEarlyReturn(steps: Step[], log: unknown[]): Result<number, number> {
  try {
    let total = 0;
    for (const step of steps) {
      const result = perform(step, log);
      if (result.kind === "Err") return result;
      total += result.value;
    }
    return Result.ok(total);
  } catch (error) {
    log.push("catch");
    throw error;
  } finally {
    log.push("finally");
  }
}

const byRun = (steps: Step[], log: unknown[]) =>
  Result.run(function* () {
    try {
      let total = 0;
      for (const step of steps) total += yield* perform(step, log).orReturn();
      return Result.ok(total);
    } catch (error) {
      log.push("catch");
      throw error;
    } finally {
      log.push("finally");
    }
  });

const byAsyncRun = (steps: Step[], log: unknown[]) =>
  Result.run(async function* () {
    try {
      let total = 0;
      for (const step of steps) total += yield* (await perform(step, log)).orReturn();
      return Result.ok(total);
    } catch (error) {
      log.push("catch");
      throw error;
    } finally {
      log.push(await "finally");
    }
  });

Deno.test("Result.run, sync and async, does what early returns do", async () => {
  async function observe(run: (steps: Step[], log: unknown[]) => unknown, steps: Step[]) {
    const log: unknown[] = [];
    try {
      return { log, returned: await run(steps, log) };
    } catch (thrown) {
      return { log, thrown };
    }
  }
  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { maxLength: 6 }), async (steps) => {
      const expected = await observe(byEarlyReturn, steps);
      assertEquals(await observe(byRun, steps), expected);
      assertEquals(await observe(byAsyncRun, steps), expected);
    }),
    { seed: SEED },
  );
  assertEquals(byRun([], []).kind, "Ok");
});

Deno.test("after a step in finally fails too, outer blocks still end, and the first failure counts", async () => {
  const first = Result.err("first");
  const log: string[] = [];
  function* block() {
    using _file = { [Symbol.dispose]: () => void log.push("closed") };
    try {
      return Result.ok(yield* first.orReturn());
    } finally {
      yield* Result.err("second").orReturn();
      log.push("unreachable");
    }
  }
  assertStrictEquals(Result.run(block), first);
  assertStrictEquals(Result.run(() => block()), first);
  assertStrictEquals(
    await Result.run(async function* () {
      return yield* block();
    }),
    first,
  );
  assertEquals(log, ["closed", "closed", "closed"]);
});

Deno.test("Result.run names each misuse", async () => {
  const refuses = (block: unknown, words: string) =>
    assertThrows(() => Result.run(bad(block)), TypeError, words);
  refuses(1, "must be a function");
  refuses(() => Result.ok(1), "function* or an async function*");
  refuses(() => Promise.reject(new Error("unheard")), "function* or an async function*");
  refuses(function* () {
    return 1;
  }, "must return a Result");
  refuses(function* () {
    return Promise.resolve(Result.ok(1));
  }, "write async function*");
  refuses(function* () {
    yield Result.ok(1).orReturn();
  }, "yield* result.orReturn()");
  refuses(function* () {
    yield* Result.ok(1);
  }, "yield* result.orReturn()");
  await assertRejects(
    async () => await Result.run(bad(async function* () {})),
    TypeError,
    "must return a Result",
  );
  assertThrows(() => [...Result.err(1).orReturn()], TypeError, "inside Result.run");
});

Deno.test("allOrErrors has every error in order, or else what all has", () => {
  const anyResult = fc.oneof(fc.integer().map(Result.ok), fc.string().map(Result.err));
  fc.assert(
    fc.property(fc.array(anyResult, { maxLength: 4 }), (results) => {
      const errors = results.flatMap((result) => result.kind === "Err" ? [result.error] : []);
      const record = Object.fromEntries(results.map((result, i) => [`k${i}`, result]));
      assertEquals<unknown>(
        Result.allOrErrors(results.values()),
        errors.length > 0 ? Result.err(errors) : Result.all(results),
      );
      assertEquals<unknown>(
        Result.allOrErrors(record),
        errors.length > 0 ? Result.err(errors) : Result.all(record),
      );
    }),
    { seed: SEED },
  );
  assertThrows(() => Result.allOrErrors([Result.err(1), bad(2)]), TypeError, "item 1");
});

Deno.test("peek, peekError and toResult call back only for their own variant", () => {
  const seen: unknown[] = [];
  for (const result of [Result.ok(1), Result.err("e")]) {
    assertStrictEquals(
      result.peek((value) => seen.push({ value })).peekError((error) => seen.push({ error })),
      result,
    );
  }
  assertEquals(Optional.some(null).toResult(() => seen.push("never")), Result.ok(null));
  assertEquals(Optional.none().toResult(() => "none"), Result.err("none"));
  assertEquals(seen, [{ value: 1 }, { error: "e" }]);
});
