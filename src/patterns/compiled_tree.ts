// The decision tree that the compiler hands to `matcher`, which then needs no eval.
import { COMPILER_PROTOCOL } from "../codegen/protocol.ts";
import { type Callback, checkAtOnce, isObject } from "../support/checks.ts";
import type { Case } from "./case.ts";
import { type Form, formOfNode } from "./forms.ts";
import type { PatternNode } from "./nodes/node.ts";
import { ANONYMOUS, Selected } from "./selections.ts";

/** What a tree may use besides the cases. */
export const TREE_TOOLS: Readonly<Record<string, unknown>> = {
  ANONYMOUS,
  checkAtOnce,
  Selected,
  formOf: (node: PatternNode): Form | null => node.kind === "literal" ? null : formOfNode(node),
};

export interface CompiledTree {
  readonly "~protocol": number;
  /** The names that each case selects, where null is the selection without one. */
  readonly selections: readonly (readonly (string | null)[])[];
  make(cases: readonly Case[], fallback: Callback, tools: typeof TREE_TOOLS): Callback;
}

/** The tree that `argument` gives, if it is one that was compiled for this core. */
export function treeIn(argument: unknown): CompiledTree | undefined {
  const fits = isObject(argument) && argument["~protocol"] === COMPILER_PROTOCOL;
  return fits ? argument as unknown as CompiledTree : undefined;
}

export function selectionsOf(cases: readonly Case[]): CompiledTree["selections"] {
  return cases.map(({ node }) => node.selections.map((name) => name === ANONYMOUS ? null : name));
}

/** Undefined if parts that the compiler could not see have made other cases or selections. */
export function runnerOf(
  tree: CompiledTree,
  cases: readonly Case[],
  fallback: Callback,
): Callback | undefined {
  const fits = JSON.stringify(selectionsOf(cases)) === JSON.stringify(tree.selections);
  return fits ? tree.make(cases, fallback, TREE_TOOLS) : undefined;
}
