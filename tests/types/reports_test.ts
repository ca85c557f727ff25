import { assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { AsyncStream, Collectors, type ParallelStream, Stream } from "../../mod.ts";

const {
  combining,
  counting,
  filtering,
  greatest,
  groupingBy,
  mapping,
  quantile,
  summing,
  toObject,
  toSet,
} = Collectors;

interface Flight {
  origin: string | null;
  month: number;
  delay: number | null;
}
const flights = Stream.empty<Flight>();
const airports: { code: string; state: string }[] = [];

Deno.test("aggregate infers its rows without annotations", () => {
  const rows = flights
    .innerJoin(airports, (f) => f.origin, (a) => a.code, (f, a) => ({ ...f, state: a.state }))
    .aggregate({ state: (f) => f.state, month: (f) => f.month }, {
      flights: counting(),
      median: quantile(0.5, (f) => f.delay),
      late: filtering((f) => f.delay !== null, summing((f) => f.month)),
      origins: mapping((f) => f.origin, toSet()),
      worst: greatest(5, (f) => f.delay),
      nested: combining({ total: summing((f) => f.month) }),
    })
    .sortedBy((row) => row.flights, "desc", (row) => row.state)
    .toArray();
  type Expected = {
    state: string;
    month: number;
    flights: number;
    median: number | undefined;
    late: number;
    origins: Set<string | null>;
    worst: { state: string; origin: string | null; month: number; delay: number | null }[];
    nested: { total: number };
  };
  assertType<IsExact<typeof rows, Expected[]>>(true);
  const later = AsyncStream.from(flights).aggregate({ m: (f) => f.month }, { n: counting() });
  assertType<IsExact<typeof later, AsyncStream<{ m: number; n: number }>>>(true);
  const inParallel = (stream: ParallelStream<Flight>) =>
    stream.aggregate({ m: (f) => f.month }, { sum: summing((f) => f.month) });
  assertType<IsExact<ReturnType<typeof inParallel>, Promise<{ m: number; sum: number }[]>>>(true);
  // @ts-expect-error a name is used twice
  assertThrows(() => flights.aggregate({ n: (f) => f.month }, { n: counting() }));
  // @ts-expect-error flights are no numbers
  flights.aggregate({}, { sum: summing() });
});

Deno.test("combining and toObject infer their results", () => {
  const byMonth = flights.collect(
    groupingBy((f) => f.month, combining({ worst: greatest(1, (f) => f.delay) })),
  );
  assertType<IsExact<typeof byMonth, Map<number, { worst: Flight[] }>>>(true);
  const figures = combining({ count: counting(), sum: summing((f: Flight) => f.month) });
  const totals = flights.collect(figures);
  assertType<IsExact<typeof totals, { count: number; sum: number }>>(true);
  // @ts-expect-error a string is no flight
  Stream.empty<string>().collect(figures);
  const delays = flights.collect(toObject((f) => f.month, (f) => f.delay));
  assertType<IsExact<typeof delays, Record<number, number | null>>>(true);
  const halves = flights.collect(toObject((f) => f.month > 6 ? "late" : "early", (f) => f.month));
  assertType<IsExact<typeof halves, { late?: number; early?: number }>>(true);
});

Deno.test("joins, sorts and holes are typed", () => {
  const pairs = flights.leftJoin(airports, (f) => f.origin, (a) => a.code).toArray();
  assertType<IsExact<typeof pairs, [Flight, typeof airports[number] | undefined][]>>(true);
  const delays = flights.mapNotNullish((f) => f.delay);
  assertType<IsExact<typeof delays, Stream<number>>>(true);
  // @ts-expect-error a number never equals a string
  flights.innerJoin(airports, (f) => f.month, (a) => a.code);
  // @ts-expect-error an object has no order
  flights.sortedBy((f) => f);
  // @ts-expect-error a direction follows a key
  assertThrows(() => flights.sortedBy("desc", (f: Flight) => f.month));
});
