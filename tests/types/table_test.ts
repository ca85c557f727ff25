import { assertEquals, assertThrows } from "@std/assert";
import { match, matchBy, matcher, MatchError, matchValue, switchOn } from "../../mod.ts";
import { exactly, no } from "./exact.ts";

type Brand = { readonly brand: unique symbol };
type Circle = { kind: "circle"; radius: number };
type Rect = { kind: "rect"; width: number };
type Shape = Circle | Rect;
enum Color {
  Red = "red",
  Blue = "blue",
}
enum Level {
  Below = -1,
  Low,
  High,
}
const enum Axis {
  X,
  Y,
}

Deno.test("matchValue() narrows strings, numbers and booleans", () => {
  const describe = (value: "a" | "b" | -1 | 0.5 | 2 | boolean) =>
    matchValue(value, {
      a: (a) => exactly<"a">()(a).length,
      [-1]: (n) => `${exactly<-1>()(n)}`,
      0.5: (n) => `${exactly<0.5>()(n)}`,
      true: (flag) => `${exactly<true>()(flag)}`,
      _: (rest) => `${exactly<"b" | 2 | false>()(rest)}`,
    });
  exactly<string | number>()(describe("a"));
  assertEquals([describe("a"), describe(-1), describe(false)], [1, "-1", "false"]);
  assertEquals(matchValue(-1 as -1 | 1, { "-1": () => "down", 1: () => "up" }), "down");
  assertEquals(matchValue(1 as 1 | "1", { 1: (one) => exactly<1 | "1">()(one) }), 1);
});

Deno.test("matchValue() takes enums and branded literals", () => {
  const color = (value: Color) =>
    matchValue(value, {
      [Color.Red]: (red) => exactly<Color.Red>()(red),
      blue: (blue) => exactly<Color.Blue>()(blue),
    });
  const level = (value: Level) =>
    matchValue(value, {
      [Level.Below]: (below) => exactly<Level.Below>()(below),
      _: (rest) => exactly<Level.Low | Level.High>()(rest),
    });
  const axis = (value: Axis) => matchValue(value, { [Axis.X]: () => "x", [Axis.Y]: () => "y" });
  const branded = (value: ("a" | "b") & Brand) =>
    matchValue(value, { a: (a) => exactly<"a" & Brand>()(a), b: no });
  assertEquals(
    [color(Color.Blue), level(Level.Below), axis(Axis.Y), branded("b" as "b" & Brand)],
    ["blue", -1, "y", 0],
  );
  // @ts-expect-error High is missing
  ((value: Level) => matchValue(value, { [Level.Below]: no, [Level.Low]: no }));
  // @ts-expect-error b is missing
  ((value: ("a" | "b") & Brand) => matchValue(value, { a: no }));
  // @ts-expect-error green is no colour
  ((value: Color) => matchValue(value, { green: no, _: no }));
});

Deno.test("only _ takes null, undefined and the rest of a wide type", () => {
  const size = (value?: "s" | null) =>
    matchValue(value, { s: no, _: (rest) => exactly<null | undefined>()(rest) });
  assertEquals([size("s"), size(null)], [0, null]);
  ((value: string) =>
    matchValue(value, { a: (a) => exactly<"a">()(a), _: (rest) => exactly<string>()(rest) }));
  ((value: number) => matchValue(value, { 404: (n) => exactly<404>()(n), _: no }));
  ((value: `x-${string}`) => matchValue(value, { "x-1": (x) => exactly<"x-1">()(x), _: no }));
  // @ts-expect-error null is no key
  ((value: "s" | null) => matchValue(value, { s: no, null: no }));
  // @ts-expect-error undefined is left
  ((value?: "s") => matchValue(value, { s: no }));
  // @ts-expect-error any string
  ((value: string) => matchValue(value, { a: no }));
  // @ts-expect-error any number
  ((value: number) => matchValue(value, { [Axis.X]: no }));
  // @ts-expect-error any branded string
  ((value: string & Brand) => matchValue(value, { a: no }));
  // @ts-expect-error a template
  ((value: `x-${string}`) => matchValue(value, { "x-1": no }));
  // @ts-expect-error a key that could be any
  ((value: "a" | "b", key: string) => matchValue(value, { [key]: no }));
  // @ts-expect-error an object
  ((value: Shape) => matchValue(value, { _: no }));
});

