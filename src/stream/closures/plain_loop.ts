// Runs the commonest plans, maps and filters over an array, in one loop that needs no set-up.
import { refusals } from "../../codegen/refusals.ts";
import { type Plan, startOf, stepsOf } from "../plan.ts";
import { indexedSource } from "../sources/indexed.ts";
import type { PerItemStage, Step } from "../stage.ts";
import type { Push } from "./stages.ts";

export function isPlain(plan: Plan): boolean {
  return plan.shape.isPlain && startOf(plan).definition === indexedSource;
}

/** Tells whether `push` wants more afterwards. */
export function pushPlain(plan: Plan, push: Push): boolean {
  const items: readonly unknown[] = startOf(plan).argument;
  const steps = stepsOf(plan) as Step<PerItemStage>[];
  const indexes = steps.map(() => 0);
  reading: for (let position = 0; position < items.length; position++) {
    let item = items.at(position);
    for (let at = 0; at < steps.length; at++) {
      const { definition, callback } = steps[at]!;
      const answer = callback!(item, indexes[at]);
      indexes[at]!++;
      const { gives } = definition.callback!;
      if (gives === "value") {
        item = answer;
      } else if (gives === "verdict") {
        if (typeof answer !== "boolean") refusals.promise(answer, definition.action);
        if (!answer) continue reading;
      }
    }
    if (!push(item)) return false;
  }
  return true;
}
