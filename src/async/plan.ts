// An async stream's plan: a producer, and what is needed to extend it and to run it.
import type { AnyCollector } from "../collectors/collector.ts";
import { checkDepth, NESTING_DEPTH } from "../stream/plan.ts";
import type { BarrierStage, OneInputStage, Step } from "../stream/stage.ts";
import { Cancellation } from "./cancellation.ts";
import type { Feed } from "./combining.ts";
import { type AsyncInput, ITERATOR_GRACE_MS } from "./inputs.ts";
import { type Abandon, abandonAll, closeUnawaited, type Producer } from "./producer.ts";
import { pullAsync } from "./pull.ts";
import { abandonOf, producerOf } from "./reader.ts";
import { collecting, type FeedOf, through } from "./stages.ts";

export interface AsyncPlan {
  readonly producer: Producer;
  /** One for each input that the plan was given. */
  readonly abandons: readonly Abandon[];
  readonly depth: number;
  readonly signals: readonly AbortSignal[];
  /** Set after a barrier: the same producer, told that only `count` items will be read. */
  readonly limitedTo?: (count: number) => Producer;
}

export function planOfFeed({ producer, abandon }: Feed, depth: number): AsyncPlan {
  return { producer, abandons: [abandon], depth: checkDepth(depth), signals: [] };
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
  return { producer, abandons, depth: checkDepth(depth), signals: plan.signals };
}

/** A run that is cancelled from its start only closes sources, so a stage must not read its own. */
export function unlessCancelled(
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
  let producer = through(plan.producer, step, innerFeed);
  if (abandon) producer = unlessCancelled(producer, plan.producer, abandon);
  const extended = withProducer(plan, producer, depth, abandon);
  if (definition.kind !== "barrier") return extended;
  const limitedTo = (count: number): Producer =>
    through(plan.producer, definition.limitedTo(step as Step<BarrierStage>, count), innerFeed);
  return { ...extended, limitedTo };
}

/** The whole plan, under its signals. A run that fails closes the inputs that it never opened. */
export function wholeOf(plan: AsyncPlan): Feed {
  const abandon = abandonAll(plan.abandons);
  let producer: Producer = (push, cancellation) =>
    plan.producer(push, cancellation).catch((error) => {
      abandon(cancellation.watch);
      throw error;
    });
  for (const signal of plan.signals) {
    const unwatched = producer;
    producer = (push, outer) =>
      outer.within((inner) => unwatched((item) => inner.waitFor(push(item)), inner), signal);
  }
  return { producer, abandon };
}

/** Runs the plan into a collector. */
export async function collect(plan: AsyncPlan, collector: AnyCollector): Promise<unknown> {
  let result: unknown;
  const producer: Producer = async (_push, cancellation) => {
    result = await collecting(plan.producer, collector, cancellation);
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
