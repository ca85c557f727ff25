// What a parallel run does with each part of its source, in the form in which that goes to workers.
import { portable } from "../codegen/portable.ts";
import type { AnyCollector } from "../collectors/collector.ts";
import { foldOf } from "../collectors/definition.ts";
import { generateLoop } from "../stream/generate/loop.ts";
import type { Runtime } from "../stream/runtime.ts";
import type { SourceDefinition } from "../stream/sources/source.ts";
import type { Stage, Step } from "../stream/stage.ts";
import { type Join, JoinIndex, type JoinRules } from "../stream/stages/join.ts";
import { Generated } from "../workers/ship.ts";

export interface ParallelWork {
  readonly steps: readonly Step<Stage>[];
  readonly collector: AnyCollector;
  /** Self-contained. The first chunk for whose state it is true ends the run. */
  readonly isFinal?: (state: never) => boolean;
  /** Whether the run may have its answer before the source ends. */
  readonly isSearch?: boolean;
}

/** Gets the state of each part in order, and gives true if no more are needed. */
export type Take = (state: unknown) => boolean | void;

export type Loop = (plan: object, collector: AnyCollector, runtime: Runtime) => unknown;
export type StepPart = { readonly callback: unknown; readonly argument: unknown };

/** Stands for the same generated loop that Stream uses, which the worker compiles. */
export function loopOf(
  source: SourceDefinition,
  steps: readonly Step<Stage>[],
  collector: AnyCollector,
): Loop {
  return new Generated(generateLoop({
    source,
    // A worker cannot know how many items came before its chunk.
    stages: steps.map(({ definition }) => ({ definition, seesIndex: false })),
    collector: foldOf(collector),
    isShared: false,
    isResumable: false,
    returns: "state",
  })) as never;
}

/** Runs in the worker, as source text. It is a part of the job, so each worker gets it once. */
function sharedJoin(Index: typeof JoinIndex, others: unknown[], rules: JoinRules) {
  let index: JoinIndex | undefined;
  function build(): JoinIndex {
    const built = new Index(rules);
    for (const other of others) built.add(other);
    for (const key of built.buckets.keys()) {
      if (typeof key !== "object") continue;
      throw new TypeError(
        "Cannot join items in parallel: a key is an object, and workers compare copies: " +
          "use a string or a number for each, such as an id",
      );
    }
    return built;
  }
  return {
    combine: rules.combine,
    index(): JoinIndex {
      index ??= build();
      return index;
    },
  };
}

export function partsOf(steps: readonly Step<Stage>[]): StepPart[] {
  return steps.map(({ definition, callback, argument }) => {
    if (definition.kind !== "joining") return { callback, argument };
    const join = argument as Join;
    const others: unknown[] = [];
    join.forEachOther((other) => others.push(other));
    return { callback, argument: portable(sharedJoin, JoinIndex, others, join.rules) };
  });
}
