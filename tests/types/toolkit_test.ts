import { assertType, type IsExact } from "@std/testing/types";
import {
  allOf,
  anyOf,
  attempt,
  Comparators,
  doInOrder,
  doInParallel,
  memoize,
  not,
  type Result,
  Stream,
} from "../../mod.ts";

const isString = (x: unknown) => typeof x === "string";
const isNumber = (x: unknown) => typeof x === "number";
const mixed = Stream.empty<string | number | null>();

Deno.test("predicates keep type guards, and take several arguments", () => {
  const either = mixed.filter(anyOf(isString, isNumber));
  assertType<IsExact<typeof either, Stream<string | number>>>(true);
  const other = mixed.filter(not(isString));
  assertType<IsExact<typeof other, Stream<number | null>>>(true);
  const both = mixed.filter(allOf(anyOf(isString, isNumber), isString));
  assertType<IsExact<typeof both, Stream<string>>>(true);
  const two = allOf((a: number, b: string) => a < b.length, (a: number, b: string) => b !== `${a}`);
  assertType<IsExact<typeof two, (a: number, b: string) => boolean>>(true);
  const inline = Stream.of(1).filter(allOf((n) => n > 0, (n) => n < 9));
  assertType<IsExact<typeof inline, Stream<number>>>(true);
});

Deno.test("comparators infer their item type", () => {
  const { by, chain, lexicographic, reversed } = Comparators;
  const people = Stream.empty<{ name: string; age: number }>();
  const sorted = people.sorted(chain(reversed(by((p) => p.age)), by((p) => p.name)));
  assertType<IsExact<typeof sorted, typeof people>>(true);
  // @ts-expect-error no such field
  people.sorted(lexicographic("nam"));
});

Deno.test("tasks are async just when their callbacks are", () => {
  const now = attempt((): string | number => 1), later = attempt(() => Promise.resolve(1));
  assertType<IsExact<typeof now, Result<string | number>>>(true);
  assertType<IsExact<typeof later, Promise<Result<number>>>>(true);
  const inOrder = doInOrder(() => Promise.resolve(1), (n) => `${n}`, () => null);
  assertType<IsExact<typeof inOrder, Promise<string | null>>>(true);
  const all = doInParallel([() => Math.random(), () => Promise.resolve(String())]);
  assertType<IsExact<typeof all, Promise<[number, string]>>>(true);
});

Deno.test("memoize() keeps a generic function's type", () => {
  const first = memoize(<T>(items: T[]) => items[0]), found = first(["a"]);
  assertType<IsExact<typeof found, string | undefined>>(true);
  // @ts-expect-error the cache takes the function's arguments
  first.cache.has(1);
});
