// How the time and memory of reports grow with ten times the rows.
import { Collectors, Stream } from "../../mod.ts";
import { runUnrelatedStreams } from "../everyday/harness/unrelated_streams.ts";
import { compare, liveMegabytes, report } from "../measure.ts";

type Flight = { id: number; origin: number; month: number; delay: number };

const { counting, greatest, summing } = Collectors;
const SIZES = { "100,000 rows": 100_000, "1,000,000 rows": 1_000_000 };

const scrambled = (id: number, bound: number) => (Math.imul(id, 2654435761) >>> 8) % bound;
const flightOf = (id: number): Flight => ({
  id,
  origin: scrambled(id, 300),
  month: id % 12,
  delay: scrambled(id, 100_003),
});
const airports = Array.from({ length: 300 }, (_, code) => ({ code, state: code % 50 }));

const REPORTS: Record<string, (flights: Stream<Flight>) => unknown> = {
  "`aggregate`, with `greatest`": (flights) =>
    flights.aggregate({ origin: (f) => f.origin, month: (f) => f.month }, {
      count: counting(),
      delay: summing((f) => f.delay),
      worst: greatest(3, (f) => f.delay),
    }).toArray(),
  "`innerJoin`, then `sum`": (flights) =>
    flights.innerJoin(airports, (f) => f.origin, (a) => a.code, (f, a) => f.delay + a.state).sum(),
  "`sortedBy`, then `take(10)`": (flights) =>
    flights.sortedBy((f) => f.delay, "desc", (f) => f.origin).take(10).toArray(),
  "`sortedBy`": (flights) => flights.sortedBy((f) => f.delay, "desc", (f) => f.origin).toArray(),
};

runUnrelatedStreams();
for (const [name, run] of Object.entries(REPORTS)) {
  const contenders = Object.entries(SIZES).map(([label, size]) => {
    const flights = Stream.range(0, size).map(flightOf).toArray();
    return [label, () => run(Stream.from(flights))];
  });
  // The sizes differ, and so do the answers. The everyday benchmark compares those.
  await compare("Time for ten times the rows", name, Object.fromEntries(contenders), () => true);
}

for (const [name, run] of Object.entries(REPORTS)) {
  const values = Object.entries(SIZES).map(([label, size]) => {
    const before = liveMegabytes();
    let held = 0;
    const measureAtEnd = ({ id }: Flight) => {
      if (id === size - 1) held = Math.max(0, liveMegabytes() - before);
    };
    run(Stream.range(0, size).map(flightOf).peek(measureAtEnd));
    return [label, held];
  });
  const table = "Memory that a report holds at its last row";
  report({ table, name, unit: "MB", values: Object.fromEntries(values) });
}