Deno.test("matchValue() lets an expected type keep its handlers' literals narrow", () => {
  const flip = (side: "up" | "down"): "up" | "down" =>
    matchValue(side, { up: () => "down", down: () => "up" });
  const make = (round: boolean): Shape =>
    matchValue(round, {
      true: () => ({ kind: "circle", radius: 1 }),
      false: () => ({ kind: "rect", width: 1 }),
    });
  assertEquals([flip("up"), make(false).kind], ["down", "rect"]);
  // @ts-expect-error a number is no string
  ((flag: boolean): string => matchValue(flag, { true: () => "a", false: no }));
});

Deno.test("a tag with too many values to list needs _", () => {
  type Event = { kind: "open" } | { kind: `x-${string}` };
  type Custom = { kind: "open" } | { kind: string & Brand };
  const event = { kind: "x-1" } as Event;
  // @ts-expect-error a template
  assertThrows(() => match(event, { open: no }), MatchError);
  // @ts-expect-error a template
  assertThrows(() => matchBy("kind", event, { open: no }), MatchError);
  // @ts-expect-error a template
  assertThrows(() => switchOn(event).cases({ open: no }).exhaustive(), MatchError);
  // @ts-expect-error a template
  matcher<Event>().cases({ open: no, "x-1": no }).exhaustive();
  // @ts-expect-error a brand
  ((custom: Custom) => match(custom, { open: no }));
  // @ts-expect-error a brand
  ((reply: { code: number & Brand }) => matchBy("code", reply, { 200: no }));
  match(event, {
    "x-1": (one) => exactly<{ kind: "x-1" }>()(one),
    open: no,
    _: (rest) => exactly<{ kind: `x-${string}` }>()(rest),
  });
});

Deno.test("tags can be branded literals and enums, beside index signatures", () => {
  type A = { kind: "a" & Brand; a: 1 };
  type B = { kind: Color.Red; [key: string]: unknown };
  const run = (value: A | B) =>
    match(value, { a: (a) => exactly<A>()(a).a, [Color.Red]: (b) => exactly<B>()(b).kind });
  assertEquals(run({ kind: Color.Red }), Color.Red);
  matcher<A | B>().cases({ a: no, red: no }).exhaustive();
});

Deno.test("a tag that may be null or absent is left to later cases", () => {
  const cases = matcher<{ kind: "a" | null } | { kind?: "b"; n: 1 }>().cases({
    a: (a) => exactly<{ kind: "a" }>()(a),
    b: (b) => exactly<{ kind: "b"; n: 1 }>()(b),
  });
  // @ts-expect-error null and undefined are left
  cases.exhaustive();
  const run = cases.case({ kind: null }, no).case({ kind: undefined }, no).exhaustive();
  assertEquals(run({ n: 1 }), 0);
});

Deno.test("a narrowed class instance keeps its private members", () => {
  class Task {
    #id = 1;
    kind: "new" | "done" = "done";
    id = () => this.#id;
  }
  const task = match(new Task(), { new: (t): Task => t, _: (t): Task => t });
  assertEquals(task.id(), 1);
});

Deno.test("a value of type any needs _", () => {
  const parsed = JSON.parse('{"kind": "b"}');
  assertEquals(match(parsed, { a: no, _: (rest) => rest.kind }), "b");
  assertEquals(matchValue(parsed.kind, { a: no, _: (rest) => rest }), "b");
  // @ts-expect-error it may have any tag
  assertThrows(() => match(parsed, { a: no }), MatchError);
});

Deno.test("tables work on a type parameter, by its constraint", () => {
  const width = <T extends Shape>(shape: T) =>
    match(shape, { circle: (c) => 2 * c.radius, rect: (r) => r.width });
  const same = <T extends Shape>(shape: T): T =>
    matchBy("kind", shape, { circle: (c) => c, _: (rest) => rest });
  const flag = <T extends "a" | "b">(value: T) => matchValue(value, { a: () => 1, b: () => 2 });
  const circle = { kind: "circle", radius: 2, name: "c" } as const;
  assertEquals([exactly<number>()(width(circle)), same(circle).name, flag("b")], [4, "c", 2]);
  (<Kind extends "a" | "b">(value: { kind: Kind }) => match(value, { a: no, b: no }));
  // @ts-expect-error b is missing
  (<Kind extends "a" | "b">(value: { kind: Kind }) => match(value, { a: no }));
  // @ts-expect-error rect is missing
  (<T extends Shape>(shape: T) => match(shape, { circle: no }));
  // @ts-expect-error b is missing
  (<T extends "a" | "b">(value: T) => matchValue(value, { a: no }));
  // @ts-expect-error it may have no tag
  (<T>(value: T) => match(value, { _: no }));
  // @ts-expect-error a circle has no width
  (<T extends Shape>(shape: T) => match(shape, { circle: (c) => c.width, rect: no }));
});
