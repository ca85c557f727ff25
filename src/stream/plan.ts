import type { Step } from "./operation.ts";
import type { Source } from "./source.ts";

/** Each stage is a call deeper, so this keeps a run well inside the stack. */
const MAX_DEPTH = 1000;

/** An immutable pipeline: its last stage, linked back to the source. */
export interface Plan {
  readonly source: Source;
  readonly last: Link | undefined;
  /** Its stages, and those of the streams that it reads from. */
  readonly depth: number;
  readonly expands: boolean;
}

interface Link extends Step {
  readonly previous: Link | undefined;
}

/** What reading from another stream adds to the depth, as it takes several calls. */
export const NESTING_DEPTH = 4;

export function checkDepth(depth: number): number {
  if (depth <= MAX_DEPTH) return depth;
  throw new RangeError(`Cannot add a stage: a stream may have at most ${MAX_DEPTH}`);
}

export function planOf(source: Source, depth = 0): Plan {
  return { source, last: undefined, depth: checkDepth(depth), expands: false };
}

export function extend(
  plan: Plan,
  { operation, callback, argument }: Step,
  depth = plan.depth,
): Plan {
  return {
    source: plan.source,
    last: { operation, callback, argument, previous: plan.last },
    depth: checkDepth(depth + 1),
    expands: plan.expands || operation.expands === true,
  };
}

/** The plan with another argument for its last stage. */
export function withLastArgument(plan: Plan, argument: unknown): Plan {
  return { ...plan, last: { ...plan.last!, argument } };
}

/** The stages, from first to last. */
export function stepsOf(plan: Plan): Step[] {
  const steps: Step[] = [];
  for (let link = plan.last; link; link = link.previous) steps.push(link);
  return steps.reverse();
}
