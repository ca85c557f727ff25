// The closure driver's one run of each kind of stage. Each pushes into the next.
import type { AnyCollector } from "../../collectors/collector.ts";
import type { Callback } from "../../support/checks.ts";
import type { Inputs } from "../inputs.ts";
import { runtime } from "../runtime.ts";
import { isIndexed } from "../sources/indexed.ts";
import { type Cursor, END } from "../sources/source.ts";
import {
  type Emit,
  type Emitter,
  type EmittingStage,
  type PerItemStage,
  SKIP,
  type Stage,
  type Step,
} from "../stage.ts";
import { PerItemRun } from "./per_item.ts";

export interface Sink {
  /** Takes one item. Returns false when it wants no more, after which it must not be called. */
  push(item: unknown): boolean;
}

export interface StageSink extends Sink {
  next: Sink;
  /** Called when no more items will come, unless the run fails. */
  flush?(): void;
}

/** What the stages of one run share. */
export interface RunContext {
  readonly inputs: Inputs;
  /** How many items the source and the expanding stages have given. */
  work: number;
}

class PerItemSink extends PerItemRun implements StageSink {
  declare next: Sink;
  #isWanted = true;

  push(item: unknown): boolean {
    const output = this.decide(item, this.ask(item));
    if (output !== SKIP) this.#isWanted = this.next.push(output);
    return this.#isWanted && !this.isDone;
  }

  flush(): void {
    const output = this.#isWanted ? this.lastOutput() : SKIP;
    if (output !== SKIP) this.next.push(output);
  }
}

export class ExpandingSink implements StageSink {
  declare next: Sink;
  index = 0;
  /** What the mapper returned last, for which a generated loop is then specialized. */
  lastItems: unknown;
  readonly #mapper: Callback;
  readonly #run: RunContext;
  readonly #emit: Emit<unknown> = (item) => {
    this.#run.work++;
    return this.next.push(item);
  };

  constructor({ callback }: Step<Stage>, run: RunContext) {
    this.#mapper = callback!;
    this.#run = run;
  }

  push(item: unknown): boolean {
    const mapper = this.#mapper;
    const items = mapper(item, this.index);
    this.index++;
    this.lastItems = items;
    if (!isIndexed(items)) return runtime.pushAll(items, this.#emit);
    this.#run.work += items.length;
    for (let at = 0; at < items.length; at++) {
      if (!this.next.push((items as unknown[]).at(at))) return false;
    }
    return true;
  }
}

class EmittingSink implements StageSink {
  declare next: Sink;
  readonly emitter: Emitter | undefined;
  readonly #mapper: Callback | undefined;
  readonly #run: RunContext;
  #isWanted = true;

  constructor({ definition, callback, argument }: Step<EmittingStage>, run: RunContext) {
    this.emitter = definition.start?.(argument);
    this.#mapper = callback;
    this.#run = run;
  }

  push(item: unknown): boolean {
    const { emitter } = this;
    const result = this.#withEmit(emitter?.expand ?? this.#mapper!, item);
    return this.#isWanted && (emitter === undefined || result === true);
  }

  flush(): void {
    const { emitter } = this;
    if (emitter) this.#withEmit((_item, emit) => emitter.flush(emit), undefined);
  }

  #withEmit(expand: (item: unknown, emit: Emit<unknown>) => unknown, item: unknown): unknown {
    const emission = runtime.beginEmission(this.#isWanted);
    let result: unknown;
    try {
      result = expand(item, (emitted) => {
        if (!emission.isOpen) return runtime.declineEmit(emission);
        this.#run.work++;
        try {
          return this.next.push(emitted) || runtime.stopEmission(emission);
        } catch (error) {
          throw runtime.failEmission(emission, error);
        }
      });
    } catch (error) {
      runtime.failEmission(emission, error);
    }
    runtime.endEmission(emission, result);
    this.#isWanted = emission.wantsMore;
    return result;
  }
}

export class CollectingSink implements Sink {
  state: unknown;
  readonly #collector: AnyCollector;

  constructor(collector: AnyCollector) {
    this.state = collector.init();
    this.#collector = collector;
  }

  push(item: unknown): boolean {
    this.state = this.#collector.add(this.state, item);
    return true;
  }

  finish(): unknown {
    return this.#collector.finish(this.state);
  }
}

class BarrierSink extends CollectingSink implements StageSink {
  declare next: Sink;

  flush(): void {
    for (const item of this.finish() as unknown[]) if (!this.next.push(item)) break;
  }
}

class TwoInputSink implements StageSink {
  declare next: Sink;
  readonly others: Cursor;
  readonly #combine: Callback;

  constructor({ callback, argument }: Step<Stage>, { inputs }: RunContext) {
    this.others = inputs.open(argument);
    this.#combine = callback!;
  }

  push(item: unknown): boolean {
    const combine = this.#combine;
    const other = this.others.next();
    return other !== END && this.next.push(combine(item, other));
  }
}

function startStage(step: Step<Stage>, run: RunContext): StageSink {
  switch (step.definition.kind) {
    case "perItem":
      return new PerItemSink(step as Step<PerItemStage>);
    case "expanding":
      return new ExpandingSink(step, run);
    case "emitting":
      return new EmittingSink(step as Step<EmittingStage>, run);
    case "barrier":
      return new BarrierSink(step.argument);
    case "twoInput":
      return new TwoInputSink(step, run);
  }
}

/** Starts the stages in order. They are not yet connected. */
export function startStages(steps: readonly Step<Stage>[], run: RunContext): StageSink[] {
  return steps.map((step) => startStage(step, run));
}

/** Has each stage push into the next, and the last into `end`. Gives the first. */
export function connect(stages: readonly StageSink[], end: Sink): Sink {
  let first = end;
  for (let at = stages.length - 1; at >= 0; at--) {
    stages[at]!.next = first;
    first = stages[at]!;
  }
  return first;
}
