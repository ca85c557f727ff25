// What a stage is. A definition says what the stage does with one item, in a closure form and a code
// form. The drivers do the rest, once for each kind: they call the callback, count indexes, await,
// handle errors and close.
import { type Code, code } from "../codegen/code.ts";
import { type Definition, nextDefinitionId } from "../codegen/definition.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import type { Callback } from "../support/checks.ts";
import type { Source } from "./sources/source.ts";
import type { Join } from "./stages/join.ts";

/** Passes an item downstream. Returns false once no more are wanted; later ones are dropped. */
export type Emit<T> = (item: T) => boolean;

declare const ITEM: unique symbol;

/** A user's value. It is opaque, so that a stage cannot pass on a flag or nothing by mistake. */
export type Item = { readonly [ITEM]: true };

/** What a per-item stage gives instead of an item to pass on nothing. */
export const SKIP: unique symbol = /* @__PURE__ */ Symbol();
export type Output = Item | readonly Item[] | typeof SKIP;

interface StageDefinition<Argument> extends Definition {
  /** What failed, in error messages: "Cannot …". */
  readonly action: string;
  /** Closes the one-shot inputs in the argument, when the stage will not be run. */
  readonly abandon: ((argument: Argument) => void) | undefined;
}

// Per item: at most one item out for each item in.

/** How the drivers call a per-item stage's callback. */
export interface CallbackUse<State> {
  /** Its name in generated code. */
  readonly name: string;
  /** A promise is refused as a verdict or a key, unless `AsyncStream` can await it. */
  readonly gives: "value" | "verdict" | "key" | "nothing";
  /** Whether the index follows the item. Such a callback may be async on `AsyncStream`. */
  readonly getsIndex: boolean;
  /** State that it gets before the item. */
  readonly after?: keyof State & string;
  /** A flag in the state. While it is false, the callback is not called. */
  readonly onlyIf?:
    & { [K in keyof State]: State[K] extends boolean ? K : never }[keyof State]
    & string;
}

/** For each part of the state, an assignable expression. */
export type StateCode<State> = { readonly [Name in keyof State]: Code };

/** Where a per-item stage's code is being written. Generated code can also use `refuse`. */
export interface FlushPlace<State> {
  readonly state: StateCode<State>;
  /** The rest of the pipeline, for an item that a constant or variable holds. Use it once. */
  pass(item: Code): Code;
  /** An unused identifier. */
  name(wanted: string): Code;
}

export interface StepPlace<State> extends FlushPlace<State> {
  readonly item: Code;
  readonly answer: Code;
}

interface Starts<Argument, State> {
  /** Makes the state of one run. */
  readonly start: (argument: Argument) => State;
  readonly startCode: (argument: Code) => StateCode<State>;
}

interface Steps<State> {
  /** `answer` is what the callback gave, or the item itself if the stage has no callback. */
  readonly step: (item: Item, answer: Item, state: State) => Output;
  readonly stepCode: (place: StepPlace<State>) => Code;
}

interface Ends<State> {
  /** Asked after each item. Once it is true, the stage gets no more. */
  readonly isDone: (state: State) => boolean;
  readonly isDoneCode: (state: StateCode<State>) => Code;
}

interface Flushes<State> {
  /** Gives a last item when the input has ended. */
  readonly flush: (state: State) => Output;
  readonly flushCode: (place: FlushPlace<State>) => Code;
}

type Without<Forms> = { readonly [Name in keyof Forms]?: undefined };
type BothOrNeither<Forms> = Forms | Without<Forms>;
type Stateless = Record<never, never>;

export type PerItemSpec<Argument, State> =
  & {
    readonly name: string;
    readonly action: string;
    readonly callback?: CallbackUse<State>;
    readonly abandon?: (argument: Argument) => void;
  }
  & ([keyof State] extends [never] ? Without<Starts<Argument, State>> : Starts<Argument, State>)
  & Steps<State>
  & BothOrNeither<Ends<State>>
  & BothOrNeither<Flushes<State>>;

/** A state as the drivers see it. */
export type AnyState = Record<string, unknown>;

export interface PerItemStage<Argument = never>
  extends
    StageDefinition<Argument>,
    Partial<Starts<Argument, AnyState>>,
    Steps<AnyState>,
    Partial<Ends<AnyState>>,
    Partial<Flushes<AnyState>> {
  readonly kind: "perItem";
  /** Made by `plainPerItem`, so that a driver may do its step in line. */
  readonly isPlain: boolean;
  readonly callback: (Omit<CallbackUse<AnyState>, "onlyIf"> & { onlyIf?: string }) | undefined;
}

export function perItem<Argument = undefined, State extends object = Stateless>(
  spec: PerItemSpec<Argument, State>,
): PerItemStage<Argument> {
  return complete(spec as unknown as PerItemStage<Argument>, false);
}

/** A stage that only acts on its callback: a value replaces the item, and a verdict can drop it. */
export function plainPerItem(
  name: string,
  action: string,
  callbackName: string,
  gives: "value" | "verdict" | "nothing",
): PerItemStage<undefined> {
  const spec: PerItemSpec<undefined, Stateless> = {
    name,
    action,
    callback: { name: callbackName, gives, getsIndex: true },
    step(item, answer) {
      if (gives === "verdict") return answer ? item : SKIP;
      return gives === "value" ? answer : item;
    },
    stepCode({ item, answer, pass }) {
      if (gives === "verdict") return code`if (${answer}) {\n${pass(item)}\n}`;
      return pass(gives === "value" ? answer : item);
    },
  };
  return complete(spec as unknown as PerItemStage<undefined>, true);
}

