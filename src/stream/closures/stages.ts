// The closure driver's one run of each kind of stage.
import { refusals } from "../../codegen/refusals.ts";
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
import type { Join, JoinIndex } from "../stages/join.ts";
import { PerItemRun } from "./per_item.ts";

/** Takes one item. Returns false when it wants no more, after which it must not be called. */
export type Push = (item: unknown) => boolean;

/** Its public fields are the state that a generated loop takes over. */
export interface RunningStage {
  /** Gives the function that takes this stage's input, and that feeds `next`. */
  connect(next: Push): Push;
  /** Called when no more items will come, unless the run fails. */
  flush?(): void;
}

/** What the stages of one run share. */
export interface RunContext {
  readonly inputs: Inputs;
  /** How many items the source and the expanding stages have given. */
  work: number;
}

/** Most stages have no step of their own, and run twice as fast for not calling one. */
class RunningPlain implements RunningStage {
  index = 0;
  readonly #step: Step<PerItemStage>;

  constructor(step: Step<PerItemStage>) {
    this.#step = step;
  }

  connect(next: Push): Push {
    const { definition } = this.#step;
    const callback = this.#step.callback!;
    const { gives } = definition.callback!;
    if (gives === "value") return (item) => next(callback(item, this.index++));
    if (gives === "nothing") {
      return (item) => {
        callback(item, this.index++);
        return next(item);
      };
    }
    return (item) => {
      const verdict = callback(item, this.index++);
      if (typeof verdict !== "boolean") refusals.promise(verdict, definition.action);
      return !verdict || next(item);
    };
  }
}

class RunningPerItem extends PerItemRun implements RunningStage {
  #next: Push | undefined;
  #isWanted = true;

  connect(next: Push): Push {
    this.#next = next;
    return (item) => {
      const output = this.decide(item, this.ask(item));
      if (output === SKIP || next(output)) return !this.isDone;
      this.#isWanted = false;
      return false;
    };
  }

  flush(): void {
    const output = this.#isWanted ? this.lastOutput() : SKIP;
    if (output !== SKIP) this.#next!(output);
  }
}

export class RunningExpanding implements RunningStage {
  index = 0;
  /** What the mapper returned last, for which a generated loop is then specialized. */
  lastItems: unknown;
  readonly #mapper: Callback;
  readonly #run: RunContext;

  constructor({ callback }: Step<Stage>, run: RunContext) {
    this.#mapper = callback!;
    this.#run = run;
  }

  connect(next: Push): Push {
    const mapper = this.#mapper;
    const run = this.#run;
    function emit(item: unknown): boolean {
      run.work++;
      return next(item);
    }
    return (item) => {
      const items = mapper(item, this.index++);
      this.lastItems = items;
      if (!isIndexed(items)) return runtime.pushAll(items, emit);
      run.work += items.length;
      for (let at = 0; at < items.length; at++) {
        if (!next((items as unknown[]).at(at))) return false;
      }
      return true;
    };
  }
}

class RunningEmitting implements RunningStage {
  readonly emitter: Emitter | undefined;
  readonly #mapper: Callback | undefined;
  readonly #run: RunContext;
  #next: Push | undefined;
  #isWanted = true;

  constructor({ definition, callback, argument }: Step<EmittingStage>, run: RunContext) {
    this.emitter = definition.start?.(argument);
    this.#mapper = callback;
    this.#run = run;
  }

  connect(next: Push): Push {
    const { emitter } = this;
    this.#next = next;
    if (emitter) return (item) => this.#withEmit(emitter.expand, item) === true && this.#isWanted;
    return (item) => {
      this.#withEmit(this.#mapper!, item);
      return this.#isWanted;
    };
  }

  flush(): void {
    const { emitter } = this;
    if (emitter) this.#withEmit((_item, emit) => emitter.flush(emit), undefined);
  }

  #withEmit(expand: (item: unknown, emit: Emit<unknown>) => unknown, item: unknown): unknown {
    const emission = runtime.beginEmission(this.#isWanted);
    const next = this.#next!;
    let result: unknown;
    try {
      result = expand(item, (emitted) => {
        if (!emission.isOpen) return runtime.declineEmit(emission);
        this.#run.work++;
        try {
          return next(emitted) || runtime.stopEmission(emission);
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

export class RunningCollector {
  state: unknown;
  readonly #collector: AnyCollector;

  constructor(collector: AnyCollector) {
    this.state = collector.init();
    this.#collector = collector;
  }

  input(): Push {
    const collector = this.#collector;
    const { add } = collector;
    return (item) => {
      this.state = add.call(collector, this.state, item);
      return true;
    };
  }

  finish(): unknown {
    return this.#collector.finish(this.state);
  }
}

class RunningBarrier extends RunningCollector implements RunningStage {
  #next: Push | undefined;

  connect(next: Push): Push {
    this.#next = next;
    return this.input();
  }

  flush(): void {
    for (const item of this.finish() as unknown[]) if (!this.#next!(item)) break;
  }
}

class RunningTwoInput implements RunningStage {
  readonly others: Cursor;
  readonly #combine: Callback;

  constructor({ callback, argument }: Step<Stage>, { inputs }: RunContext) {
    this.others = inputs.open(argument);
    this.#combine = callback!;
  }

  connect(next: Push): Push {
    const { others } = this;
    const combine = this.#combine;
    return (item) => {
      const other = others.next();
      return other !== END && next(combine(item, other));
    };
  }
}

class RunningJoin implements RunningStage {
  readonly index: JoinIndex;
  readonly #keyOf: Callback;
  readonly #combine: Callback;
  readonly #run: RunContext;

  constructor({ callback, argument }: Step<Stage>, run: RunContext) {
    const join: Join = argument;
    this.index = join.index();
    this.#keyOf = callback!;
    this.#combine = join.combine;
    this.#run = run;
  }

  connect(next: Push): Push {
    const keyOf = this.#keyOf;
    const combine = this.#combine;
    return (item) => {
      const others = this.index.othersOf(keyOf(item));
      this.#run.work += others.length;
      for (let at = 0; at < others.length; at++) if (!next(combine(item, others[at]))) return false;
      return true;
    };
  }
}

function startStage(step: Step<Stage>, run: RunContext): RunningStage {
  switch (step.definition.kind) {
    case "perItem":
      return step.definition.isPlain
        ? new RunningPlain(step as Step<PerItemStage>)
        : new RunningPerItem(step as Step<PerItemStage>);
    case "expanding":
      return new RunningExpanding(step, run);
    case "emitting":
      return new RunningEmitting(step as Step<EmittingStage>, run);
    case "barrier":
      return new RunningBarrier(step.argument);
    case "twoInput":
      return new RunningTwoInput(step, run);
    case "joining":
      return new RunningJoin(step, run);
  }
}

/** Starts the stages in order. They are not yet connected. */
export function startStages(steps: readonly Step<Stage>[], run: RunContext): RunningStage[] {
  return steps.map((step) => startStage(step, run));
}

/** Has each stage push into the next, and the last into `end`. Gives the first one's input. */
export function connect(stages: readonly RunningStage[], end: Push): Push {
  let push = end;
  for (let at = stages.length - 1; at >= 0; at--) push = stages[at]!.connect(push);
  return push;
}
