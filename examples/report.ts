// Real flights joined to their airports, with seven figures for each state and month.
// Arguments: [--json, for every row]
// Permissions: --allow-read
import { Collectors, Stream } from "../mod.ts";
import { readAirports, readFlights } from "./support/flight_data.ts";
import { lesson, say } from "./support/lesson.ts";

lesson(
  import.meta.url,
  `innerJoin, aggregate and sortedBy on 20,000 U.S. flights of 2001. The join finds each flight's
  state, and aggregate makes a row for each state and month, with all its figures in one pass.`,
  { isTool: true },
);

const {
  averaging,
  collectingAndThen,
  counting,
  filtering,
  greatest,
  mapping,
  quantile,
  summing,
  toSet,
} = Collectors;

const rows = Stream.from(readFlights())
  .innerJoin(readAirports(), (f) => f.origin, (a) => a.iata, (f, a) => ({ ...f, state: a.state }))
  .aggregate({ state: (f) => f.state, month: (f) => Number(f.date.slice(5, 7)) }, {
    flights: counting(),
    airports: collectingAndThen(mapping((f) => f.origin, toSet()), (codes) => codes.size),
    miles: summing((f) => f.distance),
    late: filtering((f) => f.delay >= 15, counting()),
    meanDelay: averaging((f) => f.delay),
    medianDelay: quantile(0.5, (f) => f.delay),
    worstDelays: mapping((f) => f.delay, greatest(3)),
  })
  .sortedBy((row) => row.flights, "desc", (row) => row.state, (row) => row.month);

if (Deno.args.includes("--json")) {
  console.log(JSON.stringify(rows.toArray()));
} else {
  say(`Each column is one collector: flights is counting(), miles is summing(…), late is
    filtering(…, counting()), medianDelay is quantile(0.5, …), and worstDelays is greatest(3).`);
  console.log("The eight busiest months of any state. Delays are in minutes; late is 15 or more.");
  console.table(
    rows.take(8).map((row) => ({ ...row, meanDelay: Number(row.meanDelay?.toFixed(1)) })).toArray(),
  );
  console.log("Data: U.S. Bureau of Transportation Statistics and FAA, by way of vega-datasets.");
}
