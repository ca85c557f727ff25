import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { ref } from "@vue/reactivity";
import { z } from "zod";
import {
  codegenStatus,
  match,
  matcher,
  MatchError,
  matches,
  matchValue,
  P,
  portable,
  record,
  sealed,
  switchOn,
  WorkerPool,
} from "../../mod.ts";
import { bad, HOSTILE, testBothEngines } from "../support/harness.ts";

Deno.test("matchValue takes strings, numbers, booleans and enums", () => {
  enum Level {
    Low,
    High,
  }
  const name = (level: Level) =>
    matchValue(level, { [Level.Low]: () => "low", [Level.High]: () => "high" });
  assertEquals([name(Level.Low), name(Level.High)], ["low", "high"]);
  assertEquals(matchValue(false as boolean, { true: () => 1, false: () => 0 }), 0);
  for (const text of HOSTILE) {
    assertEquals<unknown>(matchValue(text, bad({ [text]: String })), text);
  }
});

Deno.test("matchValue says what it cannot handle, and the advice of both forms works", () => {
  for (const value of ["dim", "toString", "__proto__", null, undefined]) {
    const run = () => matchValue(bad(value), bad({ on: () => 1 }));
    assertStrictEquals(assertThrows(run, MatchError, 'handles it: handled are "on"').value, value);
  }
  const table = { on: () => 1, _: () => 0 };
  assertThrows(() => matchValue(bad({ kind: "on" }), bad(table)), MatchError, "use match");
  assertEquals(match({ kind: "on" as const }, table), 1);
  assertThrows(() => match(bad("on"), bad(table)), MatchError, "use matchValue");
  assertEquals(matchValue("on" as "on" | "off", table), 1);
});

Deno.test("matchValue travels to a worker", async () => {
  await using pool = new WorkerPool({ size: 1 });
  const task = portable(
    (pick) => (word: "yes" | "no") => pick(word, { yes: () => 1, no: () => 0 }),
    matchValue,
  );
  assertEquals(await pool.run(task, "no"), 0);
  assert(await pool.run(task, bad("maybe")).catch((error) => error) instanceof MatchError);
});

Deno.test("switchOn stops at the first case that holds, and generates nothing", () => {
  const before = codegenStatus().generated;
  const log: string[] = [];
  const noting = (name: string, answer: boolean) => () => log.push(name) > 0 && answer;
  for (let i = 0; i < 2000; i++) {
    log.length = 0;
    const result = switchOn({ n: i })
      .case({ n: P.when(noting("first", false)) }, () => "first")
      .case({ n: P.number }, noting("guard", false), () => "guarded")
      .case({ n: P.select(P.when(noting("third", true))) }, (n) => n)
      .case({ n: P.when(noting("fourth", true)) }, () => "fourth")
      .otherwise(noting("otherwise", true));
    assertEquals([result, log], [i, ["first", "guard", "third"]]);
  }
  assertEquals(codegenStatus().generated, before);
});

Deno.test("a switch can be shared, nested and kept in ref()", () => {
  const start = ref(switchOn<number>(2).case(1, () => "one")).value;
  const inner = start.case(2, (n) => switchOn(n + 1).case(3, () => "three").otherwise(String));
  assertEquals([inner.otherwise(() => "other"), start.otherwise(() => "other")], [
    "three",
    "other",
  ]);
});

Deno.test("switchOn refuses drifted data and bad steps", () => {
  const steps = switchOn(bad("dim") as "on").case("on", () => 1);
  assertEquals(assertThrows(() => steps.exhaustive(), MatchError, '"dim"').value, "dim");
  assertEquals(steps.exhaustive(String), "dim");
  const no = () => 0;
  const anything = () => switchOn<unknown>([1, 2]);
  for (
    const [step, message] of [
      [() => anything().case(1, bad(undefined)), "handler must be a function"],
      [() => anything().case(P.any, no).otherwise(bad(1)), "handler must be a function"],
      [() => anything().case(1, bad(async () => {}), no), "guard must not be async"],
      [() => anything().case(P.any, bad(() => Promise.resolve()), no), "returned a promise"],
      [() => anything().case(bad([P.select(), P.select()]), bad(no)), "the only one"],
      [() => anything().case(bad([P.select("a"), P.select("a")]), bad(no)), "selected twice"],
      [() => anything().case(bad([Number, 2]), bad(no)), "use P.number"],
      [() => anything().case(bad(/a/), bad(no)), "must be plain"],
      [() => anything().cases(bad(null)), "must be an object"],
    ] as const
  ) assertThrows(step, TypeError, message);
});

Deno.test("a cyclic pattern in place is refused, and one with inherited keys tests its own", () => {
  const cyclic: Record<string, unknown> = {};
  cyclic.a = cyclic.b = cyclic;
  assertThrows(() => matches(cyclic, bad(cyclic)), RangeError, "P.lazy");
  assertThrows(() => matches({}, bad(Object.create({ a: 1 }))), TypeError, "must be plain");
  assert(matches({ constructor: 1 }, bad({ constructor: 1 })));
  assert(matches({ a: 1 }, bad(Object.assign(Object.create(null), { a: 1 }))));
  assert(!matches({ name: "U" }, bad(sealed("U", { A: record() }))));
});

testBothEngines("a record's keys can be numbers", () => {
  const run = (pattern: unknown, value: unknown) =>
    matcher().case(bad(pattern), bad((found: unknown) => found)).otherwise(() => "none")(value);
  for (
    const [key, yes, no] of [
      [P.number, "-1.5", "01"],
      [P.number.int().positive(), "1", "0"],
      [P.union(1, "a"), "1", "2"],
      [P.not(P.number), "a", "1"],
      [P.when((key: string) => key.startsWith("1")), "12", "21"],
    ] as const
  ) {
    const pattern = P.record(bad(key), P.any);
    assertEquals([run(pattern, { [yes]: 0 }), run(pattern, { [no]: 0 })], [{ [yes]: 0 }, "none"]);
  }
  assertEquals(run(P.record(P.select(P.number), P.any), { 1: 0 }), ["1"]);
});

Deno.test("a schema's own error is thrown, and only an async one is called that", () => {
  const throwing = z.string().refine((text) => JSON.parse(text));
  assertThrows(() => matches("{", throwing), SyntaxError);
  const later = z.string().refine(() => Promise.resolve(true));
  assertThrows(() => matches("a", later), TypeError, "validates asynchronously");
});
