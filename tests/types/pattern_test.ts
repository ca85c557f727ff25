// Each test holds for `matcher` and `switchOn` alike, which share the types of their cases.
import { assertEquals, assertThrows } from "@std/assert";
import { matcher, MatchError, matches, P, type Pattern, switchOn } from "../../mod.ts";
import { exactly, no } from "./exact.ts";

type Brand = { readonly brand: unique symbol };

Deno.test("optional() and select() chain on every combinator", () => {
  type Input = { n?: number; s: string | null; big: bigint | 0; list?: number[] };
  const run = matcher<Input>()
    .case({ n: P.number.positive().select() }, (n) => exactly<number>()(n))
    .case({ big: P.bigint.between(1n, 2n).select() }, (big) => exactly<bigint>()(big))
    .case(
      { s: P.nonNullable.select("s"), list: P.array(P.number).optional().select("list") },
      (found) => exactly<{ s: string; list: number[] | undefined }>()(found).s,
    )
    .case({ n: P.number.select().optional() }, (n) => exactly<number | undefined>()(n))
    .exhaustive();
  assertEquals([run({ s: "a", big: 0 }), run({ s: null, big: 2n })], ["a", 2n]);
  // @ts-expect-error only optional() and select() follow
  assertThrows(() => P.number.optional().gt(0), TypeError);
  // @ts-expect-error a refinement covers nothing
  matcher<bigint>().case(P.bigint.negative(), no).exhaustive();
  matcher<bigint>().case(P.bigint, no).exhaustive();
});

Deno.test("P.nonNullable, P.set() and P.map() cover and narrow", () => {
  const run = matcher<ReadonlySet<1> | Map<string, 2> | null>()
    .case(P.set(), (set) => exactly<ReadonlySet<1>>()(set).size)
    .case(P.map(), (map) => exactly<Map<string, 2>>()(map).size)
    .case(null, no).exhaustive();
  assertEquals(run(new Set([1])), 1);
  matcher<unknown>()
    .case(P.set(), (set) => exactly<Set<unknown>>()(set))
    .case(P.map(), (map) => exactly<Map<unknown, unknown>>()(map))
    .case(P.nonNullable, (value) => exactly<NonNullable<unknown>>()(value))
    .case(P.nullish, no).exhaustive();
});

Deno.test("an optional item may be undefined", () => {
  const some = matcher<[number, string?]>().case([P.number], no)
    .case([P.number, P.string], (pair) => exactly<[number, string]>()(pair));
  // @ts-expect-error [1, undefined] is missing
  assertThrows(() => some.exhaustive()([1, undefined]), MatchError);
  some.case([P.any, undefined], no).exhaustive();
  ((pair: [number, string?]) =>
    switchOn(pair).case([P.any, P.select()], (text) => exactly<string | undefined>()(text)));
});

Deno.test("what is readonly stays so", () => {
  const run = matcher<readonly number[]>().case([], no)
    .otherwise((list) => exactly<readonly [number, ...number[]]>()(list)[0]);
  assertEquals(run([3]), 3);
  matcher<readonly [boolean, 1]>().case([true, 1], no)
    .otherwise((pair) => exactly<readonly [false, 1]>()(pair));
  matcher<ReadonlySet<1 | 2>>().case(P.set(1), (set) => exactly<ReadonlySet<1>>()(set));
  matcher<ReadonlyMap<1, 1 | 2>>().case(P.map(1, 1), (map) => exactly<ReadonlyMap<1, 1>>()(map));
  matcher<{ readonly a?: boolean; b: boolean }>()
    .case({ a: true, b: true }, (v) => exactly<{ readonly a: true; b: true }>()(v));
});

Deno.test("a field that may be absent is selected as undefined, and stays uncovered", () => {
  const run = matcher<Record<string, number>>()
    .case({ a: P.select(P.optional(P.number)) }, (a) => exactly<number | undefined>()(a))
    .exhaustive();
  assertEquals(run({}), undefined);
  matcher<{ a: 1 } | { b: 2 }>()
    .case({ a: P.optional(1).select() }, (a) => exactly<1 | undefined>()(a));
  const some = matcher<{ a?: 1; b: boolean }>().case({ a: P.optional(1), b: true }, no)
    .case({ a: P.any, b: false }, no);
  // @ts-expect-error { b: false } is missing
  assertThrows(() => some.exhaustive()({ b: false }), MatchError);
});

Deno.test("one value does not cover a wide type, branded or not", () => {
  enum Level {
    Low,
    High,
  }
  const big = matcher<bigint & Brand>().case(0n as bigint & Brand, no);
  // @ts-expect-error other BigInts are missing
  assertThrows(() => big.exhaustive()(1n as bigint & Brand), MatchError);
  // @ts-expect-error other strings are missing
  matcher<string & Brand>().case("a", no).exhaustive();
  // @ts-expect-error other numbers are missing
  matcher<number>().case(Level.Low, no).exhaustive();
  // @ts-expect-error a branded string is no object
  matcher<(string & Brand) | { a: 1 }>().case({}, no).exhaustive();
  // @ts-expect-error primitives are missing
  matcher<NonNullable<unknown>>().case({}, no).exhaustive();
  matcher<Level>().case(Level.Low, no).case(Level.High, no).exhaustive();
});

