// Writes a whole pipeline, with its collector, as one function.
import { type Code, code, indented } from "../../codegen/code.ts";
import { declareCollector } from "./collecting.ts";
import { functionScope, Pipeline, starter } from "./pipeline.ts";
import type { CollectorShape, PlanShape } from "./plan_shape.ts";

export interface LoopShape extends PlanShape {
  readonly collector: CollectorShape;
  /** Whether the loop can take over a run that began on closures. */
  readonly isResumable: boolean;
  /** Whether it returns the collector's result, or its state for merging. */
  readonly returns: "result" | "state";
}

function closingInputs(body: Code, isResumable: boolean): Code {
  const start = starter(isResumable ? code`paused.inputs` : undefined);
  return code`const inputs = ${start(code`new runtime.Inputs()`, (inputs) => inputs)};
    try {
      ${body}
    } catch (error) {
      inputs.closeQuietly();
      throw error;
    } finally {
      inputs.close();
    }`;
}

/** Statements that use `plan`, `collector`, `runtime`, `Carried` and, if resumable, `paused`. */
export function loopBody(shape: LoopShape): Code {
  const { isResumable, stages } = shape;
  const scope = functionScope();
  const pipeline = new Pipeline(shape, code`plan`, scope, isResumable);
  const start = starter(isResumable ? code`paused.end` : undefined);
  const { state, add } = declareCollector(shape.collector, code`collector`, { scope, start });
  const loops = [pipeline.loop(add), ...pipeline.flushes(add)];
  const body = code`${pipeline.steps}
    ${scope.declarations}
    ${loops}
    return ${shape.returns === "state" ? state : code`collector.finish(${state})`};`;
  const opensInputs = stages.some(({ definition }) =>
    definition.kind === "twoInput" && !definition.readsByIndex
  );
  return code`const { refuse } = runtime;
    ${opensInputs ? closingInputs(body, isResumable) : body}`;
}

/** An expression for a function of `(plan, collector, runtime, paused?)`. */
export function generateLoop(shape: LoopShape): Code {
  // Objects of one class share their fields' types, so each loop has a class of its own.
  return indented(code`(() => {
    class Carried {}
    return function streamLoop(plan, collector, runtime, paused) {
      ${loopBody(shape)}
    };
  })()`);
}
