import { assertType, type IsExact } from "@std/testing/types";
import { AsyncStream, Collectors as C, Gatherers, Stream, type Summary } from "../../mod.ts";

type Sale = { shop: string; item: string; price: number; tags: string[] };
const sales = Stream.empty<Sale>();

Deno.test("stages narrow and infer", () => {
  const texts = Stream.of<string | number>().filter((x) => typeof x === "string");
  assertType<IsExact<typeof texts, Stream<string>>>(true);
  const pairs = texts.zip([1]).gather(Gatherers.windowFixed(2)).toArray();
  assertType<IsExact<typeof pairs, [string, number][][]>>(true);
  const bytes = Stream.of(1).toTypedArray(Uint8Array);
  assertType<IsExact<typeof bytes, Uint8Array<ArrayBuffer>>>(true);
  // @ts-expect-error only numbers have a sum
  texts.sum();
  // @ts-expect-error strings fit no typed array
  texts.toTypedArray(Float64Array);
  // @ts-expect-error a bare string is not flattened
  texts.flatMap((s) => s);
  // @ts-expect-error the collector wants numbers
  Stream.of<string | number>().collect(C.summing());
});

Deno.test("nested collectors infer their item and result types", () => {
  const nested = sales.collect(
    C.groupingBy((s) => s.shop, C.groupingBy((s) => s.item, C.mapping((s) => s.price, C.toSet()))),
  );
  assertType<IsExact<typeof nested, Map<string, Map<string, Set<number>>>>>(true);
  const halves = sales.collect(
    C.partitioningBy((s) => s.price > 1, C.flatMapping((s) => s.tags, C.toArray())),
  );
  assertType<IsExact<typeof halves, [string[], string[]]>>(true);
  const both = sales.collect(
    C.teeing(
      C.summarizing((s) => s.price),
      C.maxBy((a, b) => a.price - b.price),
      (all, top) => ({ all, top }),
    ),
  );
  assertType<IsExact<typeof both, { all: Summary; top: Sale | undefined }>>(true);
  const size = sales.collect(
    C.collectingAndThen(
      C.filtering((s) => s.price > 1, C.toMap((s) => s.item, (s) => s.price, (a, b) => a + b)),
      (map) => map,
    ),
  );
  assertType<IsExact<typeof size, Map<string, number>>>(true);
  const total = sales.collect(
    C.groupingBy((s) => s.shop, C.reducing(0, (s) => s.price, (a, b) => a + b)),
  );
  assertType<IsExact<typeof total, Map<string, number>>>(true);
});

Deno.test("async stages unwrap promises", () => {
  const lengths = AsyncStream.from([Promise.resolve("a")]).map((s) => Promise.resolve([s])).flatMap(
    (list) => Promise.resolve(list),
  )
    .mapConcurrent(2, (s) => Promise.resolve(s.length));
  assertType<IsExact<typeof lengths, AsyncStream<number>>>(true);
});

Deno.test("a test or a key that gives a promise does not compile, and any other does", () => {
  const later = (sale: Sale) => Promise.resolve(sale.price > 1);
  // @ts-expect-error a promise is always true
  sales.filter(later);
  // @ts-expect-error also when it is one of several answers
  sales.some((sale) => sale.price > 1 && later(sale));
  // @ts-expect-error every promise is another key
  sales.distinctBy(later);
  // @ts-expect-error so also in a collector
  sales.collect(C.partitioningBy(later));
  // @ts-expect-error which AsyncStream does not await either
  AsyncStream.of<Sale>().removeAll([], later);
  const truthy = <T, R>(items: Stream<T>, test: (item: T) => R) => items.filter(test);
  const kept = truthy(sales, (sale): unknown => sale).filter((sale) => JSON.parse(sale.item));
  assertType<IsExact<typeof kept, Stream<Sale>>>(true);
});

Deno.test("tests and keys are accepted through unions, call() and generic functions", () => {
  const either = Stream.of(1) as Stream<number> | number[];
  const anyStream = Stream.of(1) as Stream<number> | AsyncStream<number>;
  const identity = <T>(item: T) => item;
  const test: Parameters<Stream<number>["some"]>[0] = (n) => n > 1;
  const kept = either.filter((n) => n > 1);
  assertType<IsExact<typeof kept, Stream<number> | number[]>>(true);
  anyStream.some(test);
  anyStream.filter((n) => n > 0).find((n) => n > 1);
  const groups = Stream.of(1).collect(C.groupingBy(identity));
  assertType<IsExact<typeof groups, Map<number, number[]>>>(true);
});
