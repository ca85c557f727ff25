// A method that the kinds of stream share must offer the same forms on each.
// deno-lint-ignore-file no-explicit-any
import { assertType, type IsExact } from "@std/testing/types";
import type { AsyncStream, ParallelStream, Stream } from "../../mod.ts";

/** The parameters of each overload. Those that a method does not have repeat its first. */
type Overloads<F> = F extends {
  (...args: infer A): any;
  (...args: infer B): any;
  (...args: infer C): any;
  (...args: infer D): any;
} ? A | B | C | D
  : never;

type Guards<Arg> = Arg extends (value: any, ...rest: any[]) => value is any ? "with a type guard"
  : never;

/** How many arguments an overload needs, and whether one of them must be a type guard. */
type Form<Args> = Args extends unknown[] ? [Needed<Args>, Guards<Args[number]>] : never;
type Needed<Args, Seen extends 0[] = []> = Args extends [unknown, ...infer Rest]
  ? Needed<Rest, [...Seen, 0]>
  : Seen["length"];

/** The shared methods whose forms differ. */
type Differing<A, B> = {
  [Name in keyof A & keyof B]: IsExact<Form<Overloads<A[Name]>>, Form<Overloads<B[Name]>>> extends
    true ? never : Name;
}[keyof A & keyof B];

type Item = string | null;

Deno.test("Stream, AsyncStream and ParallelStream have the same overloads", () => {
  assertType<IsExact<Differing<Stream<Item>, AsyncStream<Item>>, never>>(true);
  assertType<IsExact<Differing<Stream<Item>, ParallelStream<Item>>, never>>(true);
  assertType<IsExact<Differing<Omit<typeof Stream, "prototype">, typeof AsyncStream>, never>>(true);
  assertType<IsExact<Differing<Omit<typeof Stream, "prototype">, typeof ParallelStream>, never>>(
    true,
  );
});

Deno.test("that comparison sees a missing type guard, and a missing form", () => {
  type Lacking = {
    takeWhile(test: (item: Item) => unknown): 0;
    zip(others: Item[]): 0;
    take(count: number): 0;
  };
  assertType<IsExact<Differing<Stream<Item>, Lacking>, "takeWhile" | "zip">>(true);
});

Deno.test("ParallelStream refuses a promise for an answer wherever Stream does", () => {
  const later = () => Promise.resolve(true);
  ((items: ParallelStream<number>) => [
    // @ts-expect-error a promise is no answer
    items.filter(later),
    // @ts-expect-error a promise is no answer
    items.find(later),
    // @ts-expect-error a promise is no answer
    items.findIndex(later),
    // @ts-expect-error a promise is no answer
    items.some(later),
    // @ts-expect-error a promise is no answer
    items.every(later),
    // @ts-expect-error a promise is no answer
    items.none(later),
    // @ts-expect-error a promise is no answer
    items.contains(1, later),
    // @ts-expect-error a promise is no answer
    items.containsAll([1], later),
    // @ts-expect-error a promise is no answer
    items.containsAny([1], later),
  ]);
  ((items: AsyncStream<Item>): AsyncStream<string> => items.takeWhile((item) => item !== null));
});
