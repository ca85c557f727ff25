// Runs per-item and expanding stages that follow each other: on closures at first, and on generated
// code once their call site is hot.
import type { CallSite } from "../codegen/call_site.ts";
import { generationIsOn, settings } from "../codegen/settings.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import { foldOf } from "../collectors/definition.ts";
import { runtime } from "../stream/runtime.ts";
import { MAX_GENERATED_DEPTH, siteOfSteps } from "../stream/sites.ts";
import type { ExpandingStage, PerItemStage, Step } from "../stream/stage.ts";
import type { Cancellation } from "./cancellation.ts";
import { generateStretch, type Install } from "./generate_stretch.ts";
import { type AsyncPush, type Producer, pushEach, pushEachFrom } from "./producer.ts";
import {
  AsyncExpanding,
  AsyncPerItem,
  type FeedOf,
  noMoreAfter,
  type RunContext,
} from "./running_stages.ts";

export type FlowStep = Step<PerItemStage | ExpandingStage>;

export interface Stretch {
  readonly upstream: Producer;
  readonly steps: readonly FlowStep[];
  readonly feedOf: FeedOf;
}

/** Where a stretch ends in a collector. */
export interface Sink {
  readonly collector: AnyCollector;
  state: unknown;
}

/** Finding a call site costs as much as this many items, so a shorter run never looks. */
const FIRST_LOOK = 64;
const ITEMS_BETWEEN_LOOKS = 1024;

const TOOLS = { refuse: runtime.refuse, noMoreAfter, pushEachFrom };

class StretchRun implements RunContext {
  readonly cancellation: Cancellation;
  readonly feedOf: FeedOf;
  readonly #steps: readonly FlowStep[];
  readonly #stages: (AsyncPerItem | AsyncExpanding)[] = [];
  readonly #end: AsyncPush;
  readonly #sink: Sink | undefined;
  #first: AsyncPush;
  #site: CallSite | undefined;
  #uncounted = 0;
  #nextLook = FIRST_LOOK;

  constructor({ steps, feedOf }: Stretch, end: AsyncPush, cancellation: Cancellation, sink?: Sink) {
    this.cancellation = cancellation;
    this.feedOf = feedOf;
    this.#steps = steps;
    this.#end = end;
    this.#sink = sink;
    this.#first = end;
    for (let at = steps.length - 1; at >= 0; at--) {
      const step = steps[at]!;
      const stage = step.definition.kind === "perItem"
        ? new AsyncPerItem(step as Step<PerItemStage>, this.#first, cancellation)
        : new AsyncExpanding(step.callback!, this.#first, this);
      this.#stages.unshift(stage);
      this.#first = stage.push;
    }
    if (settings.mode === "always") this.#look();
  }

  count(items: number): void {
    this.#uncounted += items;
    if (this.#uncounted >= this.#nextLook) this.#look();
  }

  async run(upstream: Producer): Promise<void> {
    const push: AsyncPush = (item) => {
      this.count(1);
      return this.#first(item);
    };
    push.each = (items) => {
      this.count(items.length);
      return pushEach(items, this.#first, this.cancellation);
    };
    await upstream(push, this.cancellation);
    for (const [at, stage] of this.#stages.entries()) {
      const { definition } = this.#steps[at]!;
      if (definition.kind === "perItem" && definition.flush) await (stage as AsyncPerItem).flush();
    }
  }

  #look(): void {
    const steps = this.#steps;
    const work = this.#uncounted;
    this.#uncounted = 0;
    this.#nextLook = Infinity;
    if (!generationIsOn() || steps.length > MAX_GENERATED_DEPTH) return;
    const fold = this.#sink && foldOf(this.#sink.collector);
    this.#site ??= siteOfSteps("async", steps, fold);
    const install = this.#site.generated<Install>(
      "stream",
      work,
      () => generateStretch(steps, fold),
    );
    if (!install) this.#nextLook = ITEMS_BETWEEN_LOOKS;
    else {this.#first = install(
        steps,
        this.#stages,
        this.#sink ?? this.#end,
        this.cancellation,
        TOOLS,
      );}
  }
}

export function throughStretch(stretch: Stretch): Producer {
  return async (push, cancellation) =>
    await new StretchRun(stretch, push, cancellation).run(stretch.upstream);
}

export async function collecting(
  stretch: Stretch,
  collector: AnyCollector,
  cancellation: Cancellation,
): Promise<unknown> {
  const sink: Sink = { collector, state: collector.init() };
  const add: AsyncPush = (item) => {
    sink.state = collector.add(sink.state, item);
    return true;
  };
  await new StretchRun(stretch, add, cancellation, sink).run(stretch.upstream);
  return collector.finish(sink.state);
}
