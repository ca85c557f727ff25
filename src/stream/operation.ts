// What a stage or terminal is, for every engine.
import type { CallSite } from "../codegen/call_site.ts";
import type { Code } from "../codegen/code.ts";
import type { Scope } from "../codegen/scope.ts";
import type { Callback } from "../support/checks.ts";
import type { Run } from "./run.ts";

/** Takes one item. Returns false when it wants no more, after which it must not be called. */
export type Push = (value: unknown) => boolean;

/** Passes an item downstream. Returns false once no more are wanted; later ones are dropped. */
export type Emit<T> = (item: T) => boolean;

/** An operation with its arguments, as the user wrote it in a pipeline. */
export interface Step {
  readonly operation: Operation;
  readonly callback: Callback | undefined;
  readonly argument: unknown;
  /** Set on a terminal that pushes into a generated loop. */
  readonly continuation?: Continuation;
}

/**
 * What a generated `flatMap` hands to an inner stream: the rest of its pipeline, which the inner
 * loop then runs in line, with the outer run's variables as locals.
 */
export interface Continuation {
  readonly loopId: number;
  readonly steps: readonly Step[];
  /** Holds the variables of `steps`, in the order in which they were declared. */
  readonly state: object;
}

/** One kind of stage or terminal. */
export interface Operation {
  /** The closure form. A terminal ignores `next` and leaves its answer in `run.result`. */
  open(step: Step, next: Push, run: Run): Push;
  /** The code form: the statements that handle one item. */
  code?(place: Place): Code;
  /** Extends the call site by whatever `code` reads from the step's argument. */
  site?(site: CallSite, step: Step): CallSite | undefined;
  /** It may push many items at a time, and cannot be paused in between. */
  readonly bursts?: true;
  /** It may push far more items than it gets. */
  readonly expands?: true;
  /** It may end the stream early. */
  readonly stops?: true;
  /** It makes no more use of its callback once that has said no. */
  readonly callsUntilFalse?: true;
}

/** Where an operation's code is being written. */
export interface Place {
  readonly step: Step;
  /** The current item. */
  readonly value: Code;
  /** The statement that ends the stream. */
  readonly stop: Code;
  /** A constant that holds the step's callback. */
  readonly callback: Code;
  /** A constant that holds the step's argument. */
  readonly argument: Code;
  readonly scope: Scope;
  /** The item's index. */
  index(): Code;
  /** The expression that calls the callback with `leading`, the item and its index. */
  call(...leading: Code[]): Code;
  /** Declares state that lasts for the run, and gives an assignable expression. All state goes here. */
  variable(initial: Code): Code;
  /** The rest of the pipeline, for a stage that passes on every item, so that indexes are kept. */
  nextInStep(value: Code): Code;
  /** The rest of the pipeline, with indexes counted afresh. */
  next(value: Code): Code;
  /** The rest of the pipeline as the name of a `Push` function. */
  nextAsFunction(): Code;
  /** The rest of the pipeline for the body of a function, which `stop` must leave. */
  nextInFunction(value: Code, stop: Code): Code;
  /** The rest of the pipeline as a `Continuation`, or undefined. */
  continuation(): Code;
  /** Sets the expression that a terminal answers with. */
  answer(result: Code): void;
}

export function step(operation: Operation, callback?: Callback, argument?: unknown): Step {
  return { operation, callback, argument };
}
