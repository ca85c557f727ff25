import { assert, assertEquals } from "@std/assert";
import { z } from "zod";
import { matches, P } from "../../mod.ts";
import { exactly } from "./exact.ts";

type Circle = { kind: "circle"; radius: number };
type Rect = { kind: "rect"; width: number };
type Shape = Circle | Rect;

Deno.test("matches() narrows both branches where the pattern covers", () => {
  const text = (x: string | number | null) =>
    matches(x, P.union(P.number, null)) ? exactly<number | null>()(x) : exactly<string>()(x);
  const size = (shape: Shape) =>
    matches(shape, { kind: "circle" })
      ? exactly<Circle>()(shape).radius
      : exactly<Rect>()(shape).width;
  assertEquals([text("a"), size({ kind: "rect", width: 2 })], ["a", 2]);
  ((x?: string) => matches(x, P.nonNullable) ? exactly<string>()(x) : exactly<undefined>()(x));
  ((x: string) => matches(x, "a") ? exactly<"a">()(x) : exactly<string>()(x));
  ((x: unknown) => matches(x, P.number.gt(0)) ? exactly<number>()(x) : exactly<unknown>()(x));
});

Deno.test("the false branch keeps what the pattern may refuse", () => {
  const sign = (x: string | number) =>
    matches(x, P.number.gt(0)) ? x.toFixed() : exactly<string | number>()(x);
  assertEquals([sign(1), sign(-1)], ["1", -1]);
  ((x: number) => matches(x, P.number.int()) || exactly<number>()(x));
  ((x: "a" | "b", y: "a" | "b") => matches(x, y) || exactly<"a" | "b">()(x));
  ((x: Shape) => matches(x, { radius: P.number.gt(0) }) ? x.radius : exactly<Shape>()(x));
  ((x: [number] | null) => matches(x, [P.number.gt(0)]) ? x[0] : exactly<[number] | null>()(x));
  ((x: string | 1) => matches(x, z.string().min(1)) ? x.length : exactly<string | 1>()(x));
  ((x: string | null) => matches(x, P.when((x) => x === "")) || exactly<string | null>()(x));
  ((x: unknown) => matches(x, P.when(Boolean)) || exactly<unknown>()(x));
  ((x: string | number | null) =>
    matches(x, P.union(P.string, P.number.gt(0))) || exactly<number | null>()(x));
  type Overlapping = { a: string | number } | { a: number; b: 1 };
  ((x: Overlapping) => matches(x, { a: P.number.gt(0) }) || exactly<Overlapping>()(x));
});

Deno.test("a number that has matched is still a plain number to assign to", () => {
  const count = (x: number | string) => {
    if (!matches(x, P.number.gt(0))) return 0;
    let left = x;
    left = 5;
    return left;
  };
  assertEquals(count(1), 5);
});

Deno.test("a value of type any stays so in both branches", () => {
  const input = JSON.parse('{"a": 1, "b": 2}');
  assertEquals(matches(input, { a: 2 }) ? input.a : input.b, 2);
});

Deno.test("matches() finds optional and nested fields in an unknown value", () => {
  const input: unknown = { address: { zip: "1" } };
  assert(matches(input, { address: P.optional({ zip: P.string }) }));
  assertEquals(exactly<{ address?: { zip: string } }>()(input).address?.zip, "1");
  ((x: unknown) =>
    matches(x, P.intersection(Error, { code: P.string })) && exactly<string>()(x.code));
  ((x: object) => matches(x, { a: P.optional(1) }) && exactly<1 | undefined>()(x.a));
});

Deno.test("combinators know their type at any depth of a pattern for matches()", () => {
  const order = { id: 1, lines: [{ state: "open" as "open" | "paid", pair: [1, "a"] as const }] };
  assert(matches(order, { id: P.when((id) => exactly<number>()(id) > 0) }));
  assert(matches(order, { lines: P.array({ state: P.not("paid") }) }));
  assert(matches(order, { lines: [{ pair: [1, P.when((a) => exactly<"a">()(a))] }] }));
  // @ts-expect-error no such state
  assert(!matches(order, { lines: [{ state: P.union("opne", "paid") }] }));
});

Deno.test("matches() refuses a misspelt field and a wrong literal", () => {
  const shape = { kind: "rect", width: 1 } as Shape;
  // @ts-expect-error no such field
  assert(!matches(shape, { kind: "rect", widht: 1 }));
  // @ts-expect-error no such tag
  assert(!matches(shape, { kind: "oval" }));
});

Deno.test("matches() works on a type parameter", () => {
  const isText = <T>(value: T) => matches(value, P.string) && value.length > 0;
  const radius = <T extends Shape>(shape: T) =>
    matches(shape, { kind: "circle" }) ? shape.radius : 0;
  (<T>(box: { value: T }) => matches(box, { value: P.string }) && box.value.length);
  assertEquals([isText("a"), radius({ kind: "circle", radius: 2 })], [true, 2]);
});
