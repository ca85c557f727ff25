// Reads the shape of a live plan.
import { foldOf } from "../../collectors/definition.ts";
import { RunningExpanding, type RunningStage } from "../closures/stages.ts";
import { type Plan, planOfStream, startOf, stepsOf } from "../plan.ts";
import type { Stage, Step } from "../stage.ts";
import { isFlat, type PlanShape, type StageShape } from "./plan_shape.ts";

/** Longer inner streams keep a loop of their own, as V8 inlines only so much into one function. */
const MAX_INNER_DEPTH = 16;

/**
 * Whether the callback is an arrow function whose parameters end before the index. Its text is the
 * call site's key, so this holds for the whole site.
 */
function ignoresIndex({ definition, callback }: Step<Stage>): boolean {
  if (callback === undefined) return true;
  const text = Function.prototype.toString.call(callback);
  const parameters = text.match(/^(?:\(([\w$\s,]*)\)|([\w$]+))\s*=>/);
  const before = definition.kind === "perItem" && definition.callback?.after ? 2 : 1;
  return parameters !== null && (parameters[1] ?? "").split(",").length <= before;
}

function innerShape(stage: RunningStage | undefined): StageShape["inner"] {
  const plan = stage instanceof RunningExpanding ? planOfStream(stage.lastItems) : undefined;
  if (plan === undefined || plan.depth > MAX_INNER_DEPTH) return undefined;
  // Other callbacks may come with the same shape, so all of them get an index.
  const { source, stages } = describeShared(plan);
  if (source.indexedCode === undefined || !isFlat(stages)) return undefined;
  // An inner loop in line could not close its stages' inputs if it failed.
  if (stages.some(({ definition }) => definition.abandon)) return undefined;
  plan.shape.keep();
  return { source, stages, isShared: false, id: plan.shape.id };
}

function describeStep({ definition, argument }: Step<Stage>, seesIndex: boolean): StageShape {
  const collector = definition.kind === "barrier" ? foldOf(argument) : undefined;
  return { definition, seesIndex, collector };
}

/** For a loop that serves any callbacks. */
export function describeShared(plan: Plan): PlanShape {
  const stages = stepsOf(plan).map((step) => describeStep(step, true));
  return { source: startOf(plan).definition, stages, isShared: true };
}

/** For the loop of one call site. `observed` are its stages, after some items have been through. */
export function describeSite(plan: Plan, observed: readonly RunningStage[] = []): PlanShape {
  const stages = stepsOf(plan).map((step, at) => ({
    ...describeStep(step, !ignoresIndex(step)),
    inner: innerShape(observed[at]),
  }));
  return { source: startOf(plan).definition, stages, isShared: false };
}
