// Totals each order, so every stream is short and its set-up is most of its cost.
import * as E from "es-toolkit";
import * as F from "es-toolkit/fp";
import Lazy from "lazy.js";
import _ from "lodash";
import * as Rambda from "rambda";
import * as R from "remeda";
import { Stream } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface Line {
  price: number;
  quantity: number;
  inStock: boolean;
}

export default program({
  name: "a stream over each order's 1 to 7 lines, 10,000 orders",
  makeInput() {
    const random = seededIntegers(16);
    const line = (): Line => ({
      price: 1 + random(100),
      quantity: 1 + random(5),
      inStock: random(10) > 0,
    });
    return Array.from({ length: 10_000 }, (_, id) => ({
      id,
      lines: Array.from({ length: 1 + random(7) }, line),
    }));
  },
  byHand: (orders) =>
    orders.map(({ lines }) => {
      let total = 0;
      for (let i = 0; i < lines.length; i++) {
        const line = lines[i]!;
        if (line.inStock) total += line.price * line.quantity;
      }
      return total;
    }),
  cortado: (orders) =>
    orders.map(({ lines }) =>
      Stream.from(lines)
        .filter((line) => line.inStock)
        .map((line) => line.price * line.quantity)
        .sum()
    ),
  peers: {
    "array methods": (orders) =>
      orders.map(({ lines }) =>
        lines
          .filter((line) => line.inStock)
          .map((line) => line.price * line.quantity)
          .reduce((total, cost) => total + cost, 0)
      ),
    "iterator helpers": (orders) =>
      orders.map(({ lines }) =>
        lines.values()
          .filter((line) => line.inStock)
          .map((line) => line.price * line.quantity)
          .reduce((total, cost) => total + cost, 0)
      ),
    lodash: (orders) =>
      orders.map(({ lines }) =>
        _(lines)
          .filter((line: Line) => line.inStock)
          .map((line: Line) => line.price * line.quantity)
          .sum()
      ),
    "lazy.js": (orders) =>
      orders.map(({ lines }) =>
        Lazy(lines)
          .filter((line: Line) => line.inStock)
          .map((line: Line) => line.price * line.quantity)
          .sum()
      ),
    remeda: (orders) =>
      orders.map(({ lines }) =>
        R.pipe(
          lines,
          R.filter((line) => line.inStock),
          R.map((line) => line.price * line.quantity),
          R.sum(),
        )
      ),
    "es-toolkit": (orders) =>
      orders.map(({ lines }) =>
        F.pipe(
          lines,
          F.filter((line) => line.inStock),
          F.map((line) => line.price * line.quantity),
          E.sum,
        )
      ),
    rambda: (orders) =>
      orders.map(({ lines }) =>
        Rambda.pipe(
          lines,
          Rambda.filter((line) => line.inStock),
          Rambda.map((line) => line.price * line.quantity),
          Rambda.sum,
        )
      ),
  },
});
