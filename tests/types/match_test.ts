import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { match, matchBy } from "../../mod.ts";

type Circle = { kind: "circle"; radius: number };
type Rect = { kind: "rect"; width: number };
type Dot = { kind: "dot" };
const shape = { kind: "dot" } as Circle | Rect | Dot;

Deno.test("match() narrows each handler and unites their results", () => {
  const result = match(shape, {
    circle: (c) => (assertType<IsExact<typeof c, Circle>>(true), c.radius),
    rect: (r) => (assertType<IsExact<typeof r, Rect>>(true), `${r.width}`),
    dot: () => null,
  });
  assertType<IsExact<typeof result, number | string | null>>(true);
});

Deno.test("match() gives _ what is left", () => {
  const result = match(shape, {
    circle: (c) => c.radius,
    _: (rest) => (assertType<IsExact<typeof rest, Rect | Dot>>(true), rest.kind),
  });
  assertType<IsExact<typeof result, number | "rect" | "dot">>(true);
});

Deno.test("match() refuses missing and unknown tags", () => {
  // @ts-expect-error rect is missing
  assertEquals(match(shape, { circle: () => 1, dot: () => 2 }), 2);
  // @ts-expect-error oval is no variant
  match(shape, { oval: () => 1, _: () => 2 });
  // @ts-expect-error any string needs a default arm
  match({ kind: "a" as string }, { a: () => 1 });
});

Deno.test("matchBy() narrows by number, boolean and shared tags", () => {
  type Reply = { code: 200; body: string } | { code: 404 | 410; path: string };
  const text = matchBy("code", { code: 200, body: "" } as Reply, {
    200: (r) => r.body,
    404: (r) => (assertType<IsExact<typeof r.code, 404>>(true), r.path),
    _: (r) => (assertType<IsExact<typeof r.code, 410>>(true), r.path),
  });
  assertType<IsExact<typeof text, string>>(true);
  const flag = { ok: true, value: 1 } as { ok: true; value: number } | { ok: false };
  assertEquals(matchBy("ok", flag, { true: (r) => r.value, false: () => 0 }), 1);
  // @ts-expect-error false is missing
  matchBy("ok", flag, { true: (r) => r.value });
});

Deno.test("match() lets an expected type keep its handlers' literals narrow", () => {
  const state: "idle" | "busy" = match(shape, { dot: () => "idle", _: () => "busy" });
  const next: Dot | Rect = match(shape, {
    dot: () => ({ kind: "dot" }),
    _: () => ({ kind: "rect", width: 1 }),
  });
  const scale: (n: number) => number = match(shape, { _: () => (n) => n * 2 });
  assertEquals([state, next.kind, scale(2)], ["idle", "dot", 4]);
  // @ts-expect-error a number is no string
  const _wrong: string = match(shape, { dot: () => "a", _: () => 1 });
});
