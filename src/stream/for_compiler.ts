// What the compiler needs of streams. It builds each chain with the real methods and stand-ins for the
// user's values, and asks here for the code of the plan that comes out. So it knows no stage.
import {
  type Code,
  code,
  identifier,
  indented,
  type Insert,
  join,
  textOf,
} from "../codegen/code.ts";
import type { Fold } from "../collectors/definition.ts";
import { isObject } from "../support/checks.ts";
import { execution } from "./execute.ts";
import { describeCompiled } from "./generate/describe.ts";
import { generateGenerator, suitsGenerator } from "./generate/generator.ts";
import { generateInlinedLoop } from "./generate/inlined_loop.ts";
import { generateIterator } from "./generate/iterator.ts";
import { generateLoop, loopBody, type LoopShape } from "./generate/loop.ts";
import { isFlat, type PlanShape } from "./generate/plan_shape.ts";
import { type Plan, planOfStream, signatureOf, stepsOf } from "./plan.ts";
import { MAX_GENERATED_DEPTH } from "./sites.ts";
import { indexedSource } from "./sources/indexed.ts";

/** What the source says of the functions for which there are stand-ins. */
export interface KnownCallbacks {
  /** The stream that a `flatMap` mapper returns, if that is known. */
  innerStreamOf(standIn: unknown): unknown;
  /** How many arguments it can see; Infinity if that is not known. */
  parametersOf(standIn: unknown): number;
}

/** The parts of a loop inlined in a `for…of`, as text; see `InlinedLoop`. */
export interface InlinedLoopText {
  /** The variables to declare. */
  readonly variables: readonly string[];
  /** Sets them. */
  readonly starting: string;
  /** The loop's counter. */
  readonly index: string;
  /** Where it starts. */
  readonly first: string;
  /** Whether no item is left. */
  readonly isOver: string;
  /** Reads the next item, or continues the loop. */
  readonly reading: string;
}

/** The names that a loop inlined in a `for…of` is to use. */
export interface LoopNames {
  /** Starts each name of its own. */
  readonly prefix: string;
  /** Holds the live plan. */
  readonly plan: string;
  /** Gets each item. */
  readonly value: string;
  /** A variable that holds the callback, if there can be one. V8 then knows what it calls. */
  variableOf(standIn: unknown): string | undefined;
}

/** A stream that ends in a terminal. */
export interface PushedPlan {
  /** Names its shape. */
  readonly signature: string;
  /** An expression for its loop. */
  loop(): string;
  /**
   * An expression for a loop of `(site, items, ...args)` that needs no plan. There is one only if the
   * source is an array, and the plan holds nothing but primitives and `args`, and each of those.
   */
  direct(args: readonly unknown[]): string | undefined;
}

/** A stream that `for…of` reads. */
export interface PulledPlan {
  /** Names its shape. */
  readonly signature: string;
  /** An expression that starts an iterator, if each item gives at most one. */
  iterator(): string | undefined;
  /** An expression for a generator function, if that would keep the order of events. */
  generator(): string | undefined;
  /** If it has an iterator and its source is read by index. */
  inlined(names: LoopNames): InlinedLoopText | undefined;
}

/** Whether `value` is a stream. */
export function isStream(value: unknown): boolean {
  return planOfStream(value) !== undefined;
}

function shapeOf(plan: Plan, known: KnownCallbacks): PlanShape | undefined {
  if (plan.depth > MAX_GENERATED_DEPTH) return undefined;
  return describeCompiled(
    plan,
    (mapper) => planOfStream(known.innerStreamOf(mapper)),
    (callback) => known.parametersOf(callback),
  );
}

/** Stands for the result of a run that was caught. */
const RESULT = /* @__PURE__ */ Symbol();

/** Calls `call`, and adds each run that it would start to `runs` instead. */
function catchingRuns(call: () => unknown, runs: [Plan, Fold][]): unknown {
  const catcher = {
    loopFor(plan: Plan, fold: Fold) {
      runs.push([plan, fold]);
      execution.offered = catcher;
      return () => RESULT;
    },
  };
  execution.offered = catcher;
  try {
    return call();
  } finally {
    execution.offered = undefined;
  }
}

