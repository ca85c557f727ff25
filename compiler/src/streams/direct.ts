// Finds out whether a chain can run without building a plan, which is most of a short stream's cost.
// Its arguments are then all evaluated before any is checked, so none may have an effect.
import type { NodePath } from "../babel_types.ts";
import { Stream } from "@cortado/core";
import { pushedPlan } from "@cortado/core/compiler-support";
import type { SourceFile } from "../source_file.ts";
import { literalValue, unwrapped } from "../syntax.ts";
import { type Chain, constantValue } from "./chain.ts";
import { functionLike, type FunctionTraits, methodNamed, StandIns, traitsOf } from "./stand_ins.ts";

export interface DirectLoop {
  readonly signature: string;
  readonly code: string;
  /** The places of the arguments that are variables. The loop suits any function there. */
  readonly mustBeFunctions: readonly number[];
}

/** If the methods treat all of these alike, they ask of a variable only that it be a function. */
const KINDS_OF_FUNCTION: readonly FunctionTraits[] = [
  { length: 1 },
  { length: 0, isAsync: true },
  { length: 2, isGenerator: true },
  { length: 4 },
];

function isVariable(path: NodePath): boolean {
  return path.isIdentifier() && !literalValue(path) && !isConstantArrow(path);
}

/** Its parameters are known, so no index need be counted for it. */
function isConstantArrow(path: NodePath): boolean {
  return constantValue(path)?.isArrowFunctionExpression() === true;
}

function isEmptyLiteral({ node }: NodePath): boolean {
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  return node.type === "ObjectExpression" && node.properties.length === 0;
}

function hasNoEffect(path: NodePath): boolean {
  return Boolean(literalValue(path) || traitsOf(path)) || path.isIdentifier() ||
    isEmptyLiteral(path);
}

function loopWith(
  { calls }: Chain,
  file: SourceFile,
  variable: FunctionTraits,
): { signature: string; code: string | undefined } | undefined {
  const standIns = new StandIns(file, []);
  const lists = calls.map(({ args }) =>
    args.map((arg) =>
      isVariable(unwrapped(arg)) ? functionLike(variable) : standIns.standInFor(arg)
    )
  );
  const run = (): unknown =>
    calls.reduce<unknown>(
      (stream, { name }, at) => methodNamed(name)!.apply(stream, lists[at]!),
      Stream.from([]),
    );
  try {
    const plan = pushedPlan(run, standIns);
    return plan && { signature: plan.signature, code: plan.direct(lists.flat()) };
  } catch {
    // A method wants more of a variable than that it be a function, or wants something else.
    return undefined;
  }
}

export function directLoopOf(chain: Chain, file: SourceFile): DirectLoop | undefined {
  const { start, calls, callee } = chain;
  const args = calls.flatMap(({ args }) => args).map(unwrapped);
  const isFrom = start.names[1] === "from" && start.args.length === 1 &&
    !start.args[0]!.isSpreadElement();
  if (!callee || !isFrom || !args.every(hasNoEffect)) return undefined;
  const mustBeFunctions = args.flatMap((arg, at) => isVariable(arg) ? [at] : []);
  const kinds = mustBeFunctions.length > 0 ? KINDS_OF_FUNCTION : KINDS_OF_FUNCTION.slice(0, 1);
  const [first, ...others] = kinds.map((kind) => loopWith(chain, file, kind));
  if (first?.code === undefined || others.some((loop) => loop?.code !== first.code)) {
    return undefined;
  }
  return { signature: first.signature, code: first.code, mustBeFunctions };
}
