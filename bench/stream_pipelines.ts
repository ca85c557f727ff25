// The stream pipelines, each written inline as a user of that library would write it.
import Lazy from "lazy.js";
import _ from "lodash";
import * as R from "remeda";
import { Collectors, Stream } from "../mod.ts";
import { seededIntegers } from "./measure.ts";

type Contenders = Record<string, () => unknown>;
const add = (a: number, b: number) => a + b;

/** Sends a dozen unrelated pipelines through every library, as a real program would. */
export function runUnrelatedWork(): void {
  const callbacks: ((x: never) => unknown)[] = [
    (x: number) => x + 0.5,
    (x: number) => `${x}`,
    (x: number) => ({ x }),
    (x: number) => [x],
    (x: number) => x > 3,
    (x: number) => x & 7,
    (x: number) => -x,
    (x: number) => x || null,
    (x: number) => x ** 2,
    (x: number) => ({ y: x }),
    (x: number) => x % 3,
    (x: number) => x >> 1,
  ];
  for (const length of [8, 20, 3000]) {
    const xs = Array.from({ length }, (_, i) => i);
    for (let round = 0; round < 30_000 / (length + 100); round++) {
      for (const f of callbacks as ((x: number) => number)[]) {
        const pair = (x: number) => [x, f(x)];
        Stream.from(xs).filter(f).map(f).reduce((_, x) => x, 0);
        Stream.from(xs).flatMap(pair).take(length).toArray();
        Stream.from(xs).mapMulti((x, emit) => void emit(f(x))).count();
        Stream.from(xs).collect(Collectors.groupingBy(f, Collectors.counting()));
        xs.filter(f).map(f).flatMap(pair).reduce((_, x) => x, 0);
        xs.values().filter(f).map(f).flatMap(pair).take(length).reduce((_, x) => x, 0);
        _(xs).filter(f).map(f).flatMap(pair).take(length).countBy(f).value();
        R.pipe(xs, R.filter((x) => !!f(x)), R.map(f), R.flatMap(pair), R.take(length));
        Lazy(xs).filter(f).map(f).map(pair).flatten().take(length).toArray();
      }
    }
  }
}

