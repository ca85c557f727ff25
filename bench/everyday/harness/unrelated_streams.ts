// Sends other objects and callbacks through all the collection code that the rows use.
import * as aq from "arquero";
import * as E from "es-toolkit";
import * as F from "es-toolkit/fp";
import Lazy from "lazy.js";
import _ from "lodash";
import * as Rambda from "rambda";
import * as R from "remeda";
import { Collectors, Comparators, Stream } from "../../../mod.ts";
import { runUnrelatedWork } from "../../stream_pipelines.ts";
import { WITHOUT_PEERS } from "./program.ts";
import { type Item, type Subject, SUBJECTS } from "./unrelated_subjects.ts";

const add = (a: number, b: number) => a + b;

function sum(items: Item[], { test, measure }: Subject): void {
  Stream.from(items).filter(test).map(measure).sum();
  items.filter(test).map(measure).reduce(add, 0);
  items.values().filter(test).map(measure).reduce(add, 0);
  _(items).filter(test).map(measure).sum();
  Lazy(items).filter(test).map(measure).sum();
  R.pipe(items, R.filter(test), R.map(measure), R.sum());
  F.pipe(items, F.filter(test), F.map(measure), E.sum);
  Rambda.pipe(items, Rambda.filter(test), Rambda.map(measure), Rambda.sum);
}

function iterate(items: Item[], { test, key }: Subject): void {
  Array.from(Stream.from(items).filter(test).map(key));
  Array.from(items.values().filter(test).map(key));
  _(items).filter(test).map(key).value();
}

function sort(items: Item[], { key, measure }: Subject): void {
  const { by, chain, reversed } = Comparators;
  Stream.from(items).sorted(chain(by(key), reversed(by(measure)))).toArray();
  Stream.from(items).sortedBy(key, measure, "desc").toArray();
  _.orderBy(items, [key, measure], ["asc", "desc"]);
  R.sortBy(items, key, [measure, "desc"]);
  F.pipe(items, F.orderBy([key, measure], ["asc", "desc"]));
  Rambda.pipe(items, Rambda.sortWith([Rambda.ascend(key), Rambda.descend(measure)]));
}

function group(items: Item[], { test, key, measure }: Subject): void {
  const { counting, groupingBy, reducing, summing, teeing } = Collectors;
  const figures = teeing(summing(measure), reducing(0, measure, add), Math.min);
  Stream.from(items).filter(test).collect(groupingBy(key, summing(measure)));
  Stream.from(items).collect(groupingBy(key, groupingBy(test, teeing(figures, counting(), add))));
  Map.groupBy(items, key);
  _(items).filter(test).groupBy(key).mapValues("length").value();
  _.sumBy(items, measure);
  _.maxBy(items, measure);
  Lazy(items).filter(test).groupBy(key).map((all: Item[], name: string) => [name, all]).toObject();
  Lazy(items).sum(measure);
  Lazy(items).max(measure);
  R.pipe(items, R.filter(test), R.groupBy(key), R.mapValues(R.sumBy(measure)));
  R.firstBy(items, [measure, "desc"]);
  E.mapValues(F.pipe(items, F.groupBy(key)), (all) => E.sumBy(all, measure));
  E.maxBy(items, measure);
  Rambda.pipe(items, Rambda.groupBy(key), Rambda.mapObject((all) => all!.length));
}

function report(items: Item[], { field, key, measure }: Subject): void {
  const { counting, greatest, summing, toArray } = Collectors;
  const others = items.slice(0, 3);
  const figures = { all: toArray(), sum: summing(measure), top: greatest(2, measure) };
  Stream.from(items).aggregate({ measure, key }, figures).toArray();
  Stream.from(items).aggregate({ key }, { count: counting() }).toArray();
  Stream.from(items).innerJoin(others, key, key, (item) => measure(item)).toArray();
  Stream.from(items).leftJoin(others, measure, measure).count();
  _.flatMap(items, (item: Item) => _.keyBy(others, key)[key(item)] ?? []);
  R.flatMap(R.values(R.indexBy(items, key)), (item) => [item]);
  // Arquero needs eval, which the processes without peers forbid.
  if (items.length < 100 || Deno.args.includes(WITHOUT_PEERS)) return;
  const table = aq.from(items).select("kind", field);
  table.groupby("kind").rollup({ sum: aq.op.sum(field) }).join(table, "kind").orderby(field)
    .objects();
}

export function runUnrelatedStreams(): void {
  runUnrelatedWork();
  // Libraries choose their path by length, so short and long input both go through.
  for (const [length, rounds] of [[4, 200], [20, 50], [300, 40]] as const) {
    for (let round = 0; round < rounds; round++) {
      for (const subject of SUBJECTS) {
        const items = subject.items.slice(0, length);
        for (const work of [sum, iterate, sort, group, report]) work(items, subject);
      }
    }
  }
}
