// Times every program in this process: `run_programs.ts [row filter [--without-peers]]`.
import { isDeepStrictEqual } from "node:util";
import { isWorthMeasuring } from "../../compilation.ts";
import { compare } from "../../measure.ts";
import { BY_HAND, CORTADO, type Program, WITHOUT_PEERS } from "./program.ts";
import { runUnrelatedMatching } from "./unrelated_matching.ts";
import { runUnrelatedStreams } from "./unrelated_streams.ts";

const FILES = [
  "income_by_shop",
  "interpreter",
  "matches_in_filter",
  "switch_on_reducer",
  "matcher_built_once",
  "tree_building",
  "order_lines",
  "for_of",
  "sort_by_two_keys",
  "aggregates",
  "join",
];

const programs: Program<unknown>[] = [];
for (const file of FILES) {
  const url = import.meta.resolve(`../${file}.ts`);
  const { default: program } = await import(url);
  if (isWorthMeasuring(url)) programs.push(program);
}

/** Peers group into objects, some without a prototype, where the others use a Map. */
function withPlainObjects(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withPlainObjects);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, part]) => [key, withPlainObjects(part)]));
}

runUnrelatedStreams();
runUnrelatedMatching();

for (const { name, makeInput, byHand, cortado, peers, comparable = withPlainObjects } of programs) {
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
