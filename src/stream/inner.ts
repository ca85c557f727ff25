// Runs the stream that a flatMap's mapper returned, into the rest of the outer pipeline.
import { isPlain, pushPlain } from "./closures/plain_loop.ts";
import { executeThrough } from "./execute.ts";
import type { Plan } from "./plan.ts";
import { pull } from "./pull.ts";
import { mayGenerate } from "./sites.ts";
import type { Emit } from "./stage.ts";
import { lastWanted } from "./stages/first.ts";
import { COUNT } from "./terminals.ts";

/** Streams nested deeper than this are pulled, which takes a fraction of the call stack. */
const MAX_PUSHED_NESTING = 100;

let nesting = 0;

/** Tells whether `emit` wants more afterwards. */
export function pushInto(plan: Plan, emit: Emit<unknown>): boolean {
  if (!mayGenerate(plan) && isPlain(plan)) return pushPlain(plan, emit);
  if (nesting >= MAX_PUSHED_NESTING) {
    for (const item of pull(plan)) if (!emit(item)) return false;
    return true;
  }
  nesting++;
  try {
    return executeThrough(plan, lastWanted(emit), COUNT) === 0;
  } finally {
    nesting--;
  }
}