function complete<Argument>(
  forms: PerItemStage<Argument>,
  isPlain: boolean,
): PerItemStage<Argument> {
  const use = forms.callback;
  // Every definition gets every property, so that the drivers see one hidden class.
  return {
    id: nextDefinitionId(forms.name),
    kind: "perItem",
    isPlain,
    name: forms.name,
    action: forms.action,
    abandon: forms.abandon,
    callback: use && {
      name: use.name,
      gives: use.gives,
      getsIndex: use.getsIndex,
      after: use.after,
      onlyIf: use.onlyIf,
    },
    start: forms.start,
    startCode: forms.startCode,
    step: forms.step,
    stepCode: forms.stepCode,
    isDone: forms.isDone,
    isDoneCode: forms.isDoneCode,
    flush: forms.flush,
    flushCode: forms.flushCode,
  };
}

// Expanding: any number of items out for each item in.

/** Its callback gets an item and its index, and returns the items to pass on. */
export interface ExpandingStage extends StageDefinition<undefined> {
  readonly kind: "expanding";
}

export function expanding(name: string, action: string): ExpandingStage {
  return { id: nextDefinitionId(name), kind: "expanding", name, action, abandon: undefined };
}

/** One run of an emitting stage that has state. It is synchronous on every driver. */
export interface Emitter {
  /** Returns whether it wants more input. */
  expand(item: unknown, emit: Emit<unknown>): boolean;
  flush(emit: Emit<unknown>): void;
}

/** An expanding stage that pushes its items into an `emit`, and so cannot be paused between them. */
export interface EmittingStage<Argument = never> extends StageDefinition<Argument> {
  readonly kind: "emitting";
  /** Without it, the stage's callback gets each item and an `emit`. */
  readonly start: ((argument: Argument) => Emitter) | undefined;
}

export function emitting<Argument = undefined>(
  name: string,
  action: string,
  start?: (argument: Argument) => Emitter,
): EmittingStage<Argument> {
  return { id: nextDefinitionId(name), kind: "emitting", name, action, abandon: undefined, start };
}

// Barrier: nothing out until all items are in.

/** Its argument is a collector, whose result is the array of items to pass on. */
export interface BarrierStage extends StageDefinition<AnyCollector> {
  readonly kind: "barrier";
  /** The stage again, knowing that only its first `count` items will be read. */
  readonly limitedTo: (step: Step<BarrierStage>, count: number) => Step<BarrierStage>;
}

export function barrier(
  name: string,
  action: string,
  limitedTo: BarrierStage["limitedTo"] = (unlimited) => unlimited,
): BarrierStage {
  return {
    id: nextDefinitionId(name),
    kind: "barrier",
    name,
    action,
    abandon: undefined,
    limitedTo,
  };
}

// Two inputs: each item meets the next one of another source, and the shorter ends the stream.

/** Its argument is the other source. Its callback gets both items, and returns the one to pass on. */
export interface TwoInputStage extends StageDefinition<Source> {
  readonly kind: "twoInput";
  /** Whether the other source is an array or a typed array, which needs no closing. */
  readonly readsByIndex: boolean;
}

export function twoInput(name: string, action: string, readsByIndex: boolean): TwoInputStage {
  const abandon = (other: Source): void => other.definition.abandon?.(other.argument);
  return { id: nextDefinitionId(name), kind: "twoInput", name, action, abandon, readsByIndex };
}

// Joining: each item meets all those of another source that have its key.

/** Its callback gives an item's key. The other source is read whole when the run starts. */
export interface JoiningStage extends StageDefinition<Join> {
  readonly kind: "joining";
}

export function joining(name: string, action: string): JoiningStage {
  const abandon = ({ others }: Join): void => others.definition.abandon?.(others.argument);
  return { id: nextDefinitionId(name), kind: "joining", name, action, abandon };
}

export type OneInputStage = PerItemStage | ExpandingStage | EmittingStage | BarrierStage;
export type Stage = OneInputStage | TwoInputStage | JoiningStage;

/** A stage with its callback and its argument, as the user wrote it in a pipeline. */
export interface Step<S extends Stage = OneInputStage> {
  readonly definition: S;
  readonly callback: Callback | undefined;
  /** Of the type that the definition takes, which `step` has checked. */
  readonly argument: never;
}

export function step<S extends Stage>(
  definition: S,
  callback: Callback | undefined,
  argument: S extends StageDefinition<infer Argument> ? Argument : never,
): Step<S> {
  return { definition, callback, argument: argument as never };
}

/** Whether the stage can pass on more items than it gets. */
export function expands(stage: Stage): boolean {
  return stage.kind === "expanding" || stage.kind === "emitting" || stage.kind === "joining";
}

/** Whether the stage can end the stream before its input does. */
export function mayStop(stage: Stage): boolean {
  if (stage.kind === "perItem") return stage.isDone !== undefined;
  return stage.kind === "emitting" ? stage.start !== undefined : stage.kind === "twoInput";
}
