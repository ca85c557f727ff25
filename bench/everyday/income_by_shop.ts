// The README's program: each shop's income from its sales and refunds.
import * as E from "es-toolkit";
import * as F from "es-toolkit/fp";
import Lazy from "lazy.js";
import _ from "lodash";
import * as Rambda from "rambda";
import * as R from "remeda";
import { match as tsMatch } from "ts-pattern";
import { Collectors, type Infer, match, record, sealed, Stream } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

const Event = sealed("Event", {
  Sale: record<{ shop: string; price: number }>(),
  Refund: record<{ shop: string; amount: number }>(),
});
type Event = Infer<typeof Event>;

const income = (event: Event) => match(event, { Sale: (e) => e.price, Refund: (e) => -e.amount });

// Collection libraries have no match, so their users write the test by hand, or add ts-pattern.
const incomeByHand = (event: Event) => event.kind === "Sale" ? event.price : -event.amount;
const incomeByTsPattern = (event: Event) =>
  tsMatch(event)
    .with({ kind: "Sale" }, (e) => e.price)
    .with({ kind: "Refund" }, (e) => -e.amount)
    .exhaustive();

export default program({
  name: "the README's program, 10,000 events",
  makeInput(): Event[] {
    const random = seededIntegers(11);
    const shops = ["test", ...Array.from({ length: 19 }, (_, i) => `shop ${i}`)];
    return Array.from({ length: 10_000 }, () => {
      const shop = shops[random(shops.length)]!;
      return random(10) > 0
        ? Event.Sale({ shop, price: 1 + random(100) })
        : Event.Refund({ shop, amount: 1 + random(100) });
    });
  },
  byHand(events) {
    const byShop = new Map<string, number>();
    for (let i = 0; i < events.length; i++) {
      const event = events[i]!;
      if (event.shop === "test") continue;
      byShop.set(event.shop, (byShop.get(event.shop) ?? 0) + incomeByHand(event));
    }
    return byShop;
  },
  cortado: (events) =>
    Stream.from(events)
      .filter((event) => event.shop !== "test")
      .collect(Collectors.groupingBy((event) => event.shop, Collectors.summing(income))),
  peers: {
    "array methods"(events) {
      const real = events.filter((event) => event.shop !== "test");
      return new Map(
        [...Map.groupBy(real, (event) => event.shop)].map(([shop, group]) => [
          shop,
          group.reduce((total, event) => total + incomeByHand(event), 0),
        ]),
      );
    },
    lodash: (events) =>
      _(events)
        .filter((event: Event) => event.shop !== "test")
        .groupBy((event: Event) => event.shop)
        .mapValues((group: Event[]) => _.sumBy(group, incomeByHand))
        .value(),
    "lazy.js": (events) =>
      Lazy(events)
        .filter((event: Event) => event.shop !== "test")
        .groupBy((event: Event) => event.shop)
        .map((group: Event[], shop: string) => [shop, Lazy(group).sum(incomeByHand)])
        .toObject(),
    remeda: (events) =>
      R.pipe(
        events,
        R.filter((event) => event.shop !== "test"),
        R.groupBy((event) => event.shop),
        R.mapValues((group) => R.sumBy(group, incomeByHand)),
      ),
    "remeda with ts-pattern": (events) =>
      R.pipe(
        events,
        R.filter((event) => event.shop !== "test"),
        R.groupBy((event) => event.shop),
        R.mapValues((group) => R.sumBy(group, incomeByTsPattern)),
      ),
    "es-toolkit": (events) =>
      F.pipe(
        events,
        F.filter((event) => event.shop !== "test"),
        F.groupBy((event) => event.shop),
        (groups) => E.mapValues(groups, (group) => E.sumBy(group, incomeByHand)),
      ),
    rambda: (events) =>
      Rambda.pipe(
        events,
        Rambda.filter((event) => event.shop !== "test"),
        Rambda.groupBy((event) => event.shop),
        Rambda.mapObject((group) => Rambda.pipe(group!, Rambda.map(incomeByHand), Rambda.sum)),
      ),
  },
});
