import { aggregating } from "../../collectors/aggregating.ts";
import { barrier, type Step, step } from "../stage.ts";

const definition = /* @__PURE__ */ barrier("aggregate", "aggregate items");

export function aggregate(keys: unknown, collectors: unknown): Step {
  return step(definition, undefined, aggregating(keys, collectors));
}