/** Whether `call` would run a stream. It is not run. */
export function runsStream(call: () => unknown): boolean {
  const runs: [Plan, Fold][] = [];
  try {
    catchingRuns(call, runs);
  } catch {
    // Then it has refused its arguments, or the result that it got.
  }
  return runs.length > 0;
}

/** The plan that `terminal` would run, if it runs just one, and returns that run's result as it is. */
export function pushedPlan(
  terminal: () => unknown,
  known: KnownCallbacks,
): PushedPlan | undefined {
  const runs: [Plan, Fold][] = [];
  if (catchingRuns(terminal, runs) !== RESULT || runs.length !== 1) return undefined;
  const [plan, collector] = runs[0]!;
  const described = shapeOf(plan, known);
  if (described === undefined) return undefined;
  const shape: LoopShape = { ...described, collector, isResumable: false, returns: "result" };
  return {
    signature: signatureOf(plan, collector),
    loop: () => textOf(generateLoop(shape)),
    direct: (args) => directLoop(plan, shape, args),
  };
}

function directLoop(plan: Plan, shape: LoopShape, args: readonly unknown[]): string | undefined {
  const parameters = args.map((_, at) => identifier(`given${at}`));
  const unused = new Set(args.filter(isObject));
  let isComplete = shape.source === indexedSource;
  function insertOf(value: unknown): Insert {
    if (!isObject(value) && typeof value !== "symbol") return value as Insert;
    unused.delete(value as never);
    isComplete &&= args.includes(value);
    return parameters[args.indexOf(value)];
  }
  // V8 never makes these objects, since they do not leave the function.
  function literalOf({ callback, argument, previous }: Plan): Code {
    if (previous === undefined) return code`{ argument: sourceItems }`;
    const own = code`callback: ${insertOf(callback)}, argument: ${insertOf(argument)}`;
    return code`{ ${own}, previous: ${literalOf(previous)} }`;
  }
  const literal = literalOf(plan);
  // An argument that no stage holds has gone into the collector, which must then be made anew.
  if (!isComplete || unused.size > 0) return undefined;
  return textOf(indented(code`(() => {
    class Carried {}
    return function streamLoop(${join([code`site`, code`sourceItems`, ...parameters], code`, `)}) {
      const plan = ${literal};
      const { collector, runtime } = site;
      try {
        ${loopBody(shape)}
      } catch (error) {
        throw site.explain(error);
      }
    };
  })()`));
}

/** The plan of `stream`, unless it is too long for generated code. */
export function pulledPlan(stream: unknown, known: KnownCallbacks): PulledPlan | undefined {
  const plan = planOfStream(stream)!;
  const shape = shapeOf(plan, known);
  if (shape === undefined) return undefined;
  const hasIterator = isFlat(shape.stages);
  return {
    signature: signatureOf(plan),
    iterator: () => hasIterator ? textOf(generateIterator(shape)) : undefined,
    generator: () => suitsGenerator(shape) ? textOf(generateGenerator(shape)) : undefined,
    inlined(names) {
      // A stage with a second input may fail to start, and the others must then be closed.
      const startsSafely = shape.stages.every(({ definition }) =>
        definition.kind === "twoInput" || definition.abandon === undefined
      );
      if (!hasIterator || !startsSafely || shape.source.indexedCode === undefined) return undefined;
      const stages = stepsOf(plan).map(({ definition, callback }, at) => {
        const variable = definition.kind === "perItem" ? names.variableOf(callback) : undefined;
        return { ...shape.stages[at]!, callback: variable ? identifier(variable) : undefined };
      });
      const loop = generateInlinedLoop(
        { ...shape, stages },
        names.prefix,
        identifier(names.plan),
        identifier(names.value),
      );
      return {
        variables: loop.variables.map(textOf),
        starting: textOf(loop.starting),
        index: textOf(loop.index),
        first: textOf(loop.first),
        isOver: textOf(loop.isOver),
        reading: textOf(loop.reading),
      };
    },
  };
}
