// Runs a plan into a terminal, on whichever engine suits it.
import { CallSite } from "../codegen/call_site.ts";
import { generationIsOn, settings } from "../codegen/settings.ts";
import { generateLoop, type Loop } from "./generate_loop.ts";
import type { Push, Step } from "./operation.ts";
import { type Plan, stepsOf } from "./plan.ts";
import { Run } from "./run.ts";
import { runtime } from "./runtime.ts";

/** Below this many items, finding the call site costs more than generated code saves. */
const SHORT_RUN = 32;
/** V8 inlines only so much into one function, so longer plans would gain nothing. */
const MAX_GENERATED_DEPTH = 64;

const sites = /* @__PURE__ */ new CallSite();

export function execute(plan: Plan, terminal: Step): unknown {
  const run = new Run();
  let result: unknown;
  try {
    const items = plan.expands ? Infinity : plan.source.size();
    const mayGenerate = (items >= SHORT_RUN || settings.mode === "always") &&
      plan.depth <= MAX_GENERATED_DEPTH && generationIsOn();
    result = mayGenerate ? runAtSite(plan, terminal, run, items) : runClosures(plan, terminal, run);
  } catch (error) {
    run.close(true);
    throw error;
  }
  run.close(false);
  return result;
}

function runClosures({ source, last }: Plan, terminal: Step, run: Run): unknown {
  let push = terminal.operation.open(terminal, undefined as unknown as Push, run);
  for (let link = last; link; link = link.previous) push = link.operation.open(link, push, run);
  source.walk.push(source.open(), push);
  run.end();
  return run.result;
}

function runAtSite(plan: Plan, terminal: Step, run: Run, items: number): unknown {
  const { source } = plan;
  const steps = stepsOf(plan);
  steps.push(terminal);
  let site = sites.at(source.walk);
  for (const callback of source.callbacks ?? []) site = site?.atCallback(callback);
  for (const step of steps) {
    site = site?.at(step.operation);
    if (step.callback) site = site?.atCallback(step.callback);
    if (site && step.operation.site) site = step.operation.site(site, step);
  }
  const loop = site?.generated<Loop>("stream", items, () => generateLoop(source.walk, steps));
  return loop ? loop(source.open(), steps, runtime, run) : runClosures(plan, terminal, run);
}
