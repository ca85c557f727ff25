// deno-lint-ignore-file no-explicit-any
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import {
  codegenStatus,
  matcher,
  MatchError,
  matches,
  nonSealed,
  P,
  permit,
  Sealed,
} from "../../mod.ts";
import { textOf } from "../../src/codegen/code.ts";
import { generateTree } from "../../src/patterns/generate_tree.ts";
import { normalize } from "../../src/patterns/normalize.ts";
import { bad, HOSTILE, plainOrCompiled, testBothEngines } from "../support/harness.ts";

const no = () => 0;
const build = (...patterns: unknown[]): any =>
  patterns.reduce((m: any, p, i) => m.case(p, () => i), matcher());

testBothEngines("each member of P accepts and rejects", () => {
  const global = /a/g;
  for (
    const [pattern, yes, not] of [
      [P.string.startsWith("a").includes("b"), "acb", "cab"],
      [P.string.regex(global), "ba", "b"],
      [P.string.length(2), "ab", "abc"],
      [P.number.between(1, 2), 2, "2"],
      [P.number.int().lt(3), 2, 2.5],
      [P.number.finite(), 1, Infinity],
      [P.boolean, false, 0],
      [P.number.positive(), 1, 0],
      [P.number.negative(), -1, -0],
      [P.bigint, 1n, 1],
      [P.bigint.gt(1n).lt(3n), 2n, 2],
      [P.bigint.negative(), -1n, 0n],
      [{ a: P.string.minLength(1).optional().select() }, {}, { a: "" }],
      [P.symbol, Symbol(), "s"],
      [P.instanceOf(Date), new Date(), {}],
      [P.map(P.string, 1), new Map([["a", 1]]), new Map([[1, 1]])],
      [P.record(P.string, P.number), { a: 1 }, [1]],
      [{ a: P.optional(1) }, {}, { a: 2 }],
      [{ [Symbol.iterator]: P.any }, [], {}],
      [z.object({ id: z.number() }), { id: 1 }, { id: "1" }],
      [{ mail: v.pipe(v.string(), v.email()) }, { mail: "a@b.cd" }, { mail: "a" }],
    ]
  ) {
    const run = build(pattern).otherwise(() => 1);
    assertEquals([run(yes), run(yes), run(not)], [0, 0, 1]);
    assertEquals([matches(yes, bad(pattern)), matches(not, bad(pattern))], [true, false]);
  }
});

testBothEngines("extra arguments reach guards, handlers and the drift handler", () => {
  const builder = matcher<{ n: number }, [limit: number]>()
    .case({ n: P.select(P.number) }, (n, limit) => n > limit, (n, limit) => n - limit)
    .case({ n: P.number }, (_, limit) => limit);
  const run = builder.exhaustive((_, limit) => -limit);
  assertEquals([run({ n: 9 }, 5), run({ n: 1 }, 5), run(bad(null), 5)], [4, 5, -5]);
  const drifted = { n: 1n };
  const error = assertThrows(() => builder.exhaustive()(bad(drifted), 0), MatchError, "{n: 1n}");
  assertStrictEquals(error.value, drifted);
});

testBothEngines("handlers get exactly the arguments of each call", () => {
  const run = matcher<number, number[]>().case(1, (...all) => all).otherwise((...all) => all);
  for (const args of [[1, 2], [1], [3, 4, 5], [3, 4]]) {
    assertEquals(run(args[0]!, ...args.slice(1)), args);
  }
});

testBothEngines("each case asks an impure predicate for itself", () => {
  let answer = false;
  const flipping = () => !(answer = !answer);
  const shared = P.when(flipping);
  for (const pattern of [shared, { a: shared }, P.not(P.not(shared)), P.array(shared)]) {
    const value = Object.assign([1], { a: 1 });
    assertEquals(build(pattern, pattern).otherwise(() => "neither")(value), 1);
  }
});

testBothEngines("casesBy() takes number and boolean tags, and _ comes last", () => {
  const run = matcher<{ t: 1 | true | "x" }>().casesBy("t", {
    _: () => "rest",
    1: () => "one",
    true: () => "yes",
  }).exhaustive();
  assertEquals([run({ t: 1 }), run({ t: true }), run({ t: "x" })], ["one", "yes", "rest"]);
});

testBothEngines("keys, literals and selection names stay text", () => {
  for (const text of HOSTILE) {
    const run = matcher().case(bad({ [text]: text, other: P.select(text) }), bad((s: unknown) => s))
      .otherwise(no);
    assertEquals<unknown>([run({ [text]: text, other: 1 }), run({})], [{ [text]: 1 }, 0]);
  }
});

Deno.test("a hot matcher generates its tree once, and a rebuilt one shares it", () => {
  const before = codegenStatus().generated;
  for (const k of [1, 2]) {
    const run = matcher<number>().case(0, () => k).otherwise((n) => n * k);
    for (let i = 0; i < 1000; i++) assertEquals(run(i), k * (i || 1));
  }
  assertEquals(codegenStatus().generated, before + plainOrCompiled(1, 0));
});

