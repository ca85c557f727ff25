// Code with type parameters of its own, which the library's inference must not get in the way of.
// deno-lint-ignore-file require-await
import { assertEquals } from "@std/assert";
import {
  Collectors,
  type Comparator,
  Comparators,
  match,
  Optional,
  type OptionalMethods,
  Result,
  type ResultMethods,
  Stream,
  switchOn,
} from "../../mod.ts";
import { exactly } from "./exact.ts";

const tagged = { kind: "a" } as { kind: "a" } | { kind: "b" };

Deno.test("a match gives a type parameter as it is, in any context", async () => {
  const listed = <T>(a: T): T[] => [tagged].map((x) => match(x, { a: () => a, b: () => a }));
  const ids = <T extends { id: number }>(a: T) =>
    match(tagged, { a: () => a, b: () => a }).id +
    switchOn(a.id + 0).case(1, () => a).otherwise(() => a).id;
  const mixed = async <T>(a: T): Promise<T> => match(tagged, { a: () => a, b: async () => a });
  const chained = <T>(a: T): Promise<T> =>
    Promise.resolve(tagged).then((x) => match(x, { a: () => a, b: () => a }));
  const wrapped = <T>(a: T): { kind: "x"; value: T } | { kind: "y" } =>
    match(tagged, { a: () => ({ kind: "x", value: a }), b: () => ({ kind: "y" }) });
  const switched = <T>(a: T, n: number): Result<T, string> =>
    switchOn(n).case(1, () => Result.ok(a)).otherwise(() => Result.err(""));
  assertEquals(
    [
      listed(1),
      ids({ id: 1 }),
      await mixed(3),
      await chained(4),
      wrapped(5).kind,
      switched(6, 1).orElse(0),
    ],
    [[1], 2, 3, 4, "x", 6],
  );
});

Deno.test("a match tells its arms what is expected, and otherwise widens their literals", () => {
  let count = match(tagged, { a: () => 1, b: () => 2 });
  count = count * 5;
  const names: Set<string> = match(tagged, { a: () => new Set(), b: () => new Set(["b"]) });
  const ignored: () => void = () => match(tagged, { a: () => 1, b: () => "b" });
  ignored();
  assertEquals([count, names.size], [5, 0]);
});

Deno.test("Results and Optionals chain in generic code, and take generic functions", () => {
  const either = <T>(x: Optional<T>, y: Optional<T>): Optional<T> =>
    x.or(() => y).filter(() => true).flatMap((value) => Optional.some(value));
  const first = <T, E>(x: Result<T, E>, y: Result<T, E>): Result<T, E> =>
    x.or(() => y).map((value) => value).mapError((error) => error);
  const next = <R extends Result<number, string>>(result: R) =>
    result.flatMap((n) => Result.ok(n + 1)).orElse(0);
  const user = first(Result.ok<{ id: number }, string>({ id: 1 }), Result.err("none"));
  exactly<Result<{ id: number }, string>>()(
    user.map(Optional.some).map((one) => one.orElseThrow()).flatMap(Result.ok),
  );
  const methods: [ResultMethods<{ id: number }, string>, OptionalMethods<number>] = [
    user,
    either(Optional.none(), Optional.some(2)),
  ];
  assertEquals([methods[0].orElseThrow().id, methods[1].orElse(0), next(Result.ok(2))], [1, 2, 3]);
});

Deno.test("a comparator may be a type parameter, but a key is refused wherever one is taken", () => {
  const least = <T, C extends Comparator<T>>(items: T[], compare: C) =>
    Stream.from(items).sorted(Comparators.chain(compare, ...[compare])).min(compare);
  assertEquals(least([2, 1], (a: number, b: number) => a - b), 1);
  ((either: Stream<number> | Stream<string>) => either.sorted().min());
  const key = (item: { price: number }) => item.price;
  // @ts-expect-error a key
  (() => Collectors.minBy(key));
  // @ts-expect-error a key
  (() => Stream.of({ price: 1 }).collect(Collectors.maxBy((item) => item.price)));
  // @ts-expect-error a key
  (() => Comparators.reversed(key));
  // @ts-expect-error a key
  (() => Comparators.nullsFirst(key));
  // @ts-expect-error a key
  (() => Comparators.chain(Comparators.by(key), key));
  // @ts-expect-error a key
  (() => Comparators.by((item: { inner: { price: number } }) => item.inner, key));
});
