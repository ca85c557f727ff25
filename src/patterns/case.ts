import type { Callback } from "../support/checks.ts";
import type { PatternNode } from "./nodes/node.ts";

/** One arm of a matcher. */
export interface Case {
  readonly node: PatternNode;
  readonly guard: Callback | undefined;
  readonly handler: Callback;
}
