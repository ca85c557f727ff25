// Reads the shape of a live plan.
import { foldOf } from "../../collectors/definition.ts";
import { RunningExpanding, type RunningStage } from "../closures/stages.ts";
import { type Plan, planOfStream, startOf, stepsOf } from "../plan.ts";
import type { Stage, Step } from "../stage.ts";
import { isFlat, type PlanShape, type StageShape } from "./plan_shape.ts";

/** Longer inner streams keep a loop of their own, as V8 inlines only so much into one function. */
const MAX_INNER_DEPTH = 16;
const MAX_COMPILED_INNER_LOOPS = 3;

/** How many arguments a callback can see, where that is known to hold for its whole call site. */
export type ParameterCount = (callback: unknown) => number;

/** An arrow function sees only its parameters. Its text is the call site's key. */
export function parametersInText(callback: unknown): number {
  const text = Function.prototype.toString.call(callback);
  const parameters = text.match(/^(?:async\s*)?(?:\(([\w$\s,]*)\)|([\w$]+))\s*=>/);
  return parameters === null ? Infinity : (parameters[1] ?? "").split(",").length;
}

function seesIndex({ definition, callback }: Step<Stage>, countOf: ParameterCount): boolean {
  const before = definition.kind === "perItem" && definition.callback?.after ? 2 : 1;
  return callback !== undefined && countOf(callback) > before;
}

function innerShape(plan: Plan | undefined): StageShape["inner"] {
  if (plan === undefined || plan.depth > MAX_INNER_DEPTH) return undefined;
  // Other callbacks may come with the same shape, so all of them get an index.
  const { source, stages } = describeShared(plan);
  if (source.indexedCode === undefined || !isFlat(stages)) return undefined;
  // An inner loop in line could not close its stages' inputs if it failed.
  if (stages.some(({ definition }) => definition.abandon)) return undefined;
  return { source, stages, isShared: false, signature: plan.shape.signature };
}

function lastInnerPlan(stage: RunningStage | undefined): Plan | undefined {
  return stage instanceof RunningExpanding ? planOfStream(stage.lastItems) : undefined;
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
    ...describeStep(step, seesIndex(step, parametersInText)),
    inner: innerShape(lastInnerPlan(observed[at])),
  }));
  return { source: startOf(plan).definition, stages, isShared: false };
}

/** For a loop that the compiler writes, from what it can tell of the callbacks. */
export function describeCompiled(
  plan: Plan,
  innerPlanOf: (mapper: unknown) => Plan | undefined,
  countOf: ParameterCount,
): PlanShape {
  let innerLoops = 0;
  const stages = stepsOf(plan).map((step) => {
    // Each inner loop doubles the text of the stages after it.
    const mayHaveInner = step.definition.kind === "expanding" &&
      innerLoops < MAX_COMPILED_INNER_LOOPS;
    const inner = mayHaveInner ? innerShape(innerPlanOf(step.callback)) : undefined;
    if (inner) innerLoops++;
    return { ...describeStep(step, seesIndex(step, countOf)), inner };
  });
  return { source: startOf(plan).definition, stages, isShared: false };
}
