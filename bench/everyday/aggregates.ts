// Reports the number of flights, their miles and the worst delay, for each airport and month.
import * as aq from "arquero";
import * as E from "es-toolkit";
import _ from "lodash";
import * as R from "remeda";
import { Collectors, Stream } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface Flight {
  origin: string;
  month: number;
  miles: number;
  delay: number;
}

interface Row {
  origin: string;
  month: number;
  count: number;
  miles: number;
  worstDelay: number;
}

const { counting, reducing, summing } = Collectors;

const byKeys = (a: Row, b: Row) => a.origin.localeCompare(b.origin) || a.month - b.month;

export default program({
  name: "three aggregates by two keys, 100,000 flights",
  makeInput(): Flight[] {
    const random = seededIntegers(19);
    const airports = Array.from({ length: 20 }, (_, i) => `airport ${i}`);
    return Array.from({ length: 100_000 }, () => ({
      origin: airports[random(airports.length)]!,
      month: 1 + random(12),
      miles: 100 + random(2500),
      delay: random(200) - 20,
    }));
  },
  byHand(flights) {
    const rows: Row[] = [];
    const byOrigin = new Map<string, Map<number, Row>>();
    for (let i = 0; i < flights.length; i++) {
      const { origin, month, miles, delay } = flights[i]!;
      let byMonth = byOrigin.get(origin);
      if (byMonth === undefined) {
        byMonth = new Map();
        byOrigin.set(origin, byMonth);
      }
      const row = byMonth.get(month);
      if (row === undefined) {
        const first = { origin, month, count: 1, miles, worstDelay: delay };
        byMonth.set(month, first);
        rows.push(first);
      } else {
        row.count++;
        row.miles += miles;
        if (delay > row.worstDelay) row.worstDelay = delay;
      }
    }
    return rows;
  },
  cortado: (flights) =>
    Stream.from(flights).aggregate({ origin: (f) => f.origin, month: (f) => f.month }, {
      count: counting(),
      miles: summing((f) => f.miles),
      worstDelay: reducing(-Infinity, (f) => f.delay, (a, b) => Math.max(a, b)),
    }).toArray(),
  peers: {
    "array methods": (flights) =>
      [...Map.groupBy(flights, (f) => f.origin)].flatMap(([origin, departures]) =>
        [...Map.groupBy(departures, (f) => f.month)].map(([month, group]) => ({
          origin,
          month,
          count: group.length,
          miles: group.reduce((total, f) => total + f.miles, 0),
          worstDelay: group.reduce((worst, f) => Math.max(worst, f.delay), -Infinity),
        }))
      ),
    lodash: (flights) =>
      _.flatMap(
        _.groupBy(flights, (f: Flight) => f.origin),
        (departures: Flight[], origin: string) =>
          _.map(_.groupBy(departures, (f: Flight) => f.month), (group: Flight[]) => ({
            origin,
            month: group[0]!.month,
            count: group.length,
            miles: _.sumBy(group, (f: Flight) => f.miles),
            worstDelay: _.maxBy(group, (f: Flight) => f.delay).delay,
          })),
      ),
    remeda: (flights) =>
      R.pipe(
        flights,
        R.groupBy((f) => f.origin),
        R.values(),
        R.flatMap((departures) => R.values(R.groupBy(departures, (f) => f.month))),
        R.map((group) => ({
          origin: group[0].origin,
          month: group[0].month,
          count: group.length,
          miles: R.sumBy(group, (f) => f.miles),
          worstDelay: R.firstBy(group, [(f) => f.delay, "desc"]).delay,
        })),
      ),
    "es-toolkit": (flights) =>
      Object.values(E.groupBy(flights, (f) => f.origin))
        .flatMap((departures) => Object.values(E.groupBy(departures, (f) => f.month)))
        .map((group) => ({
          origin: group[0]!.origin,
          month: group[0]!.month,
          count: group.length,
          miles: E.sumBy(group, (f) => f.miles),
          worstDelay: E.maxBy(group, (f) => f.delay)!.delay,
        })),
    arquero: (flights) =>
      aq.from(flights)
        .groupby("origin", "month")
        .rollup({ count: aq.op.count(), miles: aq.op.sum("miles"), worstDelay: aq.op.max("delay") })
        .objects(),
  },
  // Libraries that group one key at a time give the rows in another order.
  comparable: (rows: Row[]) => rows.toSorted(byKeys),
});
