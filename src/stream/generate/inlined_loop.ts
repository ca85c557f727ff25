// Writes a flat pipeline over an indexed source as parts of a loop in the user's own function.
import { type Code, code } from "../../codegen/code.ts";
import { Scope } from "../../codegen/scope.ts";
import { mayStop } from "../stage.ts";
import { Pipeline } from "./pipeline.ts";
import type { PlanShape } from "./plan_shape.ts";
import { Region } from "./region.ts";
import { chain } from "./writer.ts";

/** The statements may use `runtime` and `refuse`. Every name that they add has the given prefix. */
export interface InlinedLoop {
  /** The variables that must be declared ahead of `starting`. */
  readonly variables: readonly Code[];
  /** Sets them from the live plan. */
  readonly starting: Code;
  /** The loop's counter, and where it starts. */
  readonly index: Code;
  readonly first: Code;
  /** Whether no item is left. */
  readonly isOver: Code;
  /** Puts the next item in `value`, or else continues the loop. */
  readonly reading: Code;
}

export function generateInlinedLoop(
  shape: PlanShape,
  prefix: string,
  plan: Code,
  value: Code,
): InlinedLoop {
  const variables: Code[] = [];
  const scope = new Scope(new Set(), { prefix, declaredElsewhere: variables });
  const pipeline = new Pipeline(shape, plan, scope, false);
  const { first, end, at } = shape.source.indexedCode!(
    scope,
    code`${pipeline.source}.argument`,
    false,
  );
  const index = pipeline.position;
  const item = scope.name("item");
  const label = scope.name("stages");
  const stages = (last: (output: Code) => Code, stop: Code): Code =>
    code`const ${item} = ${at(index)};
      ${chain(pipeline.writers, last)(item, new Region(stop))}`;
  let isOver = code`${index} >= ${end}`;
  let reading: Code;
  if (shape.stages.some(({ definition }) => mayStop(definition))) {
    // A stage learns that it is done after it has passed its last item on.
    const isStopped = scope.variable(code`false`, "isStopped");
    const isPassed = scope.name("isPassed");
    const pass = (output: Code): Code => code`${value} = ${output}; ${isPassed} = true;`;
    isOver = code`${isStopped} || ${isOver}`;
    reading = code`let ${isPassed} = false;
      ${label}: { ${stages(pass, code`{ ${isStopped} = true; break ${label}; }`)} }
      if (!${isPassed}) continue;`;
  } else {
    const pass = (output: Code): Code => code`${value} = ${output}; break ${label};`;
    reading = code`${label}: { ${stages(pass, code``)} continue; }`;
  }
  const starting = code`${pipeline.steps}
    ${scope.declarations}`;
  return { variables, starting, index, first, isOver, reading };
}
