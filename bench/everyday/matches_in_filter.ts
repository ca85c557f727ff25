// Picks the large paid orders of one country.
import { type } from "arktype";
import { isMatching, P as TsP } from "ts-pattern";
import { matches, P } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface Order {
  id: number;
  status: "paid" | "open";
  total: number;
  customer: { id: number; country: string };
}

// arktype compiles each definition, so its users make one once, never in place.
const Wanted = type({ status: "'paid'", total: "number > 100", customer: { country: "'NO'" } });

export default program({
  name: "`matches` in a filter, 100,000 orders",
  makeInput(): Order[] {
    const random = seededIntegers(13);
    const countries = ["NO", "SE", "DK"];
    return Array.from({ length: 100_000 }, (_, id) => ({
      id,
      status: random(5) > 0 ? "paid" : "open",
      total: random(500),
      customer: { id: random(300), country: countries[random(countries.length)]! },
    }));
  },
  byHand: (orders) =>
    orders.filter((order) =>
      order.status === "paid" && order.total > 100 && order.customer.country === "NO"
    ),
  cortado: (orders) =>
    orders.filter((order) =>
      matches(order, { status: "paid", total: P.number.gt(100), customer: { country: "NO" } })
    ),
  peers: {
    "ts-pattern": (orders) =>
      orders.filter((order) =>
        isMatching(
          { status: "paid", total: TsP.number.gt(100), customer: { country: "NO" } },
          order,
        )
      ),
    "arktype (built once)": (orders) => orders.filter((order) => Wanted.allows(order)),
  },
});
