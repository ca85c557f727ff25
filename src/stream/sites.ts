// Finds the generated code for a plan, and decides when there is to be some.
import { CallSite } from "../codegen/call_site.ts";
import type { Code } from "../codegen/code.ts";
import { generationIsOn, settings } from "../codegen/settings.ts";
import { type Fold, foldOf } from "../collectors/definition.ts";
import { describeShared, describeSite } from "./generate/describe.ts";
import type { PlanShape } from "./generate/plan_shape.ts";
import { Inputs } from "./inputs.ts";
import { StreamIterator } from "./iterator.ts";
import { type Plan, planOfStream } from "./plan.ts";
import { runtime } from "./runtime.ts";
import type { Shape } from "./shape.ts";
import { END } from "./sources/source.ts";
import type { Stage, Step } from "./stage.ts";
import type { Join } from "./stages/join.ts";

/** Below this many items, finding the call site costs more than its own loop would save. */
const SHORT_RUN = 32;
/** What starting a run on closures costs, in items. */
const START_COST = 4;
/** V8 inlines only so much into one function, so longer plans would gain nothing. */
export const MAX_GENERATED_DEPTH = 64;

const sites = /* @__PURE__ */ new CallSite();

function createLoopRuntime(): object {
  return { ...runtime, END, Inputs, StreamIterator, planOfStream };
}

/** What generated code gets as `runtime` on this thread. */
export const loopRuntime: object = /* @__PURE__ */ createLoopRuntime();

export function mayGenerate(plan: Plan): boolean {
  return plan.depth <= MAX_GENERATED_DEPTH && generationIsOn();
}

/** Whether a run is to use the code that all plans of its shape share, if they may. */
export function isShort(plan: Plan): boolean {
  let link = plan;
  while (link.previous !== undefined) link = link.previous;
  const argument: unknown = link.argument;
  // This runs for every short stream, and nearly all of those are over an array.
  const size = Array.isArray(argument) ? argument.length : link.definition.size(link.argument);
  return size < SHORT_RUN && settings.mode === "auto";
}

/** Records a short run, and gives the shape's shared code once that is hot. */
export function sharedCode<F>(
  plan: Plan,
  shape: Shape,
  size: number,
  generate: (described: PlanShape) => Code,
): F | undefined {
  const site = sites.at(shape).at("shared");
  shape.sharedLoop = site.generated("stream", size + START_COST, () => {
    shape.keep();
    return generate(describeShared(plan));
  });
  return shape.sharedLoop as F | undefined;
}

function atFold(start: CallSite, { definition, callbacks, downstream }: Fold): CallSite {
  let site = start.at(definition);
  for (const callback of callbacks) site = site.atCallback(callback);
  for (const inner of downstream) site = atFold(site, inner);
  return site;
}

/** The place in the user's program: the shape with its ending, and the text of every callback. */
export function siteOf(plan: Plan, shape: Shape, fold?: Fold): CallSite {
  let site = sites.at(shape);
  let link = plan;
  for (; link.previous !== undefined; link = link.previous) {
    if (link.callback !== undefined) site = site.atCallback(link.callback);
    if (link.definition.kind === "barrier") site = atFold(site, foldOf(link.argument));
    if (link.definition.kind === "joining") site = site.atCallback((link.argument as Join).combine);
  }
  const makers = link.definition.callbacks?.(link.argument);
  if (makers) { for (const callback of makers) site = site.atCallback(callback); }
  return fold ? atFold(site, fold) : site;
}

/** Records `work` items at a call site, and gives its own code once it is hot. */
export function siteCode<F>(
  site: CallSite,
  plan: Plan,
  shape: Shape,
  work: number,
  generate: (described: PlanShape) => Code,
  observed?: Parameters<typeof describeSite>[1],
): F | undefined {
  return site.generated<F>("stream", work, () => {
    shape.keep();
    return generate(describeSite(plan, observed));
  });
}

/** The site of steps that are no plan, as those of an async stream are. `driver` tells such apart. */
export function siteOfSteps(driver: string, steps: readonly Step<Stage>[], fold?: Fold): CallSite {
  let site = sites.at(driver);
  for (const { definition, callback } of steps) {
    site = site.at(definition);
    if (callback !== undefined) site = site.atCallback(callback);
  }
  return fold ? atFold(site, fold) : site;
}
