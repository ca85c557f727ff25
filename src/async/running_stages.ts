// The per-item and expanding stages of one async run, on closures. Generated code shares their state,
// and comes back to them whenever something must be waited for.
import { PerItemRun } from "../stream/closures/per_item.ts";
import { isIndexed } from "../stream/sources/indexed.ts";
import { type PerItemStage, SKIP, type Step } from "../stream/stage.ts";
import { type Callback, isThenable } from "../support/checks.ts";
import type { Cancellation } from "./cancellation.ts";
import type { Feed } from "./combining.ts";
import { type AsyncPush, type Demand, ignore, pushEach, pushInner } from "./producer.ts";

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

/** What a stage says once it is done, and `demand` has been met. */
export function noMoreAfter(demand: Demand): Demand {
  return typeof demand !== "boolean" && demand.then(() => false);
}

export class AsyncPerItem {
  readonly run: PerItemRun;
  /** What the next stage last said. */
  demand: Demand = true;
  next: AsyncPush;
  readonly #awaits: boolean;
  readonly #cancellation: Cancellation;

  constructor(step: Step<PerItemStage>, next: AsyncPush, cancellation: Cancellation) {
    this.run = new PerItemRun(step);
    this.next = next;
    this.#awaits = step.definition.callback?.getsIndex === true;
    this.#cancellation = cancellation;
  }

  readonly push: AsyncPush = (item) => {
    const answer = this.run.ask(item);
    return this.#awaits && isThenable(answer)
      ? this.decideLater(item, answer)
      : this.#decide(item, answer);
  };

  decideLater(item: unknown, answer: unknown): Demand {
    return whenSettled(answer, this.#cancellation, (settled) => this.#decide(item, settled));
  }

  #decide(item: unknown, answer: unknown): Demand {
    const { run, next } = this;
    const output = run.decide(item, answer);
    this.demand = output === SKIP || next(output);
    return run.isDone ? noMoreAfter(this.demand) : this.demand;
  }

  async flush(): Promise<void> {
    if (!await this.demand) return;
    const output = this.run.lastOutput();
    if (output !== SKIP) await this.next(output);
  }
}

/** Makes a stream of whatever an expanding stage's mapper returned. */
export type FeedOf = (items: unknown) => Feed;

/** What the stages of one run share. */
export interface RunContext {
  readonly cancellation: Cancellation;
  readonly feedOf: FeedOf;
  /** Hears of items that are about to be pushed, which may bring in generated code. */
  count(items: number): void;
}

export class AsyncExpanding {
  index = 0;
  next: AsyncPush;
  /** Set by generated code, to a test of its own for whether an array holds no promise. */
  isReady: (items: ArrayLike<unknown>) => boolean = holdsNoPromise;
  readonly #mapper: Callback;
  readonly #context: RunContext;

  constructor(mapper: Callback, next: AsyncPush, context: RunContext) {
    this.next = next;
    this.#mapper = mapper;
    this.#context = context;
  }

  readonly push: AsyncPush = (item) => {
    const mapper = this.#mapper;
    const items = mapper(item, this.index);
    this.index++;
    return this.expand(items);
  };

  /** Pushes what the mapper gave. */
  expand(items: unknown): Demand {
    return isThenable(items) ? this.#pushWhenSettled(items) : this.#pushAll(items);
  }

  #pushAll(items: unknown): Demand {
    const { cancellation, feedOf } = this.#context;
    if (isIndexed(items)) {
      this.#context.count(items.length);
      if (this.isReady(items)) return pushEach(items, this.next, cancellation);
    }
    const held = items as { "~size"?: number; value?: unknown } | null | undefined;
    if (typeof held?.["~size"] === "number" && !isThenable(held.value)) {
      cancellation.check();
      return held["~size"] === 0 || this.next(held.value);
    }
    return pushInner(feedOf(items).producer, this.next, cancellation);
  }

  async #pushWhenSettled(pending: PromiseLike<unknown>): Promise<boolean> {
    const { cancellation, feedOf } = this.#context;
    const settling = Promise.resolve(pending);
    let items: unknown;
    try {
      items = await cancellation.wait(settling);
      cancellation.check();
    } catch (error) {
      // A source that arrives after the run has ended is still the run's to close.
      settling.then((late) => feedOf(late).abandon(cancellation.watch)).catch(ignore);
      throw error;
    }
    return this.#pushAll(items);
  }
}

function holdsNoPromise(items: ArrayLike<unknown>): boolean {
  return !Array.prototype.some.call(items, isThenable);
}
