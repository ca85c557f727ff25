// Reports the number of flights, their miles and the worst delay, for each airport and month.
import * as E from "es-toolkit";
import * as F from "es-toolkit/fp";
import Lazy from "lazy.js";
import _ from "lodash";
import * as Rambda from "rambda";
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

interface Figures {
  count: number;
  miles: number;
  worstDelay: number;
}

const { counting, groupingBy, reducing, summing, teeing } = Collectors;

export default program({
  name: "three aggregates by two keys, 10,000 flights",
  makeInput(): Flight[] {
    const random = seededIntegers(19);
    const airports = Array.from({ length: 20 }, (_, i) => `airport ${i}`);
    return Array.from({ length: 10_000 }, () => ({
      origin: airports[random(airports.length)]!,
      month: 1 + random(12),
      miles: 100 + random(2500),
      delay: random(200) - 20,
    }));
  },
  byHand(flights) {
    const byOrigin = new Map<string, Map<number, Figures>>();
    for (let i = 0; i < flights.length; i++) {
      const { origin, month, miles, delay } = flights[i]!;
      let byMonth = byOrigin.get(origin);
      if (byMonth === undefined) {
        byMonth = new Map();
        byOrigin.set(origin, byMonth);
      }
      const figures = byMonth.get(month);
      if (figures === undefined) {
        byMonth.set(month, { count: 1, miles, worstDelay: delay });
      } else {
        figures.count++;
        figures.miles += miles;
        if (delay > figures.worstDelay) figures.worstDelay = delay;
      }
    }
    return byOrigin;
  },
  cortado: (flights) =>
    Stream.from(flights).collect(groupingBy(
      (f) => f.origin,
      groupingBy(
        (f) => f.month,
        teeing(
          counting(),
          teeing(
            summing((f: Flight) => f.miles),
            reducing(-Infinity, (f: Flight) => f.delay, (a, b) => Math.max(a, b)),
            (miles, worstDelay) => ({ miles, worstDelay }),
          ),
          (count, { miles, worstDelay }) => ({ count, miles, worstDelay }),
        ),
      ),
    )),
  peers: {
    "array methods": (flights) =>
      new Map(
        [...Map.groupBy(flights, (f) => f.origin)].map(([origin, departures]) => [
          origin,
          new Map(
            [...Map.groupBy(departures, (f) => f.month)].map(([month, group]) => [month, {
              count: group.length,
              miles: group.reduce((total, f) => total + f.miles, 0),
              worstDelay: group.reduce((worst, f) => Math.max(worst, f.delay), -Infinity),
            }]),
          ),
        ]),
      ),
    lodash: (flights) =>
      _.mapValues(
        _.groupBy(flights, (f: Flight) => f.origin),
        (departures: Flight[]) =>
          _.mapValues(_.groupBy(departures, (f: Flight) => f.month), (group: Flight[]) => ({
            count: group.length,
            miles: _.sumBy(group, (f: Flight) => f.miles),
            worstDelay: _.maxBy(group, (f: Flight) => f.delay).delay,
          })),
      ),
    "lazy.js": (flights) =>
      Lazy(flights)
        .groupBy((f: Flight) => f.origin)
        .map((departures: Flight[], origin: string) => [
          origin,
          Lazy(departures)
            .groupBy((f: Flight) => f.month)
            .map((group: Flight[], month: string) => [month, {
              count: group.length,
              miles: Lazy(group).sum((f: Flight) => f.miles),
              worstDelay: Lazy(group).max((f: Flight) => f.delay).delay,
            }])
            .toObject(),
        ])
        .toObject(),
    remeda: (flights) =>
      R.pipe(
        flights,
        R.groupBy((f) => f.origin),
        R.mapValues((departures) =>
          R.pipe(
            departures,
            R.groupBy((f) => f.month),
            R.mapValues((group) => ({
              count: group.length,
              miles: R.sumBy(group, (f) => f.miles),
              worstDelay: R.firstBy(group, [(f) => f.delay, "desc"]).delay,
            })),
          )
        ),
      ),
    "es-toolkit": (flights) =>
      E.mapValues(
        F.pipe(flights, F.groupBy((f) => f.origin)),
        (departures) =>
          E.mapValues(F.pipe(departures, F.groupBy((f) => f.month)), (group) => ({
            count: group.length,
            miles: E.sumBy(group, (f) => f.miles),
            worstDelay: E.maxBy(group, (f) => f.delay)!.delay,
          })),
      ),
    rambda: (flights) =>
      Rambda.pipe(
        flights,
        Rambda.groupBy((f) => f.origin),
        Rambda.mapObject((departures) =>
          Rambda.pipe(
            departures!,
            Rambda.groupBy((f) => String(f.month)),
            Rambda.mapObject((group) => ({
              count: group!.length,
              miles: Rambda.pipe(group!, Rambda.map((f) => f.miles), Rambda.sum),
              worstDelay: Rambda.pipe(
                group!,
                Rambda.reduce((worst, f) => Math.max(worst, f.delay), -Infinity),
              ),
            })),
          )
        ),
      ),
  },
});