Deno.test("a dominated case is refused, naming both", () => {
  for (
    const [first, second, message] of [
      [Error, RangeError, "case 2 (RangeError) is dominated by case 1 (Error)"],
      [{ a: 1 }, { b: 2, a: 1 }, 'case 1 ({ "a": 1 })'],
      [P.select(), 1, "case 2 (1)"],
      [P.string.startsWith("a"), P.string.startsWith("a"), 'startsWith("a")'],
      [P.union(1, 2), 2, "P.union(1, 2)"],
      [[P.any, ...P.array()], [1, 2], "[1, 2]"],
      [{}, [], "case 2 ([])"],
      [{}, P.set(), "case 2 (P.set(P.any))"],
      [{}, Date, "case 2 (Date)"],
      [P.nonNullable, P.string, "case 2 (P.string)"],
    ] as const
  ) assertThrows(() => build(first, second).exhaustive(), TypeError, message);
  assertThrows(() => build(P.any).otherwise(no), TypeError, "dominated");
  class Picky extends Error {
    static override [Symbol.hasInstance] = (value: unknown) => value === 1;
  }
  assertEquals(build(RangeError, Error, Picky).exhaustive()(1), 2);
});

Deno.test("a dominance error marks each place where it cuts a pattern short", () => {
  const nine = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  for (
    const [pattern, description] of [
      [nine, "[1, 2, 3, 4, 5, 6, …]"],
      [nine.slice(0, 6), "[1, 2, 3, 4, 5, 6]"],
      [{ ...nine }, '{ "0": 1, "1": 2, "2": 3, "3": 4, "4": 5, "5": 6, … }'],
      [P.union(...nine), "P.union(1, 2, 3, 4, 5, 6, …)"],
      [[[[[1]]]], "[[[[1]]]]"],
      [[[[[[1]]]]], "[[[[…]]]]"],
      [P.when(no), "P.when(…)"],
      [
        P.string.includes("a".repeat(99)),
        `P.string.includes("${"a".repeat(60)}…")`,
      ],
    ] as const
  ) {
    assertThrows(
      () => build(P.any, pattern).exhaustive(),
      TypeError,
      `case 2 (${description}) is dominated by case 1 (P.any)`,
    );
  }
});

Deno.test("exhaustive() notices a sealed class that types cannot tell from another", () => {
  abstract class Fuel extends Sealed {}
  abstract class Solid extends Fuel {}
  class Coke extends Solid {}
  class Coal extends Solid {}
  class Oil extends Fuel {}
  class Gas extends Fuel {}
  permit(Fuel, [Solid, Oil, nonSealed(Gas)]);
  permit(Solid, [Coke, Coal]);
  for (
    const [patterns, missing] of [
      [[Coke], "Coal as value"],
      [[Coke, Coal, Oil], "Gas"],
      [[Solid, Oil, class extends Gas {}], "Gas"],
      [[{ kind: "a", fuel: Coke }, { kind: "b" }], "Coal as value.fuel"],
      [[[Coke, P.any], [Coal, Coke]], "Coal as value[1]"],
      [[P.union(Coke, null), P.string], "Coal"],
    ] as const
  ) assertThrows(() => build(...patterns).exhaustive(), TypeError, missing);
  assertEquals(build([Coke, true], [P.any, P.boolean]).exhaustive()([new Coal(), true]), 1);
  const correlated = build({ kind: "a", fuel: Coke }, { kind: "b", fuel: Coal }).exhaustive();
  assertEquals(correlated({ kind: "b", fuel: new Coal() }), 1);
  for (
    const patterns of [[Coke, Coal], [Coke, Solid, P.union(Oil, Gas)], [Coke, Fuel], [Coke, P.any]]
  ) {
    assertEquals(build(...patterns).exhaustive()(new Coke()), 0);
  }
});

Deno.test("bad patterns are refused", () => {
  const cyclic: Record<string, unknown> = {};
  cyclic.a = cyclic.b = cyclic;
  let shared: unknown = 1;
  for (let i = 0; i < 60; i++) shared = [shared, shared];
  assertThrows(() => build(cyclic), RangeError, "cyclic");
  assertThrows(() => build(shared), RangeError, "more than 100000 parts");
  assertThrows(() => build(no), TypeError, "P.when");
  assertThrows(() => build({ id: Number }), TypeError, "P.number");
  assertThrows(() => P.when(async () => {}), TypeError, "async");
  assertThrows(() => matcher().case(1, async () => {}, no), TypeError, "guard must not be async");
  assertThrows(() => build(/a/), TypeError, "plain");
  assertThrows(() => build([P.select(), P.select()]), TypeError, "the only one");
  assertThrows(() => build([P.select("a"), P.select("a")]), TypeError, '"a" is selected twice');
  assertThrows(() => build([...P.array(), ...P.array()]), TypeError, "one rest part");
  assertThrows(() => P.not(P.select()), TypeError, "P.not");
  assertThrows(() => P.bigint.gt(bad(1)), TypeError, "expected a bigint");
  assertThrows(() => (P.map as any)(P.string), TypeError, "or neither");
  assertThrows(() => P.number.gt(NaN), TypeError, "NaN");
  assertThrows(() => matcher().case(1, bad(undefined)), TypeError, "handler");
  assertThrows(
    () => matches("a", z.string().refine(() => Promise.resolve(true))),
    TypeError,
    "asynchronously",
  );
});

Deno.test("the tree grows in line with its patterns", () => {
  const size = (count: number) => {
    const cases = Array.from({ length: count }, (_, i) => ({
      node: normalize({ [`a${i % 7}`]: i % 3, [`b${i % 5}`]: { c: i } }),
      guard: undefined,
      handler: no,
    }));
    return textOf(generateTree(cases, no, 0).text).length;
  };
  assert(size(400) < 11 * size(40));
});
