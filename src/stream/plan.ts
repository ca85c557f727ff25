// A plan is an immutable list of steps, linked from the last back to the source.
import { type Fold, foldOf } from "../collectors/definition.ts";
import { EMPTY_SHAPE, keptShapeOf, Shape } from "./shape.ts";
import { indexedSource } from "./sources/indexed.ts";
import { type Abandonable, sourceOf } from "./sources/iterable.ts";
import { closeQuietly, type Source } from "./sources/source.ts";
import type { BarrierStage, Stage, Step } from "./stage.ts";

/** Each stage is a call deeper, so this keeps a run well inside the stack. */
const MAX_DEPTH = 1000;

/** What reading from another stream adds to the depth, as it takes several calls. */
export const NESTING_DEPTH = 4;

interface Link {
  readonly shape: Shape;
  /** Its stages, and those of the streams that it reads from. */
  readonly depth: number;
}

interface Start extends Source, Link {
  readonly callback: undefined;
  readonly previous: undefined;
}

interface Continued extends Step<Stage>, Link {
  readonly previous: Plan;
}

export type Plan = Start | Continued;

export function checkDepth(depth: number): number {
  if (depth > MAX_DEPTH) throw tooDeep();
  return depth;
}

function tooDeep(): RangeError {
  return new RangeError(`Cannot add a stage: a stream may have at most ${MAX_DEPTH}`);
}

export function planOf({ definition, argument }: Source, depth = 0): Plan {
  const shape = EMPTY_SHAPE.with(definition);
  return { definition, callback: undefined, argument, previous: undefined, shape, depth };
}

const INDEXED = /* @__PURE__ */ keptShapeOf(indexedSource);

/** A short cut for the commonest source, since starting is most of a short stream's cost. */
export function planOfArray(items: readonly unknown[]): Plan {
  const argument = items as never;
  const definition = indexedSource;
  return {
    definition,
    callback: undefined,
    argument,
    previous: undefined,
    shape: INDEXED,
    depth: 0,
  };
}

export function extend(previous: Plan, next: Step<Stage>, depth = previous.depth + 1): Plan {
  const { definition, callback, argument } = next;
  if (depth > MAX_DEPTH) throw tooDeep();
  const shape = previous.shape.withStage(definition);
  return { definition, callback, argument, previous, shape, depth };
}

/** The plan, told that only its first `count` items will be read. */
export function limitedTo(plan: Plan, count: number): Plan {
  if (plan.previous === undefined || plan.definition.kind !== "barrier") return plan;
  const limited = plan.definition.limitedTo(plan as Step<BarrierStage>, count);
  return extend(plan.previous, limited, plan.depth);
}

export function startOf(plan: Plan): Source {
  let link = plan;
  while (link.previous !== undefined) link = link.previous;
  return link;
}

/** The stages, from first to last. */
export function stepsOf(plan: Plan): Step<Stage>[] {
  let count = 0;
  for (let link = plan; link.previous !== undefined; link = link.previous) count++;
  // Filling an array of the right size costs a short run much less than growing and reversing one.
  const steps = new Array<Step<Stage>>(count);
  for (let link = plan; link.previous !== undefined; link = link.previous) {
    count--;
    steps[count] = link;
  }
  return steps;
}

/** The plan of `value`, if it is a stream from this copy of the library. */
export function planOfStream(value: unknown): Plan | undefined {
  const plan = (value as { "~plan"?: Plan } | null | undefined)?.["~plan"];
  return plan?.shape instanceof Shape ? plan : undefined;
}

/** Names all that a loop for `plan` and `fold` depends on: the shape, and the barriers' collectors. */
export function signatureOf(plan: Plan, fold?: Fold): string {
  let shape = fold ? plan.shape.withFold(fold) : plan.shape;
  for (
    let link = plan;
    link.previous !== undefined && link.shape.hasBarrier;
    link = link.previous
  ) {
    if (link.definition.kind === "barrier") shape = shape.withFold(foldOf(link.argument));
  }
  return shape.signature;
}

/** The depth of `plan` with one more stage, which reads `others`. */
export function depthWith(plan: Plan, others: unknown): number {
  const inner = planOfStream(others);
  return Math.max(plan.depth, inner ? inner.depth + NESTING_DEPTH : 0) + 1;
}

/**
 * Closes the one-shot sources that were handed to the plan, and that no run has opened. The run never
 * read them, so it does not fail with them.
 */
export function abandon(plan: Plan): void {
  for (const { definition, argument } of [startOf(plan), ...stepsOf(plan)]) {
    closeQuietly({ close: () => definition.abandon?.(argument) });
  }
}

/** No items. Like the iterator helpers' `take(0)`, a run of it still closes the source, unread. */
export function emptied(plan: Plan): Plan {
  const items: Iterable<never> & Abandonable = {
    [Symbol.iterator]() {
      const { definition, argument } = startOf(plan);
      try {
        definition.open(argument).close();
      } finally {
        abandon(plan);
      }
      return [].values();
    },
    "~abandon": () => abandon(plan),
  };
  return planOf(sourceOf(items, "take items"), checkDepth(plan.depth + 1));
}
