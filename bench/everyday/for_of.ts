// Adds up how long the successful requests took, in a loop that pulls them one at a time.
import * as F from "es-toolkit/fp";
import _ from "lodash";
import * as Rambda from "rambda";
import * as R from "remeda";
import { Stream } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface Request {
  status: number;
  start: number;
  end: number;
}

// Each contender has a loop of its own: a shared one would see every kind of iterator.
export default program({
  name: "`for…of` over filter and map, 10,000 requests",
  makeInput(): Request[] {
    const random = seededIntegers(17);
    return Array.from({ length: 10_000 }, (_, start) => ({
      status: random(10) > 0 ? 200 : 404,
      start,
      end: start + random(500),
    }));
  },
  byHand(requests) {
    let total = 0;
    for (let i = 0; i < requests.length; i++) {
      const request = requests[i]!;
      if (request.status === 200) total += request.end - request.start;
    }
    return total;
  },
  cortado(requests) {
    const times = Stream.from(requests).filter((r) => r.status === 200).map((r) => r.end - r.start);
    let total = 0;
    for (const time of times) total += time;
    return total;
  },
  peers: {
    "iterator helpers"(requests) {
      const times = requests.values().filter((r) => r.status === 200).map((r) => r.end - r.start);
      let total = 0;
      for (const time of times) total += time;
      return total;
    },
    "array methods"(requests) {
      const times = requests.filter((r) => r.status === 200).map((r) => r.end - r.start);
      let total = 0;
      for (const time of times) total += time;
      return total;
    },
    lodash(requests) {
      const times = _(requests)
        .filter((r: Request) => r.status === 200)
        .map((r: Request) => r.end - r.start)
        .value();
      let total = 0;
      for (const time of times) total += time;
      return total;
    },
    remeda(requests) {
      const times = R.pipe(
        requests,
        R.filter((r) => r.status === 200),
        R.map((r) => r.end - r.start),
      );
      let total = 0;
      for (const time of times) total += time;
      return total;
    },
    "es-toolkit"(requests) {
      const times = F.pipe(
        requests,
        F.filter((r) => r.status === 200),
        F.map((r) => r.end - r.start),
      );
      let total = 0;
      for (const time of times) total += time;
      return total;
    },
    rambda(requests) {
      const times = Rambda.pipe(
        requests,
        Rambda.filter((r) => r.status === 200),
        Rambda.map((r) => r.end - r.start),
      );
      let total = 0;
      for (const time of times) total += time;
      return total;
    },
  },
});
