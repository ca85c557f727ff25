// What a built-in collector is. Every terminal operation ends in one.
import { type Code, code } from "../codegen/code.ts";
import { type Definition, nextDefinitionId } from "../codegen/definition.ts";
import { ORIGIN, type Origin, type Recipe } from "../codegen/portable.ts";
import type { Callback } from "../support/checks.ts";
import type { AnyCollector, BuiltInCollector } from "./collector.ts";

/** Where a collector's `add` is being written into generated code. */
export interface AddPlace<CallbackName extends string, DownstreamName extends string> {
  /** An assignable expression that holds the state. */
  readonly state: Code;
  readonly item: Code;
  /** A constant that holds the collector. */
  readonly self: Code;
  readonly callbacks: Readonly<Record<CallbackName, Code>>;
  readonly downstream: Readonly<Record<DownstreamName, CollectorCode>>;
  /** An unused identifier. */
  name(wanted: string): Code;
}

/** Writes the code of one collector. */
export interface CollectorCode {
  /** The expression of an empty state. */
  readonly init: Code;
  /** The statements that add `item` to `state`, which must be assignable. */
  add(state: Code, item: Code): Code;
}

/** The names of the properties of `C` that hold a `Wanted`. */
type NamesOf<C, Wanted> =
  & { [Name in keyof C]: C[Name] extends Wanted ? Name : never }[keyof C]
  & string;

/** One kind of collector, with its closure form in `create` and its code form beside it. */
export interface CollectorDefinition<Args extends unknown[] = never> extends Definition {
  readonly create: (...args: Args) => object;
  readonly callbacks: readonly string[];
  readonly downstream: readonly string[];
  readonly initCode: (() => Code) | undefined;
  readonly addCode: (place: AddPlace<string, string>) => Code;
}

export function defineCollector<
  Args extends unknown[],
  Made extends { init(): unknown; add: unknown; finish: unknown },
  CallbackName extends NamesOf<Made, Callback> = never,
  DownstreamName extends NamesOf<Made, AnyCollector> = never,
>(definition: {
  name: string;
  /** Must be self-contained, because workers receive it as source text. */
  create: (...args: Args) => Made;
  /** The properties that hold the user's functions. */
  callbacks?: readonly CallbackName[];
  /** The properties that hold other collectors. */
  downstream?: readonly DownstreamName[];
  initCode?: () => Code;
  /** Without it, generated code calls `add`. */
  addCode?: (place: AddPlace<CallbackName, DownstreamName>) => Code;
}): CollectorDefinition<Args> {
  const { name, create, callbacks = [], downstream = [], initCode, addCode = callAdd } = definition;
  return { id: nextDefinitionId(name), name, create, callbacks, downstream, initCode, addCode };
}

function callAdd({ state, item, self }: AddPlace<never, never>): Code {
  return code`${state} = ${self}.add(${state}, ${item});`;
}

/** Stands for a user's collector, and for a copy of ours, whose methods may have been changed. */
const custom = /* @__PURE__ */ defineCollector({
  name: "custom",
  create: (collector: AnyCollector) => collector,
  callbacks: ["add"],
});

const NONE: readonly Fold[] = [];

/** A collector together with its definition, and those of the collectors that it feeds. */
export class Fold implements Origin {
  readonly collector: AnyCollector;
  readonly definition: CollectorDefinition;
  readonly downstream: readonly Fold[];
  readonly #workerArgs: readonly unknown[];

  constructor(collector: object, definition: CollectorDefinition, workerArgs: readonly unknown[]) {
    const parts = collector as Record<string, AnyCollector>;
    const names = definition.downstream;
    this.collector = collector as AnyCollector;
    this.definition = definition;
    this.downstream = names.length === 0 ? NONE : names.map((name) => foldOf(parts[name]!));
    this.#workerArgs = workerArgs;
  }

  /** The user's functions that this collector calls for each item. */
  get callbacks(): unknown[] {
    return this.definition.callbacks.map((name) => Reflect.get(this.collector, name));
  }

  recipeOf(value: object): Recipe | undefined {
    if (value !== this.collector) return undefined;
    return { factory: this.definition.create as Callback, args: this.#workerArgs };
  }
}

type BuiltIn = { [ORIGIN]?: Fold };

/**
 * Makes a built-in collector. Workers only call `init` and `add`, so `workerArgs` can leave out what
 * the calling thread alone needs.
 */
export function builtIn<Args extends unknown[], T, R>(
  definition: CollectorDefinition<Args>,
  args: NoInfer<Args>,
  workerArgs: NoInfer<Args> = args,
): BuiltInCollector<T, R> {
  const collector = definition.create(...args);
  (collector as BuiltIn)[ORIGIN] = new Fold(collector, definition, workerArgs);
  return collector as BuiltInCollector<T, R>;
}

export function foldOf(collector: object): Fold {
  const fold = (collector as BuiltIn)[ORIGIN];
  return fold?.collector === collector ? fold : new Fold(collector, custom, NONE);
}

/** The code that refuses a promise in `answer`. The test costs nothing once V8 knows the type. */
export function refusePromiseCode(answer: Code, action: string): Code {
  return code`if (typeof ${answer} === "object") refuse.promise(${answer}, ${action});`;
}

/** The property names of a collector's several parts of one kind: `key0`, `key1` and so on. */
export function numbered<Stem extends string>(stem: Stem, count: number): `${Stem}${number}`[] {
  return Array.from({ length: count }, (_, index) => `${stem}${index}` as const);
}

/** For a collector with any number of parts, whose code depends on how many there are. */
export function forEachCount<D>(define: (count: number) => D): (count: number) => D {
  const definitions: D[] = [];
  return (count) => {
    definitions[count] ??= define(count);
    return definitions[count];
  };
}