export function numberPipelines(size: number): Record<string, Contenders> {
  // Regular data, since mispredicted branches would slow the loop and flatter every library.
  const xs = Array.from({ length: size }, (_, i) => i % 1000);
  const ys = Array.from({ length: size }, (_, i) => i * 7 % 1000);
  let side = Math.ceil(Math.sqrt(size));
  while (size % side !== 0) side++;
  const outer = xs.slice(0, size / side), inner = ys.slice(0, side);
  const limit = size / 2;
  return {
    "filter, map, sum": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) if (xs[i]! % 3 !== 0) total += xs[i]! * 2;
        return total;
      },
      Cortado: () => Stream.from(xs).filter((x) => x % 3 !== 0).map((x) => x * 2).sum(),
      "array methods": () => xs.filter((x) => x % 3 !== 0).map((x) => x * 2).reduce(add, 0),
      "iterator helpers": () =>
        xs.values().filter((x) => x % 3 !== 0).map((x) => x * 2).reduce(add, 0),
      lodash: () => _(xs).filter((x: number) => x % 3 !== 0).map((x: number) => x * 2).sum(),
      remeda: () => R.pipe(xs, R.filter((x) => x % 3 !== 0), R.map((x) => x * 2), R.sum()),
      "lazy.js": () => Lazy(xs).filter((x: number) => x % 3 !== 0).map((x: number) => x * 2).sum(),
    },
    "sum": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) total += xs[i]!;
        return total;
      },
      Cortado: () => Stream.from(xs).sum(),
      "array methods": () => xs.reduce((a, b) => a + b, 0),
      "iterator helpers": () => xs.values().reduce((a, b) => a + b, 0),
      lodash: () => _.sum(xs),
      remeda: () => R.sum(xs),
      "lazy.js": () => Lazy(xs).sum(),
    },
    "sum of squares": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) total += xs[i]! * xs[i]!;
        return total;
      },
      Cortado: () => Stream.from(xs).map((x) => x * x).sum(),
      "array methods": () => xs.map((x) => x * x).reduce(add, 0),
      "iterator helpers": () => xs.values().map((x) => x * x).reduce(add, 0),
      lodash: () => _(xs).map((x: number) => x * x).sum(),
      remeda: () => R.pipe(xs, R.map((x) => x * x), R.sum()),
      "lazy.js": () => Lazy(xs).map((x: number) => x * x).sum(),
    },
    "sum of even squares": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) if (xs[i]! % 2 === 0) total += xs[i]! * xs[i]!;
        return total;
      },
      Cortado: () => Stream.from(xs).filter((x) => x % 2 === 0).map((x) => x * x).sum(),
      "array methods": () => xs.filter((x) => x % 2 === 0).map((x) => x * x).reduce(add, 0),
      "iterator helpers": () =>
        xs.values().filter((x) => x % 2 === 0).map((x) => x * x).reduce(add, 0),
      lodash: () => _(xs).filter((x: number) => x % 2 === 0).map((x: number) => x * x).sum(),
      remeda: () => R.pipe(xs, R.filter((x) => x % 2 === 0), R.map((x) => x * x), R.sum()),
      "lazy.js": () => Lazy(xs).filter((x: number) => x % 2 === 0).map((x: number) => x * x).sum(),
    },
    "seven maps": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) total += (((xs[i]! + 1) * 2 - 3) * 4 + 5 ^ 6) - 7;
        return total;
      },
      Cortado: () => Stream.from(xs).map(m1).map(m2).map(m3).map(m4).map(m5).map(m6).map(m7).sum(),
      "array methods": () =>
        xs.map(m1).map(m2).map(m3).map(m4).map(m5).map(m6).map(m7).reduce(add, 0),
      "iterator helpers": () =>
        xs.values().map(m1).map(m2).map(m3).map(m4).map(m5).map(m6).map(m7).reduce(add, 0),
      lodash: () => _(xs).map(m1).map(m2).map(m3).map(m4).map(m5).map(m6).map(m7).sum(),
      remeda: () =>
        R.pipe(
          xs,
          R.map(m1),
          R.map(m2),
          R.map(m3),
          R.map(m4),
          R.map(m5),
          R.map(m6),
          R.map(m7),
          R.sum(),
        ),
      "lazy.js": () => Lazy(xs).map(m1).map(m2).map(m3).map(m4).map(m5).map(m6).map(m7).sum(),
    },
    "seven filters": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) {
          const x = xs[i]!;
          if (x > 1 && x > 2 && x > 3 && x > 4 && x > 5 && x > 6 && x > 7) total += x;
        }
        return total;
      },
      Cortado: () =>
        Stream.from(xs).filter(f1).filter(f2).filter(f3).filter(f4).filter(f5).filter(f6).filter(f7)
          .sum(),
      "array methods": () =>
        xs.filter(f1).filter(f2).filter(f3).filter(f4).filter(f5).filter(f6).filter(f7).reduce(
          add,
          0,
        ),
      "iterator helpers": () =>
        xs.values().filter(f1).filter(f2).filter(f3).filter(f4).filter(f5).filter(f6).filter(f7)
          .reduce(add, 0),
      lodash: () =>
        _(xs).filter(f1).filter(f2).filter(f3).filter(f4).filter(f5).filter(f6).filter(f7).sum(),
      remeda: () =>
        R.pipe(
          xs,
          R.filter(f1),
          R.filter(f2),
          R.filter(f3),
          R.filter(f4),
          R.filter(f5),
          R.filter(f6),
          R.filter(f7),
          R.sum(),
        ),
      "lazy.js": () =>
        Lazy(xs).filter(f1).filter(f2).filter(f3).filter(f4).filter(f5).filter(f6).filter(f7).sum(),
    },
    "cartesian product by flatMap": {
      loop: productLoop(outer, inner),
      Cortado: () => Stream.from(outer).flatMap((x) => Stream.from(inner).map((y) => x * y)).sum(),
      ...productPeers(outer, inner),
    },
    "cartesian product by mapMulti": {
      loop: productLoop(outer, inner),
      Cortado: () =>
        Stream.from(outer).mapMulti((x, emit) => {
          for (let j = 0; j < inner.length; j++) emit(x * inner[j]!);
        }).sum(),
      ...productPeers(outer, inner),
    },
    "dot product by zip": {
      loop() {
        let total = 0;
        for (let i = 0; i < xs.length; i++) total += xs[i]! * ys[i]!;
        return total;
      },
      Cortado: () => Stream.from(xs).zip(ys, (x, y) => x * y).sum(),
      "array methods": () => xs.map((x, i) => x * ys[i]!).reduce(add, 0),
      "iterator helpers": () => xs.values().map((x, i) => x * ys[i]!).reduce(add, 0),
      lodash: () => _(xs).zipWith(ys, (x: number, y: number) => x * y).sum(),
      remeda: () => R.sum(R.zipWith(xs, ys, (x, y) => x * y)),
      "lazy.js": () => Lazy(xs).zip(ys).map(([x, y]: [number, number]) => x * y).sum(),
    },
    "flatMap, then take": {
      loop() {
        let total = 0, taken = 0;
        for (let i = 0; i < outer.length; i++) {
          for (let j = 0; j < inner.length; j++) {
            total += outer[i]! * inner[j]!;
            if (++taken === limit) return total;
          }
        }
      },
      Cortado: () =>
        Stream.from(outer).flatMap((x) => Stream.from(inner).map((y) => y * x)).take(limit).sum(),
      "array methods": () =>
        outer.flatMap((x) => inner.map((y) => y * x)).slice(0, limit).reduce(add, 0),
      "iterator helpers": () =>
        outer.values().flatMap((x) => inner.values().map((y) => y * x)).take(limit).reduce(add, 0),
      lodash: () =>
        _(outer).flatMap((x: number) => _.map(inner, (y: number) => y * x)).take(limit).sum(),
      remeda: () =>
        R.pipe(outer, R.flatMap((x) => R.map(inner, (y) => y * x)), R.take(limit), R.sum()),
      "lazy.js": () =>
        Lazy(outer).map((x: number) => Lazy(inner).map((y: number) => y * x)).flatten().take(limit)
          .sum(),
    },
  };
}

