// Writes a pipeline as a generator, for a compiled `for…of` over stages that expand or hold back.
import { type Code, code, indented } from "../../codegen/code.ts";
import { functionScope, Pipeline } from "./pipeline.ts";
import type { PlanShape } from "./plan_shape.ts";

/** Whether a generator reads and closes its inputs in just the order that closures do. */
export function suitsGenerator({ source, stages }: PlanShape): boolean {
  return stages.every(({ definition }) => {
    if (definition.kind === "emitting") return false;
    if (definition.kind === "twoInput") return definition.readsByIndex;
    return definition.abandon === undefined || source.indexedCode !== undefined;
  });
}

/** An expression for a generator function of `(plan, site)`. */
export function generateGenerator(shape: PlanShape): Code {
  const scope = functionScope();
  const pipeline = new Pipeline({ ...shape, isPulled: true }, code`plan`, scope, false);
  const yielding = (item: Code): Code => code`yield ${item};`;
  const loops = [pipeline.loop(yielding), ...pipeline.flushes(yielding)];
  return indented(code`function* streamItems(plan, site) {
    const { runtime } = site;
    const { refuse } = runtime;
    try {
      ${pipeline.steps}
      ${scope.declarations}
      ${loops}
    } catch (error) {
      throw site.failed(plan, error);
    }
  }`);
}
