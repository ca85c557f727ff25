// Gives each flight the state of its airport, and leaves out those from unknown airports.
import * as aq from "arquero";
import _ from "lodash";
import * as R from "remeda";
import { Stream } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface Flight {
  id: number;
  origin: string;
  delay: number;
}

interface Airport {
  code: string;
  state: string;
}

export default program({
  name: "a join of 100,000 flights to 300 airports",
  makeInput(): { flights: Flight[]; airports: Airport[] } {
    const random = seededIntegers(22);
    const codes = Array.from({ length: 330 }, (_, i) => `A${i.toString(36)}`);
    return {
      airports: codes.slice(0, 300).map((code) => ({ code, state: `state ${random(50)}` })),
      flights: Array.from({ length: 100_000 }, (_, id) => ({
        id,
        origin: codes[random(codes.length)]!,
        delay: random(200) - 20,
      })),
    };
  },
  // This and the next two know that codes are unique, which a general join cannot.
  byHand({ flights, airports }) {
    const byCode = new Map<string, Airport>();
    for (const airport of airports) byCode.set(airport.code, airport);
    const rows = [];
    for (let i = 0; i < flights.length; i++) {
      const flight = flights[i]!;
      const airport = byCode.get(flight.origin);
      if (airport) rows.push({ id: flight.id, delay: flight.delay, state: airport.state });
    }
    return rows;
  },
  cortado: ({ flights, airports }) =>
    Stream.from(flights)
      .innerJoin(airports, (f) =>
        f.origin, (a) =>
        a.code, (f, a) => ({ id: f.id, delay: f.delay, state: a.state }))
      .toArray(),
  peers: {
    lodash({ flights, airports }) {
      const byCode = _.keyBy(airports, (a: Airport) => a.code);
      return _(flights)
        .filter((f: Flight) => byCode[f.origin])
        .map((f: Flight) => ({ id: f.id, delay: f.delay, state: byCode[f.origin].state }))
        .value();
    },
    remeda({ flights, airports }) {
      const byCode = R.indexBy(airports, (a) => a.code);
      return R.pipe(
        flights,
        R.filter((f) => byCode[f.origin] !== undefined),
        R.map((f) => ({ id: f.id, delay: f.delay, state: byCode[f.origin]!.state })),
      );
    },
    arquero: ({ flights, airports }) =>
      aq.from(flights).join(aq.from(airports), ["origin", "code"], [["id", "delay"], ["state"]])
        .objects(),
  },
  // arquero gives its rows in the order of the airports.
  comparable: (rows: { id: number }[]) => rows.toSorted((a, b) => a.id - b.id),
});
