// An async stream's plan: a producer, and what is needed to extend it and to run it.
import type { AnyCollector } from "../collectors/collector.ts";
import { checkDepth, NESTING_DEPTH } from "../stream/plan.ts";
import type { BarrierStage, EmittingStage, OneInputStage, Step } from "../stream/stage.ts";
import { Cancellation } from "./cancellation.ts";
import type { Feed } from "./combining.ts";
import { throughEmitting } from "./emitting.ts";
import { type AsyncInput, ITERATOR_GRACE_MS } from "./inputs.ts";
import { type Abandon, abandonAll, closeUnawaited, type Producer } from "./producer.ts";
import { pullAsync } from "./pull.ts";
import { abandonOf, producerOf } from "./reader.ts";
import type { FeedOf } from "./running_stages.ts";
import { throughBarrier } from "./stages.ts";
import { collecting, type FlowStep, type Stretch, throughStretch } from "./stretch.ts";
import type { Duty } from "./watch.ts";

export interface AsyncPlan {
  readonly producer: Producer;
  /** One for each input that the plan was given. */
  readonly abandons: readonly Abandon[];
  readonly depth: number;
  readonly signals: readonly AbortSignal[];
  /** Whether a stream within it may have a signal of its own. */
  readonly hasInnerSignals: boolean;
  /** Set if the producer is that of a stretch, which the next stage can join. */
  readonly stretch?: Stretch;
  /** Set after a barrier: the same producer, told that only `count` items will be read. */
  readonly limitedTo?: (count: number) => Producer;
}

function haveSignals(plans: readonly AsyncPlan[]): boolean {
  return plans.some((plan) => plan.hasInnerSignals || plan.signals.length > 0);
}

/** `parts` are the plans that the feed reads. */
export function planOfFeed(
  { producer, abandon }: Feed,
  depth: number,
  parts: readonly AsyncPlan[] = [],
): AsyncPlan {
  const hasInnerSignals = haveSignals(parts);
  return { producer, abandons: [abandon], depth: checkDepth(depth), signals: [], hasInnerSignals };
}

/** The plan, told that it reads `other` too. */
export function alsoReading(plan: AsyncPlan, other: AsyncPlan): AsyncPlan {
  return { ...plan, hasInnerSignals: plan.hasInnerSignals || haveSignals([other]) };
}

export function planOfInput(input: AsyncInput): AsyncPlan {
  return planOfFeed({ producer: producerOf(input), abandon: abandonOf(input) }, 0);
}

/** The plan with a producer that reads its own, and perhaps one more input. */
export function withProducer(
  plan: AsyncPlan,
  producer: Producer,
  depth = plan.depth + 1,
  abandon?: Abandon,
): AsyncPlan {
  const abandons = abandon ? [...plan.abandons, abandon] : plan.abandons;
  const { signals, hasInnerSignals } = plan;
  return { producer, abandons, depth: checkDepth(depth), signals, hasInnerSignals };
}

/** The plan with a producer that reads `others` before it reads the plan's own items. */
export function withOthersFirst(
  plan: AsyncPlan,
  others: AsyncPlan,
  producerFor: (readOthers: Producer) => Producer,
): AsyncPlan {
  const { producer: readOthers, abandon } = wholeOf(others);
  const guarded = unlessCancelled(producerFor(readOthers), plan.producer, abandon);
  const depth = Math.max(plan.depth, others.depth) + NESTING_DEPTH;
  return withProducer(alsoReading(plan, others), guarded, depth, abandon);
}

/** A run that is cancelled from its start only closes sources, so a stage must not read its own. */
function unlessCancelled(
  producer: Producer,
  upstream: Producer,
  abandon: Abandon,
): Producer {
  return (push, cancellation) => {
    if (!cancellation.isCancelled) return producer(push, cancellation);
    abandon(cancellation.watch);
    return upstream(push, cancellation);
  };
}

export function withStep(
  plan: AsyncPlan,
  step: Step<OneInputStage>,
  innerFeed: FeedOf,
  depth = plan.depth + (step.definition.kind === "expanding" ? NESTING_DEPTH : 1),
): AsyncPlan {
  const { definition, argument } = step;
  const abandon = definition.abandon && (() => closeUnawaited(() => definition.abandon!(argument)));
  if (definition.kind === "emitting") {
    return withProducer(plan, throughEmitting(plan.producer, step as Step<EmittingStage>), depth);
  }
  const before = stretchOf(plan, innerFeed);
  if (definition.kind === "barrier") {
    const limitedTo = (count: number): Producer =>
      throughBarrier(before, definition.limitedTo(step as Step<BarrierStage>, count).argument);
    return { ...withProducer(plan, throughBarrier(before, argument), depth), limitedTo };
  }
  const stretch = { ...before, steps: [...before.steps, step as FlowStep] };
  const producer = throughStretch(stretch);
  if (abandon) {
    return withProducer(plan, unlessCancelled(producer, plan.producer, abandon), depth, abandon);
  }
  const hasInnerSignals = plan.hasInnerSignals || definition.kind === "expanding";
  return { ...withProducer(plan, producer, depth), stretch, hasInnerSignals };
}

function stretchOf({ stretch, producer }: AsyncPlan, feedOf: FeedOf): Stretch {
  return stretch ?? { upstream: producer, steps: [], feedOf };
}

function watched(unwatched: Producer, duty: Duty): Producer {
  return (push, outer) =>
    outer.within((inner) => unwatched((item) => inner.waitFor(push(item)), inner), duty);
}

/** The whole plan, under its signals. A run that fails closes the inputs that it never opened. */
export function wholeOf(plan: AsyncPlan): Feed {
  const abandon = abandonAll(plan.abandons);
  let producer: Producer = (push, cancellation) =>
    plan.producer(push, cancellation).catch((error) => {
      abandon(cancellation.watch);
      throw error;
    });
  for (const signal of plan.signals) producer = watched(producer, { signal });
  if (plan.hasInnerSignals && plan.signals.length === 0) {
    // The outermost plan gets a watch, through which an inner abort reaches every stage.
    const unwatched = producer;
    producer = (push, outer) =>
      (outer.watch?.interrupts ? unwatched : watched(unwatched, {}))(push, outer);
  }
  return { producer, abandon };
}

/** Runs the plan into a collector. */
export async function collect(
  plan: AsyncPlan,
  collector: AnyCollector,
  feedOf: FeedOf,
): Promise<unknown> {
  let result: unknown;
  const producer: Producer = async (_push, cancellation) => {
    result = await collecting(stretchOf(plan, feedOf), collector, cancellation);
  };
  await wholeOf({ ...plan, producer }).producer(() => true, new Cancellation(false));
  return result;
}

/** The plan as the second input of another, whose abort also closes this one's sources. */
export function inputOfPlan(plan: AsyncPlan): AsyncInput {
  const { producer, abandon } = wholeOf(plan);
  return {
    open(watch) {
      const iterator = pullAsync(producer, plan.signals, watch);
      return { next: () => iterator.next(), close: () => iterator.return!() };
    },
    abandon,
    graceMs: ITERATOR_GRACE_MS,
  };
}
