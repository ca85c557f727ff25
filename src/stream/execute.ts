// Runs a plan into a collector, on whichever driver suits it.
import type { CallSite } from "../codegen/call_site.ts";
import type { Code } from "../codegen/code.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import type { Fold } from "../collectors/definition.ts";
import { isPlain, pushPlain } from "./closures/plain_loop.ts";
import { ClosureRun } from "./closures/push.ts";
import { RunningCollector } from "./closures/stages.ts";
import { generateLoop } from "./generate/loop.ts";
import type { PlanShape } from "./generate/plan_shape.ts";
import { explainOverflow } from "./nesting.ts";
import { abandon, extend, type Plan, startOf } from "./plan.ts";
import type { Shape } from "./shape.ts";
import { isShort, loopRuntime, mayGenerate, sharedCode, siteCode, siteOf } from "./sites.ts";
import type { Step } from "./stage.ts";

export type Loop = (
  plan: Plan,
  collector: AnyCollector,
  runtime: object,
  paused?: ClosureRun,
) => unknown;

/** A compiled call site, which may have a loop for the plan. */
interface Offer {
  loopFor(plan: Plan, fold: Fold): Loop | undefined;
}

/** Compiled code puts its site here just before it calls a terminal, whose run then takes it. */
export const execution: { offered: Offer | undefined } = { offered: undefined };

function takeOffer(offer: Offer, plan: Plan, fold: Fold): Loop | undefined {
  execution.offered = undefined;
  return offer.loopFor(plan, fold);
}

export function execute<R>(plan: Plan, fold: Fold): R {
  const shape = plan.shape.withFold(fold);
  const { offered } = execution;
  try {
    const compiled = offered && takeOffer(offered, plan, fold);
    if (compiled !== undefined) return compiled(plan, fold.collector, loopRuntime) as R;
    const loop = shape.sharedLoop as Loop | undefined;
    if (loop !== undefined && isShort(plan)) return loop(plan, fold.collector, loopRuntime) as R;
    return chooseDriver(plan, fold, shape) as R;
  } catch (error) {
    throw failed(plan, error);
  }
}

/** Runs a terminal that has a stage of its own, which does not count toward the limit. */
export function executeThrough<R>(plan: Plan, last: Step, fold: Fold): R {
  return execute(extend(plan, last, plan.depth), fold);
}

function failed(plan: Plan, error: unknown): unknown {
  abandon(plan);
  return explainOverflow(error);
}

function generator(collector: Fold, isResumable: boolean): (described: PlanShape) => Code {
  return (described) => generateLoop({ ...described, collector, isResumable, returns: "result" });
}

function chooseDriver(plan: Plan, fold: Fold, shape: Shape): unknown {
  const { definition, argument } = startOf(plan);
  const size = definition.size(argument);
  let loop: Loop | undefined;
  if (!mayGenerate(plan)) {
    loop = undefined;
  } else if (shape.mayShareLoop && isShort(plan)) {
    loop = sharedCode(plan, shape, size, generator(fold, false));
  } else {
    const site = siteOf(plan, shape, fold);
    loop = site.compiled as Loop | undefined;
    if (loop === undefined) {
      const isWorkKnown = !shape.expands && !shape.mayStop && !definition.loopCode;
      loop = siteCode(site, plan, shape, isWorkKnown ? size : 0, generator(fold, !isWorkKnown));
      if (loop === undefined && !isWorkKnown) return runUntilHot(plan, fold, shape, site);
    }
  }
  if (loop !== undefined) return loop(plan, fold.collector, loopRuntime);
  if (isPlain(plan)) {
    const end = new RunningCollector(fold.collector);
    pushPlain(plan, end.input());
    return end.finish();
  }
  const run = new ClosureRun(plan, fold.collector);
  run.advance(Infinity);
  return run.finish();
}

/** Starts on closures, counts the items, and lets a generated loop take over if they are many. */
function runUntilHot(plan: Plan, fold: Fold, shape: Shape, site: CallSite): unknown {
  const run = new ClosureRun(plan, fold.collector);
  const isPaused = run.advance(site.itemsUntilHot) === "paused";
  const loop = siteCode<Loop>(site, plan, shape, run.work, generator(fold, true), run.stages);
  if (isPaused) {
    if (loop !== undefined) return loop(plan, fold.collector, loopRuntime, run);
    run.advance(Infinity);
  }
  return run.finish();
}
