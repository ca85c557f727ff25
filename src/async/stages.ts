// The async driver: each kind of stage as a producer that reads another.
import type { AnyCollector } from "../collectors/collector.ts";
import { type Callback, isThenable } from "../support/checks.ts";
import { PerItemRun } from "../stream/closures/per_item.ts";
import { isIndexed } from "../stream/sources/indexed.ts";
import {
  type EmittingStage,
  type OneInputStage,
  type PerItemStage,
  SKIP,
  type Step,
} from "../stream/stage.ts";
import type { Cancellation } from "./cancellation.ts";
import type { Feed } from "./combining.ts";
import { throughEmitting } from "./emitting.ts";
import type { AsyncInput } from "./inputs.ts";
import {
  type Demand,
  ignore,
  type Producer,
  pushEach,
  pushEachFrom,
  pushInner,
} from "./producer.ts";
import { reading } from "./reader.ts";

/** Goes on with a callback's answer once that has settled. */
export async function whenSettled(
  answer: unknown,
  cancellation: Cancellation,
  use: (answer: unknown) => Demand,
): Promise<boolean> {
  const settled = await cancellation.wait(answer);
  cancellation.check();
  return use(settled);
}

function throughPerItem(upstream: Producer, step: Step<PerItemStage>): Producer {
  const awaits = step.definition.callback?.getsIndex === true;
  return async (push, cancellation) => {
    const run = new PerItemRun(step);
    let demand = true as Demand;
    function decide(item: unknown, answer: unknown): Demand {
      const output = run.decide(item, answer);
      demand = output === SKIP || push(output);
      if (!run.isDone) return demand;
      return typeof demand !== "boolean" && demand.then(() => false);
    }
    function decideLater(item: unknown, answer: unknown): Demand {
      return whenSettled(answer, cancellation, (settled) => decide(item, settled));
    }
    await upstream((item) => {
      const answer = run.ask(item);
      return awaits && isThenable(answer) ? decideLater(item, answer) : decide(item, answer);
    }, cancellation);
    if (step.definition.flush === undefined || !await demand) return;
    const output = run.lastOutput();
    if (output !== SKIP) await push(output);
  };
}

/** Makes a stream of whatever an expanding stage's mapper returned. */
export type FeedOf = (items: unknown) => Feed;

function throughExpanding(upstream: Producer, mapper: Callback, partOf: FeedOf): Producer {
  return (push, cancellation) => {
    let index = 0;
    function pushAll(items: unknown): Demand {
      const isReady = isIndexed(items) && !Array.prototype.some.call(items, isThenable);
      if (isReady) return pushEach(items, push, cancellation);
      return pushInner(partOf(items).producer, push, cancellation);
    }
    async function pushWhenSettled(pending: PromiseLike<unknown>): Promise<boolean> {
      const settling = Promise.resolve(pending);
      let items: unknown;
      try {
        items = await cancellation.wait(settling);
        cancellation.check();
      } catch (error) {
        // A source that arrives after the run has ended is still the run's to close.
        settling.then((late) => partOf(late).abandon(cancellation.watch)).catch(ignore);
        throw error;
      }
      return pushAll(items);
    }
    return upstream((item) => {
      const items = mapper(item, index);
      index++;
      return isThenable(items) ? pushWhenSettled(items) : pushAll(items);
    }, cancellation);
  };
}

export async function collecting(
  upstream: Producer,
  collector: AnyCollector,
  cancellation: Cancellation,
): Promise<unknown> {
  let state = collector.init();
  await upstream((item) => {
    state = collector.add(state, item);
    return true;
  }, cancellation);
  return collector.finish(state);
}

function throughBarrier(upstream: Producer, collector: AnyCollector): Producer {
  return async (push, cancellation) => {
    const items = await collecting(upstream, collector, cancellation);
    await pushEachFrom(0, items as unknown[], push, cancellation);
  };
}

export function through(
  upstream: Producer,
  step: Step<OneInputStage>,
  partOf: FeedOf,
): Producer {
  switch (step.definition.kind) {
    case "perItem":
      return throughPerItem(upstream, step as Step<PerItemStage>);
    case "expanding":
      return throughExpanding(upstream, step.callback!, partOf);
    case "emitting":
      return throughEmitting(upstream, step as Step<EmittingStage>);
    case "barrier":
      return throughBarrier(upstream, step.argument);
  }
}

export function throughTwoInput(
  upstream: Producer,
  others: AsyncInput,
  combine: Callback,
): Producer {
  return (push, cancellation) =>
    reading(others, cancellation, (read) =>
      upstream(async (item) => {
        const other = await read();
        return !other.done && whenSettled(combine(item, other.value), cancellation, push);
      }, cancellation));
}
