// deno-lint-ignore-file require-await
import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { AsyncStream, attempt, Optional, Result } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";

const value = fc.constantFrom<unknown>(0, "a", null, undefined);

Deno.test("all() gives every value or the first failure, for lists, iterators and records", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), value), { maxLength: 5 }), (rows) => {
      const results: Result<unknown, unknown>[] = rows.map(([isOk, content], at) =>
        isOk ? Result.ok(content) : Result.err(at)
      );
      const optionals = rows.map(([isOk, content]) =>
        isOk ? Optional.some(content) : Optional.none()
      );
      const values = rows.map(([, content]) => content);
      const failure = results.find(({ kind }) => kind === "Err");
      const byKey = <T>(list: T[]) => Object.fromEntries(list.entries());
      assertEquals(Result.all(results), failure ?? Result.ok(values));
      assertEquals(Result.all(results.values()), failure ?? Result.ok(values));
      assertEquals(Result.all(byKey(results)), failure ?? Result.ok(byKey(values)));
      assertEquals(Optional.all(optionals), failure ? Optional.none() : Optional.some(values));
      assertEquals(Optional.all(byKey(optionals)).orElse(0), failure ? 0 : byKey(values));
    }),
    { seed: SEED },
  );
});

Deno.test("all() stops at the first failure, and closes its iterator", () => {
  const log: string[] = [];
  function* results() {
    try {
      yield Result.err("first");
      log.push("read on");
    } finally {
      log.push("closed");
    }
  }
  assertEquals([Result.all(results()).orElseGet(String), log], ["first", ["closed"]]);
});

Deno.test("all() keeps any key of a record", () => {
  const key = Symbol("key");
  const all = Result.all({ ["__proto__"]: Result.ok({ a: 1 }), [key]: Result.ok(2) }).orElseThrow();
  assertEquals([Reflect.ownKeys(all), all[key]], [["__proto__", key], 2]);
  assertStrictEquals(Object.getPrototypeOf(all), Object.prototype);
});

Deno.test("all() refuses what would pass for an empty list, and names a bad item", () => {
  const lone = [Result.err(1), Optional.none(), Promise.resolve([]), AsyncStream.of(), "", null];
  for (const items of lone) {
    assertThrows(() => Result.all(bad(items)), TypeError, "expected an iterable or a record");
  }
  const ok = Result.ok(1);
  assertThrows(() => Result.all(bad([ok, 2])), TypeError, "item 1 must be a Result: received 2");
  assertThrows(() => Result.all(bad([Promise.resolve(ok)])), TypeError, "await it first");
  assertThrows(() => Optional.all(bad({ id: ok })), TypeError, 'field "id" must be an Optional');
});

Deno.test("flatMap() gives a real promise for an async callback, called or not", async () => {
  const double = async (n: number) => Result.ok(2 * n);
  const failed = Result.err<string, number>("no");
  for (const callback of [double, double.bind(null)]) {
    const chains = [Result.ok(2).flatMap(callback), failed.flatMap(callback)];
    assert(chains.every((chain) => chain instanceof Promise));
    assertEquals(await Promise.all(chains), [Result.ok(4), failed]);
  }
  const some = async (n: number) => Optional.some(n);
  assertEquals(await Optional.some(1).flatMap(some).then((it) => it.orElse(0)), 1);
  assertEquals(await Optional.none<number>().flatMap(some).then((it) => it.orElse(0)), 0);
});

Deno.test("flatMap() can be awaited for any callback, and no failure looks like a promise", async () => {
  const double = (n: number) => Promise.resolve(Result.ok(2 * n));
  const failed = Result.err<string, number>("no");
  assertEquals([await Result.ok(2).flatMap(double), await failed.flatMap(double)], [
    Result.ok(4),
    failed,
  ]);
  assertStrictEquals(attempt(() => failed.flatMap(Result.ok)).orElseThrow(), failed);
});

Deno.test("an async flatMap() rejects with its callback's error, or for a wrong answer", async () => {
  await assertRejects(
    () => Result.ok(1).flatMap(() => Promise.reject(new RangeError())),
    RangeError,
  );
  const two = bad(async () => 2);
  await assertRejects(async () => Result.ok(1).flatMap(two), TypeError, "must return a Result");
  await assertRejects(async () => Optional.some(1).flatMap(two), TypeError, "an Optional");
});
