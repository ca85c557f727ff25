// Runs a plan one item at a time, for `for…of`. Stages push, so the plan is cut into segments that
// push into a queue, with the cuts placed wherever one input can give many outputs.
import { flatMap } from "./operations/expanding.ts";
import { map } from "./operations/mapping.ts";
import type { Push, Step } from "./operation.ts";
import { type Plan, stepsOf } from "./plan.ts";
import { Run } from "./run.ts";
import { runtime } from "./runtime.ts";
import { iteratorOf } from "./source.ts";

/** A mapper cannot be paused, so an endless one would otherwise fill the memory. */
const MAX_QUEUED = 10_000_000;

export function pull(plan: Plan): Generator<unknown> {
  const generator = pullPlan(plan);
  generator.next();
  return generator;
}

function* pullPlan(plan: Plan): Generator<unknown> {
  // A generator runs no cleanup before its first yield, and closing it must close the source.
  let isRead = false;
  try {
    yield;
    isRead = true;
  } finally {
    if (!isRead) iteratorOf(plan.source).return?.();
  }
  const steps = stepsOf(plan);
  const lastStop = steps.findLastIndex((step) => step.operation.stops);
  let items = plan.source.walk.iterate(plan.source.open());
  let segment: Step[] = [];
  let expanding = false;
  for (const [at, step] of steps.entries()) {
    if (step.operation === flatMap && !expanding) {
      items = flatten(pullSegment(items, [...segment, { ...step, operation: map }], false));
      segment = [];
      continue;
    }
    segment.push(step);
    expanding ||= step.operation.expands === true;
    // A mapper can only learn that a later stage has had enough by pushing all the way to it.
    if (expanding ? at >= lastStop : step.operation.bursts) {
      items = pullSegment(items, segment, expanding);
      segment = [];
      expanding = false;
    }
  }
  yield* segment.length > 0 ? pullSegment(items, segment, false) : items;
}

function* flatten(outer: Iterable<unknown>): Generator<unknown> {
  for (const inner of outer) for (const item of runtime.flattenable(inner)) yield item;
}

function* pullSegment(input: Iterable<unknown>, steps: Step[], bounded: boolean) {
  const run = new Run();
  const queue: unknown[] = [];
  let queued = 0;
  let push: Push = (value) => {
    if (bounded && queued === MAX_QUEUED) {
      queued = 0;
      throw new RangeError(
        `Cannot iterate the stream: over ${MAX_QUEUED} items were emitted at once: ` +
          "end it with take()",
      );
    }
    queue[queued++] = value;
    return true;
  };
  let failed = false;
  try {
    for (const step of steps.toReversed()) push = step.operation.open(step, push, run);
    for (const value of input) {
      let more: boolean;
      try {
        more = push(value);
      } finally {
        // Items that came before an error are delivered before it, as the terminals do.
        const count = queued;
        for (let i = queued = 0; i < count; i++) yield queue[i];
      }
      if (!more) break;
    }
    try {
      run.end();
    } finally {
      for (let i = 0; i < queued; i++) yield queue[i];
    }
  } catch (error) {
    failed = true;
    throw error;
  } finally {
    run.close(failed);
  }
}