Deno.test("plain literals cover branded ones", () => {
  const some = matcher<("a" | "b") & Brand>().case("a", (a) => exactly<"a" & Brand>()(a));
  assertEquals(some.case("b", no).exhaustive()("b" as "b" & Brand), 0);
  some.case("b" as "b" & Brand, no).exhaustive();
  // @ts-expect-error no such value
  some.case("c", no);
  ((n: { id: (1 | 2) & Brand }) =>
    switchOn(n).case({ id: 1 }, no).case({ id: 2 }, no).exhaustive());
});

Deno.test("selections that cannot be told apart do not compile", () => {
  const point = { x: 1, y: 2 };
  const points = matcher<typeof point>();
  // @ts-expect-error two without a name
  assertThrows(() => points.case({ x: P.select(), y: P.select() }, no), TypeError);
  // @ts-expect-error one without a name, and one with
  assertThrows(() => switchOn(point).case({ x: P.select(), y: P.select("y") }, no), TypeError);
  // @ts-expect-error one name twice
  assertThrows(() => matches(point, { x: P.select("n"), y: P.select("n") }), TypeError);
  // @ts-expect-error two in a tuple
  assertThrows(() => matches([1, 2], [P.select(), ...P.array(P.select())]), TypeError);
  // @ts-expect-error one inside another
  assertThrows(() => points.case(P.select({ x: P.select() }), no), TypeError);
  // @ts-expect-error inside P.not
  assertThrows(() => points.case(P.not({ x: P.select(1) }), no), TypeError);
  // @ts-expect-error a bare function
  assertThrows(() => matcher<unknown>().case({ x: no }, no), TypeError);
  points.case(P.union({ x: P.select(0) }, { y: P.select(1) }), (n) => exactly<0 | 1>()(n));
});

Deno.test("combinators nest inside each other, and know their type there", () => {
  const run = matcher<(1 | 2 | 3)[]>()
    .case(P.array(P.union(1, 2)), (list) => exactly<(1 | 2)[]>()(list).length)
    .case(P.array(P.not(1)), (list) => exactly<(2 | 3)[]>()(list).length)
    .case(P.array(P.when((n) => n > 2)), no)
    .case([1, ...P.array(P.select(P.union(2, 3)))], (rest) => exactly<(2 | 3)[]>()(rest).length)
    .otherwise(no);
  assertEquals([run([1, 2]), run([1, 3])], [2, 1]);
  matcher<Set<1 | 2 | 3>>().case(P.set(P.union(1, 2)), (set) => exactly<Set<1 | 2>>()(set));
  matcher<(1 | 2)[][]>().case(P.array(P.array(P.not(1))), (all) => exactly<2[][]>()(all));
  matcher<Map<string, 1 | 2>>().case(P.map(P.any, P.not(1)), (m) => exactly<Map<string, 2>>()(m));
  matcher<{ user?: { role: "a" | "b" | "c" } }>().case(
    { user: P.optional({ role: P.union("a", "b") }) },
    (found) => exactly<{ user?: { role: "a" | "b" } }>()(found),
  );
  ((list: (1 | 2 | 3)[]) => matches(list, P.array(P.union(1, 2))) && exactly<(1 | 2)[]>()(list));
  matcher<("a" | "b")[] | Record<string, number>>()
    .case([P.not("a")], (list) => exactly<["b"]>()(list))
    .case({ size: P.when((size) => size > 0) }, no);
  matcher<[boolean, number]>().case([P.not(true), ...P.array()], no);
  // @ts-expect-error no such item
  matcher<(1 | 2)[]>().case(P.array(P.union(1, 4)), no);
});

Deno.test("index signatures hide no tag", () => {
  type A = { type: "a"; n: number; [key: string]: unknown };
  type B = { type: "b" | "c"; [key: string]: unknown };
  const run = matcher<A | B>()
    .case({ type: "a" }, (a) => exactly<A>()(a).n)
    .case({ type: "b" }, (b) => exactly<"b">()(b.type))
    .case({ type: "c", extra: P.string }, (c) => exactly<string>()(c.extra))
    .case({ type: "c" }, no)
    .exhaustive();
  assertEquals(run({ type: "c", extra: "x" }), "x");
});

