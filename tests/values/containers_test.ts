// deno-lint-ignore-file no-explicit-any
import { assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { attempt, matcher, Optional, P, Pair, Result, Stream, unchecked } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";

const value = fc.constantFrom<unknown>(0, 1, "a", null, undefined, NaN);
const optional = fc.oneof(value.map(Optional.some), fc.constant(Optional.none()));
const result = fc.oneof(value.map(Result.ok), value.map(Result.err));
const pair = fc.tuple(value, value).map(([a, b]) => new Pair(a, b));

Deno.test("Optional, Result and Pair obey the functor laws", () => {
  fc.assert(
    fc.property(
      fc.oneof(optional, result, pair),
      fc.func(value),
      fc.func(value),
      (m: any, f, g) => {
        assertEquals(m.map((x: unknown) => x), m);
        assertEquals(m.map(f).map(g), m.map((x: unknown) => g(f(x))));
      },
    ),
    { seed: SEED, numRuns: 300 },
  );
});

Deno.test("Optional and Result obey the monad laws", () => {
  for (
    const [unit, values] of [[Optional.some, optional], [Result.ok, result]] as [
      any,
      fc.Arbitrary<any>,
    ][]
  ) {
    fc.assert(
      fc.property(value, values, fc.func(values), fc.func(values), (x, m, f, g) => {
        assertEquals(unit(x).flatMap(f), f(x));
        assertEquals(m.flatMap(unit), m);
        assertEquals(m.flatMap(f).flatMap(g), m.flatMap((y: unknown) => f(y).flatMap(g)));
      }),
      { seed: SEED },
    );
    assertThrows(() => unit(1).flatMap(bad(() => 2)), TypeError, "must return");
  }
});

Deno.test("fallbacks are used only when there is no value", () => {
  const none = Optional.some(1).filter((n) => n > 1), zero = Optional.ofNullable(0);
  assertEquals([
    none.orElse(5),
    none.orElseGet(() => 6),
    none.or(() => zero).orElseThrow(),
    zero.orElse(5),
  ], [5, 6, 0, 0]);
  assertThrows(() => Optional.ofNullable(null).orElseThrow(), RangeError, "has none");
  const failed = Result.err("a").mapError((e) => new RangeError(e));
  assertThrows(() => failed.orElseThrow(), RangeError, "a");
  assertEquals([failed.orElseGet((e) => e.message), failed.or(() => Result.ok(1)).orElse(2)], [
    "a",
    1,
  ]);
});

Deno.test("an Optional's fallbacks get no argument, and a Result's get only the error", () => {
  const argumentsOf = (...args: unknown[]) => args;
  assertEquals(Optional.none().orElseGet(String), "");
  assertEquals(Optional.none().orElseGet(argumentsOf), []);
  assertEquals(Optional.none().or((...args) => Optional.some(args)).orElseThrow(), []);
  assertEquals(assertThrows(() => Optional.none().orElseThrow(argumentsOf)), []);
  assertEquals(Result.err("e").orElseGet(argumentsOf), ["e"]);
  assertEquals(Result.err("e").or((...args) => Result.ok(args)).orElseThrow(), ["e"]);
});

Deno.test("a callback that returns the wrong kind of value is told which kind is wanted", () => {
  const notOptional = "Cannot chain an Optional: the callback must return an Optional: received";
  assertThrows(() => Optional.some(1).flatMap(bad(Result.ok)), TypeError, notOptional);
  assertThrows(() => Optional.none().or(bad(() => 2)), TypeError, `${notOptional} 2`);
  const notResult = "Cannot chain a Result: the callback must return a Result: received";
  assertThrows(() => Result.ok(1).flatMap(bad(Optional.some)), TypeError, notResult);
  assertThrows(() => Result.err(1).or(bad(() => 2)), TypeError, `${notResult} 2`);
});

/** As Vue's ref() does: methods are then called with the proxy as `this`. */
const proxied = <T extends object>(target: T): T => new Proxy(target, {});

Deno.test("every method of an Optional works behind a Proxy", () => {
  const some = proxied(Optional.some(1));
  const none = proxied(Optional.none<number>());
  const useAll = (optional: Optional<number>) => [
    optional.map((n) => n + 1).orElse(0),
    optional.flatMap(() => some).orElse(0),
    optional.filter((n) => n > 0).kind,
    optional.or(() => some).orElseThrow(),
    optional.orElse(0),
    optional.orElseGet(() => 0),
    [...optional],
  ];
  assertEquals(useAll(some), [2, 1, "Some", 1, 1, 1, [1]]);
  assertEquals(useAll(none), [0, 0, "None", 1, 0, 0, []]);
  assertThrows(() => none.orElseThrow(), RangeError, "has none");
});

Deno.test("every method of a Result works behind a Proxy", () => {
  const ok = proxied(Result.ok<number, string>(1));
  const err = proxied(Result.err<string, number>("e"));
  const useAll = (result: Result<number, string>) => [
    result.map((n) => n + 1).orElse(0),
    result.mapError((error) => `${error}!`).orElseGet((error) => error),
    result.flatMap(() => ok).orElse(0),
    result.filter((n) => n > 1, () => "small").orElseGet((error) => error),
    result.or(() => ok).orElseThrow(),
    result.orElse(0),
    [...result],
  ];
  assertEquals(useAll(ok), [2, 1, 1, "small", 1, 1, [1]]);
  assertEquals(useAll(err), [0, "e!", 0, "e", 1, 0, []]);
  assertEquals(assertThrows(() => err.orElseThrow()), "e");
});

Deno.test("each variant has only its own keys, which are its JSON", () => {
  const all = [Optional.some(1), Optional.none(), Result.ok(2), Result.err("e")];
  assertEquals(all.map((variant) => Reflect.ownKeys(variant).join()), [
    "kind,value",
    "kind",
    "kind,value",
    "kind,error",
  ]);
  assertEquals(
    JSON.stringify(all),
    '[{"kind":"Some","value":1},{"kind":"None"},{"kind":"Ok","value":2},{"kind":"Err","error":"e"}]',
  );
});

Deno.test("both work in matchers and streams", () => {
  const show = matcher<Result<Optional<number>, string>>()
    .case({ value: { value: P.select() } }, (n) => n + 1)
    .case({ value: { kind: "None" } }, () => "none")
    .case({ kind: "Err" }, ({ error }) => error)
    .exhaustive();
  const all = [Result.ok(Optional.some(1)), Result.ok(Optional.none()), Result.err("e")];
  assertEquals(all.map((r) => show(r)), [2, "none", "e"]);
  assertEquals(
    Stream.from<Result<Optional<number>, string>>(all).flatMap((r) => r).flatMap((o) => o)
      .toArray(),
    [1],
  );
});

Deno.test("attempt() and unchecked() make an Error of anything thrown, sync or async", async () => {
  const original = new RangeError("r");
  const fail = (thrown: unknown) => {
    throw thrown;
  };
  assertStrictEquals(assertThrows(() => unchecked(fail)(original)), original);
  assertEquals(
    (await assertRejects(() => unchecked((x: string) => Promise.reject(x))("no"), Error)).cause,
    "no",
  );
  assertEquals(attempt(() => fail(null)).orElseGet((error) => error.cause), null);
  assertEquals(
    (await attempt(() => Promise.reject(original))).orElseGet((error) => error),
    original,
  );
  assertEquals(unchecked(Array.prototype.concat).call([1], 2, 3), [1, 2, 3]);
});
