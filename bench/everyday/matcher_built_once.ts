// Prices shipments by rules on their kind, weight and destination.
import { match as arkMatch } from "arktype";
import * as Match from "effect/Match";
import { match as tsMatch, P as TsP } from "ts-pattern";
import { matcher, P } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

type Shipment =
  | { kind: "Letter"; express: boolean }
  | { kind: "Parcel"; kilos: number; to: { country: string } }
  | { kind: "Pallet"; count: number };

function postageByHand(shipment: Shipment): number {
  switch (shipment.kind) {
    case "Letter":
      return shipment.express ? 5 : 2;
    case "Parcel":
      if (shipment.kilos > 20) return 4 * shipment.kilos;
      return shipment.to.country === "NO" ? 9 : 15 + shipment.kilos;
    case "Pallet":
      return 120 * shipment.count;
  }
}

const postage = matcher<Shipment>()
  .case({ kind: "Letter", express: true }, () => 5)
  .case({ kind: "Letter" }, () => 2)
  .case({ kind: "Parcel", kilos: P.number.gt(20) }, (parcel) => 4 * parcel.kilos)
  .case({ kind: "Parcel", to: { country: "NO" } }, () => 9)
  .case({ kind: "Parcel" }, (parcel) => 15 + parcel.kilos)
  .case({ kind: "Pallet" }, (pallet) => 120 * pallet.count)
  .exhaustive();

const postageByArktype = arkMatch.in<Shipment>()
  .case({ kind: "'Letter'", express: "true" }, () => 5)
  .case({ kind: "'Letter'" }, () => 2)
  .case({ kind: "'Parcel'", kilos: "number > 20" }, (parcel) => 4 * parcel.kilos)
  .case({ kind: "'Parcel'", to: { country: "'NO'" } }, () => 9)
  .case({ kind: "'Parcel'" }, (parcel) => 15 + parcel.kilos)
  .case({ kind: "'Pallet'" }, (pallet) => 120 * pallet.count)
  .default("assert");

const postageByEffect = Match.type<Shipment>().pipe(
  Match.when({ kind: "Letter", express: true }, () => 5),
  Match.when({ kind: "Letter" }, () => 2),
  Match.when({ kind: "Parcel", kilos: (kilos) => kilos > 20 }, (parcel) => 4 * parcel.kilos),
  Match.when({ kind: "Parcel", to: { country: "NO" } }, () => 9),
  Match.when({ kind: "Parcel" }, (parcel) => 15 + parcel.kilos),
  Match.when({ kind: "Pallet" }, (pallet) => 120 * pallet.count),
  Match.exhaustive,
);

// ts-pattern has no form that is built once.
const postageByTsPattern = (shipment: Shipment) =>
  tsMatch(shipment)
    .with({ kind: "Letter", express: true }, () => 5)
    .with({ kind: "Letter" }, () => 2)
    .with({ kind: "Parcel", kilos: TsP.number.gt(20) }, (parcel) => 4 * parcel.kilos)
    .with({ kind: "Parcel", to: { country: "NO" } }, () => 9)
    .with({ kind: "Parcel" }, (parcel) => 15 + parcel.kilos)
    .with({ kind: "Pallet" }, (pallet) => 120 * pallet.count)
    .exhaustive();

export default program({
  name: "a matcher built once, 100,000 shipments",
  makeInput(): Shipment[] {
    const random = seededIntegers(14);
    return Array.from({ length: 100_000 }, () => {
      const share = random(10);
      if (share < 4) return { kind: "Letter", express: random(4) === 0 };
      if (share === 9) return { kind: "Pallet", count: 1 + random(5) };
      return { kind: "Parcel", kilos: 1 + random(25), to: { country: random(3) ? "NO" : "SE" } };
    });
  },
  byHand: (shipments) => shipments.map((shipment) => postageByHand(shipment)),
  cortado: (shipments) => shipments.map((shipment) => postage(shipment)),
  peers: {
    arktype: (shipments) => shipments.map((shipment) => postageByArktype(shipment)),
    Effect: (shipments) => shipments.map((shipment) => postageByEffect(shipment)),
    "ts-pattern": (shipments) => shipments.map((shipment) => postageByTsPattern(shipment)),
  },
});
