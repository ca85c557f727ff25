// Writes a plan's source and stages, for a whole loop or for an inner stream within one.
import { type Code, code } from "../../codegen/code.ts";
import { Scope } from "../../codegen/scope.ts";
import { mayStop } from "../stage.ts";
import { barrierWriter } from "./collecting.ts";
import {
  emittingWriter,
  expandingWriter,
  type InnerLoop,
  joiningWriter,
} from "./expanding_stages.ts";
import { perItemWriter, twoInputWriter } from "./flat_stages.ts";
import type { PlanShape, StageShape } from "./plan_shape.ts";
import { Region } from "./region.ts";
import { chain, named, type Next, type StagePlace, type StageWriter } from "./writer.ts";

/** The scope of a generated function, without the names that its fixed text uses. */
export function functionScope(): Scope {
  const fixed = "plan collector runtime refuse paused inputs error result cursor isOver site";
  return new Scope(new Set(fixed.split(" ")));
}

/** Chooses by whether there is a `paused` run, and reads from `part` of it if there is. */
export function starter(part: Code | undefined): StagePlace["start"] {
  return (fresh, resumed) => part ? code`paused ? ${resumed(part)} : ${fresh}` : fresh;
}

function passesAll({ definition }: StageShape): boolean {
  return definition.kind === "perItem" && definition.isPlain &&
    definition.callback!.gives !== "verdict";
}

export class Pipeline {
  /** The declarations of the constants that hold the live steps. */
  readonly steps: readonly Code[];
  /** A constant that holds the live source. */
  readonly source: Code;
  /** The name of the current item's position in an indexed source. */
  readonly position: Code;
  readonly writers: readonly StageWriter[];
  readonly #shape: PlanShape;
  readonly #scope: Scope;
  readonly #isResumable: boolean;

  /** Declares in `scope` what the stages need. `plan` is a constant that holds the live plan. */
  constructor(shape: PlanShape, plan: Code, scope: Scope, isResumable: boolean) {
    const links = scope.block();
    const steps: Code[] = [];
    let link = plan;
    for (const { definition } of shape.stages.toReversed()) {
      steps.unshift(links.constant(link, named(definition.name, "step")));
      link = code`${steps[0]}.previous`;
    }
    this.source = links.constant(link, "source");
    this.steps = links.declarations;
    this.position = scope.name("index");
    const isIndexed = shape.source.indexedCode !== undefined;
    this.writers = shape.stages.map((stage, at) =>
      stageWriter(stage, {
        scope,
        step: steps[at]!,
        isShared: shape.isShared,
        isPulled: shape.isPulled === true,
        position: isIndexed && shape.stages.slice(0, at).every(passesAll)
          ? this.position
          : undefined,
        mayBeStopped: shape.stages.slice(at + 1).some(({ definition }) => mayStop(definition)),
        start: starter(isResumable ? code`paused.stages[${at}]` : undefined),
      })
    );
    this.#shape = shape;
    this.#scope = scope;
    this.#isResumable = isResumable;
  }

  /** The loop that pushes the source's items through the stages, into `last`. */
  loop(last: Next): Code {
    const scope = this.#scope;
    const { source, isShared } = this.#shape;
    const label = scope.name("reading");
    const item = scope.name("item");
    const argument = code`${this.source}.argument`;
    const start = starter(this.#isResumable ? code`paused.cursor` : undefined);
    const writeBody = (): Code =>
      chain(this.writers, last)(item, new Region(code`break ${label};`));
    if (source.loopCode) {
      return code`${label}: ${source.loopCode({ scope, argument, item, start })} {
        ${writeBody()}
      }`;
    }
    const { first, end, at } = source.indexedCode(scope, argument, isShared);
    const index = this.position;
    const initial = start(first, (cursor) => code`${cursor}.position`);
    return code`${label}: for (let ${index} = ${initial}; ${index} < ${end}; ${index}++) {
      const ${item} = ${at(index)};
      ${writeBody()}
    }`;
  }

  /** What the stages pass on when the input has ended, in order, so that each feeds the next. */
  flushes(last: Next): Code[] {
    return this.writers.flatMap((writer, at) => {
      if (writer.flush === undefined) return [];
      const label = this.#scope.name("flushing");
      const next = chain(this.writers.slice(at + 1), last);
      return code`${label}: {
        ${writer.flush(new Region(code`break ${label};`), next)}
      }`;
    });
  }
}

function innerLoop(shape: NonNullable<StageShape["inner"]>, outer: Scope): InnerLoop {
  return {
    signature: shape.signature,
    write(plan, region, next) {
      const scope = outer.block();
      const pipeline = new Pipeline(shape, plan, scope, false);
      // A stop among the inner stages ends the inner loop alone, and a later one ends the outer.
      const loop = pipeline.loop((item) => next(item, region));
      return code`${pipeline.steps}
        ${scope.declarations}
        ${loop}`;
    },
  };
}

function stageWriter(stage: StageShape, place: StagePlace): StageWriter {
  const { definition, seesIndex, inner } = stage;
  switch (definition.kind) {
    case "perItem":
      return perItemWriter(definition, stage, place);
    case "expanding":
      return expandingWriter(definition, seesIndex, inner && innerLoop(inner, place.scope), place);
    case "emitting":
      return emittingWriter(definition, place);
    case "barrier":
      return barrierWriter(definition, stage.collector!, place);
    case "twoInput":
      return twoInputWriter(definition, place);
    case "joining":
      return joiningWriter(definition, place);
  }
}
