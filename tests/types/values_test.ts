// deno-lint-ignore-file require-await
import { assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Optional, Result, Stream } from "../../mod.ts";

const count = Result.ok<number, "no count">(1);
const name = Result.ok<string, RangeError>("a");
const mixed = Result.ok<string | number | undefined, "bad">("a");
/** Its type is a union of two Results, on which an overloaded method could not be called. */
const parse = (text: string) => text ? Result.ok(text.length) : Result.err("empty" as const);

Deno.test("all() keeps the type of each place", () => {
  const tuple = Result.all([count, name]);
  assertType<IsExact<typeof tuple, Result<[number, string], "no count" | RangeError>>>(true);
  const frozen = Result.all([count, parse("a")] as const);
  assertType<IsExact<typeof frozen, Result<[number, number], "no count" | "empty">>>(true);
  const array = Result.all(["a"].map(parse));
  assertType<IsExact<typeof array, Result<number[], "empty">>>(true);
  const streamed = Result.all(Stream.of("a").map(parse));
  assertType<IsExact<typeof streamed, Result<number[], "empty">>>(true);
  const record = Result.all({ count, name });
  type Both = { count: number; name: string };
  assertType<IsExact<typeof record, Result<Both, "no count" | RangeError>>>(true);
  const none = Result.all([]);
  assertType<IsExact<typeof none, Result<[], never>>>(true);
  const optionals = Optional.all([Optional.some(1), Optional.some("a")]);
  assertType<IsExact<typeof optionals, Optional<[number, string]>>>(true);
  const fields = Optional.all({ id: Optional.some(1) });
  assertType<IsExact<typeof fields, Optional<{ id: number }>>>(true);
  // @ts-expect-error a promise of a Result is no Result
  assertThrows(() => Result.all([Promise.resolve(count)]));
  // @ts-expect-error nor is a promise of a list a list
  assertThrows(() => Result.all(Promise.resolve([count])));
});

Deno.test("filter() narrows with a type guard, and only then", () => {
  const text = mixed.filter((value) => typeof value === "string", () => 0);
  assertType<IsExact<typeof text, Result<string, "bad" | number>>>(true);
  const present = mixed.filter((value) => value !== undefined, () => 0);
  assertType<IsExact<typeof present, Result<string | number, "bad" | number>>>(true);
  const isDate = (value: unknown): value is Date => value instanceof Date;
  const date = Result.ok<unknown>(1).filter(isDate, () => 0);
  assertType<IsExact<typeof date, Result<Date, number>>>(true);
  type Shape = { kind: "dot" } | { kind: "line"; length: number };
  const line = Result.ok<Shape>({ kind: "dot" }).filter((shape) => shape.kind === "line", () => 0);
  assertType<IsExact<typeof line, Result<{ kind: "line"; length: number }, number>>>(true);
  const same = mixed.filter(Boolean, () => 0);
  assertType<IsExact<typeof same, Result<string | number | undefined, "bad" | number>>>(true);
  // @ts-expect-error the wanted type is no guard
  const _wished: Result<string, unknown> = mixed.filter((value) => value !== 1, () => 0);
});

Deno.test("flatMap() gives a promise just when its callback does", () => {
  const now = name.flatMap(parse);
  assertType<IsExact<typeof now, Result<number, RangeError | "empty">>>(true);
  const later = name.flatMap(async (text) => parse(text));
  assertType<IsExact<typeof later, Promise<Result<number, RangeError | "empty">>>>(true);
  const either = name.flatMap((text) => text ? count : Promise.resolve(count));
  type Counted = Result<number, RangeError | "no count">;
  assertType<IsExact<typeof either, Counted | Promise<Counted>>>(true);
  const optional = Optional.some(1).flatMap(async (n) => Optional.some(`${n}`));
  assertType<IsExact<typeof optional, Promise<Optional<string>>>>(true);
  const maybe = Optional.some(1).flatMap((n) =>
    n ? Optional.some(n) : Promise.resolve(Optional.some(n))
  );
  assertType<IsExact<typeof maybe, Optional<number> | Promise<Optional<number>>>>(true);
  const generic = Optional.some<number | null>(1).flatMap(Optional.ofNullable);
  assertType<IsExact<typeof generic, Optional<number>>>(true);
  const literal: Optional<{ tag: "a" }> = generic.flatMap(() => Optional.some({ tag: "a" }));
  // @ts-expect-error with type arguments, a promise would be taken for an Optional
  literal.flatMap<number>(async () => generic);
  // @ts-expect-error the callback must give a Result
  Result.err(1).flatMap(async () => 1);
});

Deno.test("flatMap() and filter() still serve unions, type arguments and generic code", () => {
  const chained: Result<number, string> = parse("a").flatMap((n) => parse(`${n}`));
  const filtered: Result<number, string> = parse("a").filter((n) => n > 0, () => "zero");
  const optional = (chained.kind === "Ok" ? Optional.some(1) : Optional.some("a"))
    .flatMap((value) => Optional.some(`${value}`));
  assertType<IsExact<typeof optional, Optional<string>>>(true);
  const [a, b] = [Optional.some<"a">("a"), Optional.some<"b">("b")];
  const letter = optional.flatMap((text) => text ? a : b);
  assertType<IsExact<typeof letter, Optional<"a" | "b">>>(true);
  const told = filtered.flatMap<number, string>(parse.bind(null, "a")).filter<0>(Boolean, () => 0);
  assertType<IsExact<typeof told, Result<number, string | 0>>>(true);
  const andThen = <T, U, E>(result: Result<T, E>, next: (value: T) => Result<U, E>): Result<U, E> =>
    result.flatMap(next).filter((value) => value !== null, () => null as E).flatMap(Result.ok);
  const kept = <T, E>(result: Result<T, E>, error: E): Result<T, E> =>
    result.filter(Boolean, () => error).flatMap((value) => Result.ok(value));
  const narrowed = <T, U extends T>(
    result: Result<T, 0>,
    is: (value: T) => value is U,
  ): Result<U, 0> => result.filter(is, () => 0);
  const wider: Result<unknown, unknown> = kept(andThen(count, () => count), "no count");
  const parsed = wider.flatMap(() => JSON.parse("0") || narrowed(Result.ok(1), (n) => n === 1));
  assertType<IsExact<typeof parsed, Result<unknown, unknown>>>(true);
  // @ts-expect-error a Result of one type is no Result of another
  const _other: Result<string, unknown> = count;
});
