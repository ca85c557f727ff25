// Times every program in this process: `run_programs.ts [row filter [--without-peers]]`.
import { isDeepStrictEqual } from "node:util";
import { compare } from "../../measure.ts";
import aggregates from "../aggregates.ts";
import forOf from "../for_of.ts";
import interpreter from "../interpreter.ts";
import join from "../join.ts";
import matcherBuiltOnce from "../matcher_built_once.ts";
import matchesInFilter from "../matches_in_filter.ts";
import orderLines from "../order_lines.ts";
import readme from "../readme.ts";
import sortByTwoKeys from "../sort_by_two_keys.ts";
import switchOnReducer from "../switch_on_reducer.ts";
import treeBuilding from "../tree_building.ts";
import { BY_HAND, CORTADO, WITHOUT_PEERS } from "./program.ts";
import { runUnrelatedMatching } from "./unrelated_matching.ts";
import { runUnrelatedStreams } from "./unrelated_streams.ts";

const PROGRAMS = [
  readme,
  interpreter,
  matchesInFilter,
  switchOnReducer,
  matcherBuiltOnce,
  treeBuilding,
  orderLines,
  forOf,
  sortByTwoKeys,
  aggregates,
  join,
];

/** Peers group into objects, some without a prototype, where the others use a Map. */
function withPlainObjects(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withPlainObjects);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, part]) => [key, withPlainObjects(part)]));
}

runUnrelatedStreams();
runUnrelatedMatching();

for (const { name, makeInput, byHand, cortado, peers, comparable = withPlainObjects } of PROGRAMS) {
  const input = makeInput();
  const contenders = Object.entries({
    [BY_HAND]: byHand,
    [CORTADO]: cortado,
    ...Deno.args.includes(WITHOUT_PEERS) ? {} : peers,
  });
  await compare(
    "Everyday programs",
    name,
    Object.fromEntries(contenders.map(([contender, run]) => [contender, () => run(input)])),
    (actual, expected) => isDeepStrictEqual(comparable(actual), comparable(expected)),
  );
}