Deno.test("an open type can have any field, in any case", () => {
  const run = matcher<unknown>()
    .case(P.intersection(Error, { code: P.string }), (e) => exactly<string>()(e.code) + e.message)
    .case(P.intersection({ a: P.number }, { b: P.optional(1) }), (v) => v.a + (v.b ?? 0))
    .otherwise(no);
  assertEquals(run(Object.assign(new Error("!"), { code: "E" })), "E!");
  matcher<object>().case({ a: 1 }, no).case({ b: P.select() }, (b) => exactly<unknown>()(b));
  class HttpError extends Error {
    status = 404;
  }
  matcher<Error>().case(P.intersection(HttpError, { status: 404 }), (e) => e.status);
  matcher<Iterable<number>>().case([P.select()], (n) => exactly<number>()(n));
});

Deno.test("tuples narrow from both ends, and can be long", () => {
  const run = matcher<string[]>()
    .case([...P.array(), "--help"], (all) => exactly<[...string[], "--help"]>()(all).length)
    .case([P.select()], (flag) => exactly<string>()(flag).length)
    .otherwise((rest) => exactly<[] | [string, string, ...string[]]>()(rest).length);
  assertEquals(run(["-ab"]), 3);
  matcher<[...string[], number]>().case([P.number], no).case([P.string, ...P.array()], no)
    .exhaustive();
  matcher<[1, 2] & Brand>().case([1, P.select()], (n) => exactly<2>()(n)).exhaustive();
  matcher<RegExpMatchArray>().case([P.any, "a"], (found) => found.index);
  // deno-fmt-ignore
  const long = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26,
    27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50,
  ] as const;
  matcher<number[]>().case(long, (all) => exactly<50>()(all[49]));
  matcher<number[]>().case([...long, P.select()], (last) => exactly<number>()(last));
  matcher<typeof long>().case(long, no).exhaustive();
});

Deno.test("a narrowed instance is still of its class", () => {
  class Task {
    private id = 1;
    state: "new" | "done" = "done";
    note?: string;
    idOf = () => this.id;
  }
  const run = matcher<Task>()
    .case({ state: "new", note: P.string }, (task): Task => task)
    .case({ state: "new" }, (task): Task => task)
    .otherwise((task): Task => (exactly<"done">()(task.state), task));
  assertEquals(run(new Task()).idOf(), 1);
  matcher<Task>().case({ state: "new" }, no).case({ state: "done" }, no).exhaustive();
});

Deno.test("P.record meets keys as the run time does", () => {
  const run = matcher<Record<number, string>>().case(P.record(P.number, P.string), no).exhaustive();
  assertEquals(run({ 1: "a" }), 0);
  matcher<Record<1 | 2, 0>>().case(P.record(P.union(1, "2"), 0), no).exhaustive();
  matcher<Record<number, 0>>().case(P.record(P.string, 0), no).exhaustive();
  matcher<Record<number, 0>>().case(P.record(P.select(), 0), (keys) => exactly<string[]>()(keys));
  // @ts-expect-error other keys are missing
  matcher<Record<string, 0>>().case(P.record(P.number, 0), no).exhaustive();
  // @ts-expect-error other numbers are missing
  matcher<Record<number, 0>>().case(P.record(1, 0), no).exhaustive();
  // @ts-expect-error no number is printed as 01
  matcher<{ "01": 0 }>().case(P.record(P.number, 0), no).exhaustive();
});

Deno.test("fields can have the names that a class and a combinator have", () => {
  type Part = { name: string; prototype: boolean; optional: boolean };
  const run = matcher<Part>()
    .case({ name: P.select(), prototype: true, optional: P.not(true) }, (name) => name.length)
    .otherwise(no);
  assertEquals(run({ name: "ab", prototype: true, optional: false }), 2);
});

Deno.test("a pattern whose type says little covers nothing", () => {
  type Tree = { left?: Tree; n: 1 | 2 };
  const some = { n: 1 } as Pattern<Tree>;
  const run = matcher<{ top: Tree }>().case({ top: some }, ({ top }) => top.n).otherwise(no);
  assertEquals(run({ top: { n: 1 } }), 1);
  ((some: { n?: 1 }) => matcher<Tree>().case(some, (tree) => exactly<Tree>()(tree)));
  // @ts-expect-error it may have any field
  ((fields: Record<string, 1>) => matcher<Record<string, 1>>().case(fields, no).exhaustive());
});

Deno.test("nullable covers null, and not a missing field", () => {
  const film = { rating: P.number.nullable(), by: P.nullable({ name: P.string }).optional() };
  const known = (found: P.Infer<typeof film>) => {
    exactly<number | null>()(found.rating);
    return exactly<string | undefined>()(found.by?.name);
  };
  assertEquals(known({ rating: null, by: { name: "Ada" } }), "Ada");
  matcher<{ a: number | null }>().case({ a: P.nullable(P.number) }, () => 1).exhaustive();
  matcher<{ a: number | null }>().case({ a: P.number.nullable() }, () => 1).exhaustive();
  // @ts-expect-error a may be missing
  matcher<{ a?: number | null }>().case({ a: P.number.nullable() }, () => 1).exhaustive();
});