const m1 = (x: number) => x + 1, m2 = (x: number) => x * 2, m3 = (x: number) => x - 3;
const m4 = (x: number) => x * 4, m5 = (x: number) => x + 5, m6 = (x: number) => x ^ 6;
const m7 = (x: number) => x - 7;
const f1 = (x: number) => x > 1, f2 = (x: number) => x > 2, f3 = (x: number) => x > 3;
const f4 = (x: number) => x > 4, f5 = (x: number) => x > 5, f6 = (x: number) => x > 6;
const f7 = (x: number) => x > 7;

/** Called with no wrapper: V8's middle tier would inline it into one, and run it five times slower. */
function productLoop(outer: number[], inner: number[]): () => number {
  return () => {
    let total = 0;
    for (let i = 0; i < outer.length; i++) {
      for (let j = 0; j < inner.length; j++) total += outer[i]! * inner[j]!;
    }
    return total;
  };
}

function productPeers(outer: number[], inner: number[]): Contenders {
  return {
    "array methods": () => outer.flatMap((x) => inner.map((y) => x * y)).reduce(add, 0),
    "iterator helpers": () =>
      outer.values().flatMap((x) => inner.values().map((y) => x * y)).reduce(add, 0),
    lodash: () => _(outer).flatMap((x: number) => _.map(inner, (y: number) => x * y)).sum(),
    remeda: () => R.pipe(outer, R.flatMap((x) => R.map(inner, (y) => x * y)), R.sum()),
    "lazy.js": () =>
      Lazy(outer).map((x: number) => Lazy(inner).map((y: number) => x * y)).flatten().sum(),
  };
}

