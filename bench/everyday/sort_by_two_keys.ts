// Lists employees by team, and the best paid first within each.
import * as aq from "arquero";
import * as F from "es-toolkit/fp";
import _ from "lodash";
import * as Rambda from "rambda";
import * as R from "remeda";
import { Stream } from "../../mod.ts";
import { seededIntegers } from "../measure.ts";
import { program } from "./harness/program.ts";

interface Employee {
  id: number;
  team: string;
  salary: number;
}

export default program({
  name: "a sort by two keys, 10,000 employees",
  makeInput(): Employee[] {
    const random = seededIntegers(18);
    const teams = Array.from({ length: 40 }, () => random(36 ** 4).toString(36));
    return Array.from({ length: 10_000 }, (_, id) => ({
      id,
      team: teams[random(teams.length)]!,
      salary: 30_000 + 100 * random(900),
    }));
  },
  byHand: (employees) =>
    employees.toSorted((a, b) => {
      if (a.team !== b.team) return a.team < b.team ? -1 : 1;
      return b.salary - a.salary;
    }),
  cortado: (employees) =>
    Stream.from(employees)
      .sortedBy((e) => e.team, (e) => e.salary, "desc")
      .toArray(),
  peers: {
    arquero: (employees) => aq.from(employees).orderby("team", aq.desc("salary")).objects(),
    lodash: (employees) =>
      _.orderBy(employees, [(e: Employee) => e.team, (e: Employee) => e.salary], ["asc", "desc"]),
    remeda: (employees) => R.sortBy(employees, (e) => e.team, [(e) => e.salary, "desc"]),
    "es-toolkit": (employees) =>
      F.pipe(employees, F.orderBy([(e) => e.team, (e) => e.salary], ["asc", "desc"])),
    rambda: (employees) =>
      Rambda.pipe(
        employees,
        Rambda.sortWith([Rambda.ascend((e) => e.team), Rambda.descend((e) => e.salary)]),
      ),
  },
});
