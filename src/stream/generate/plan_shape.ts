// All that the generator knows of a plan. It holds no live values, so it can come from source text.
import type { Code } from "../../codegen/code.ts";
import type { CollectorDefinition } from "../../collectors/definition.ts";
import type { SourceDefinition } from "../sources/source.ts";
import type { Stage } from "../stage.ts";

export interface CollectorShape {
  readonly definition: CollectorDefinition;
  /** In the order of the definition's `downstream`. */
  readonly downstream: readonly CollectorShape[];
}

export interface StageShape {
  readonly definition: Stage;
  /** False where the callback cannot see an index, so that none need be counted. */
  readonly seesIndex: boolean;
  /** A variable that holds a per-item stage's callback, to use instead of the live step's. */
  readonly callback?: Code;
  /** That of a barrier. */
  readonly collector?: CollectorShape;
  /** The flat stream that an expanding stage's mapper is expected to return. */
  readonly inner?: PlanShape & { readonly signature: string };
}

export interface PlanShape {
  readonly source: SourceDefinition;
  readonly stages: readonly StageShape[];
  /** Whether many call sites will share the code. */
  readonly isShared: boolean;
  /** Whether the code is a generator's, which cannot yield from a function within it. */
  readonly isPulled?: boolean;
}

/** Whether each item of the source gives at most one at once, with no other input to close. */
export function isFlat(stages: readonly { readonly definition: Stage }[]): boolean {
  return stages.every(({ definition }) =>
    definition.kind === "perItem"
      ? definition.flush === undefined
      : definition.kind === "twoInput" && definition.readsByIndex
  );
}
