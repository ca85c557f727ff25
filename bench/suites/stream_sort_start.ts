// The first few items of a sort.
import { Stream } from "../../mod.ts";
import { compare, seededIntegers } from "../measure.ts";
import { runUnrelatedWork } from "../stream_pipelines.ts";

runUnrelatedWork();

const random = seededIntegers(4);
const numbers = Array.from({ length: 1_000_000 }, () => random(1e7));
await compare("The start of a sort", "least 10 of 1M", {
  "toSorted, slice": () => numbers.toSorted((a, b) => a - b).slice(0, 10),
  Cortado: () => Stream.from(numbers).sorted((a, b) => a - b).take(10).toArray(),
});