export function recordPipelines(size: number): Record<string, Contenders> {
  const random = seededIntegers(2);
  const vocabulary = Array.from({ length: 5000 }, (_, i) => `w${i.toString(36)}`);
  const word = () => vocabulary[random(1 + random(vocabulary.length))]!;
  const sales = Array.from(
    { length: size },
    () => ({ shop: vocabulary[random(100)]!, customer: random(50_000) }),
  );
  const lines = Array.from({ length: size / 10 }, () => Array.from({ length: 10 }, word).join(" "));
  const authors = Array.from({ length: size / 5 }, () => ({
    name: word(),
    books: Array.from({ length: 5 }, () => 1990 + random(30)),
  }));
  type Sale = typeof sales[number];
  type Author = typeof authors[number];
  const rowsOf = (a: Author) => a.books.map((year) => ({ name: a.name, year }));
  const tally = (counts: Map<string, number>, key: string) =>
    counts.set(key, (counts.get(key) ?? 0) + 1);
  return {
    "mapMulti to objects": {
      loop() {
        const rows = [];
        for (const a of authors) for (const year of a.books) rows.push({ name: a.name, year });
        return rows;
      },
      Cortado: () =>
        Stream.from(authors).mapMulti<{ name: string; year: number }>((a, emit) => {
          for (const year of a.books) emit({ name: a.name, year });
        }).toArray(),
      "array methods": () => authors.flatMap(rowsOf),
      "iterator helpers": () => authors.values().flatMap(rowsOf).toArray(),
      lodash: () => _.flatMap(authors, rowsOf),
      remeda: () => R.flatMap(authors, rowsOf),
      "lazy.js": () => Lazy(authors).map(rowsOf).flatten().toArray(),
    },
    "groupingBy with counting": {
      loop() {
        const counts = new Map<string, number>();
        for (const { shop } of sales) counts.set(shop, (counts.get(shop) ?? 0) + 1);
        return counts;
      },
      Cortado: () =>
        Stream.from(sales).collect(Collectors.groupingBy((s) => s.shop, Collectors.counting())),
      "array methods": () => sales.reduce((counts, s) => tally(counts, s.shop), new Map()),
      "iterator helpers": () =>
        sales.values().reduce((counts, s) => tally(counts, s.shop), new Map()),
      lodash: () => _.countBy(sales, (s: Sale) => s.shop),
      remeda: () => R.countBy(sales, (s) => s.shop),
      "lazy.js": () => Lazy(sales).countBy((s: Sale) => s.shop).toObject(),
    },
    "distinct": {
      loop() {
        const seen = new Set<number>();
        for (const { customer } of sales) seen.add(customer);
        return [...seen];
      },
      Cortado: () => Stream.from(sales).map((s) => s.customer).distinct().toArray(),
      "array methods": () => [...new Set(sales.map((s) => s.customer))],
      "iterator helpers": () => [...new Set(sales.values().map((s) => s.customer))],
      lodash: () => _(sales).map((s: Sale) => s.customer).uniq().value(),
      remeda: () => R.pipe(sales, R.map((s) => s.customer), R.unique()),
      "lazy.js": () => Lazy(sales).map((s: Sale) => s.customer).uniq().toArray(),
    },
    "word count": {
      loop() {
        const counts = new Map<string, number>();
        for (const line of lines) {
          for (const w of line.split(" ")) counts.set(w, (counts.get(w) ?? 0) + 1);
        }
        return counts;
      },
      Cortado: () =>
        Stream.from(lines).flatMap((line) => line.split(" ")).collect(
          Collectors.groupingBy((w) => w, Collectors.counting()),
        ),
      "array methods": () => lines.flatMap((line) => line.split(" ")).reduce(tally, new Map()),
      "iterator helpers": () =>
        lines.values().flatMap((line) => line.split(" ")).reduce(tally, new Map()),
      lodash: () => _(lines).flatMap((line: string) => line.split(" ")).countBy().value(),
      remeda: () => R.pipe(lines, R.flatMap((line) => line.split(" ")), R.countBy((w) => w)),
      "lazy.js": () =>
        Lazy(lines).map((line: string) => line.split(" ")).flatten().countBy((w: string) => w)
          .toObject(),
    },
  };
}
