// Runs a handler or a guard that is written in place: as part of the site where that is safe.
import type { ArrowFunctionExpression, Node, NodePath, ObjectMethod } from "../babel_types.ts";
import { LeaveAlone, type Piece, type SourceFile } from "../source_file.ts";
import { unwrapped } from "../syntax.ts";
import { asValue, contains } from "./expressions.ts";

/** A function literal, a method of a table, or the name of a constant that holds a function. */
export type Callable = NodePath | string;

/** The variable that a result goes into; undefined if it is returned. */
export type Target = string | undefined;

/** Whether it means something else, or is an error, in a block of another function. */
function needsOwnFunction(node: Node): boolean {
  return node.type === "LabeledStatement" ||
    (node.type === "VariableDeclaration" && node.kind === "var");
}

/** Whether `let` can declare it as it is written. */
function isPlain(parameter: Node): boolean {
  return ["Identifier", "ObjectPattern", "ArrayPattern"].includes(parameter.type) &&
    !("optional" in parameter && parameter.optional);
}

function canInline(file: SourceFile, arrow: ArrowFunctionExpression, target: Target): boolean {
  const { params, body } = arrow;
  if (arrow.async || params.length > 1 || !params.every(isPlain)) return false;
  // A block gives its result by returning.
  if (file.hasBlockBody(arrow) && target !== undefined) return false;
  if (body.type !== "BlockStatement") return true;
  return body.directives.length === 0 && !contains(body, needsOwnFunction) &&
    !body.body.some(({ type }) => type === "FunctionDeclaration");
}

function methodAsFunction({ async, generator, params, body }: ObjectMethod): Piece[] {
  if ([...params, body].some((part) => contains(part, ({ type }) => type === "Super", true))) {
    throw new LeaveAlone("a handler is a method that uses super: write it as a function");
  }
  const parameters = params.flatMap((parameter, i) => i === 0 ? [parameter] : [", ", parameter]);
  return [`${async ? "async " : ""}function${generator ? "*" : ""} (`, ...parameters, ") ", body];
}

/** An expression for the function itself. */
export function functionValue(callback: NodePath): Piece[] {
  return callback.isObjectMethod() ? methodAsFunction(callback.node) : [callback.node];
}

/** Declares the parameter. V8 needs much code to take an array apart, too much to inline it. */
function declaration(
  parameter: Node,
  input: string,
  items: readonly string[] | undefined,
): Piece[] {
  const elements = parameter.type === "ArrayPattern" ? parameter.elements : undefined;
  if (
    !items || !elements || elements.length > items.length ||
    !elements.every((one) => !one || isPlain(one))
  ) {
    return ["let ", parameter, ` = ${input}; `];
  }
  return elements.flatMap((element, i) => element ? ["let ", element, ` = ${items[i]}; `] : []);
}

/** Statements that run `callback` on `input`. If that is a tuple, `items` may hold its items. */
export function invoke(
  file: SourceFile,
  callback: Callable,
  input: string,
  target: Target,
  items?: readonly string[],
): Piece[] {
  // The bracket keeps a line break from ending the `return`.
  const give = target === undefined ? "return (" : `${target} = (`;
  if (typeof callback === "string") return [`${give}${callback}(${input})); `];
  const arrow = unwrapped(callback);
  if (!arrow.isArrowFunctionExpression() || !canInline(file, arrow.node, target)) {
    return [`${give}(`, ...functionValue(callback), `)(${input})); `];
  }
  const { params: [parameter], body } = arrow.node;
  const run = file.hasBlockBody(arrow.node)
    ? [body, " return; "]
    : [give, ...asValue(arrow.get("body")), "); "];
  return parameter ? ["{ ", ...declaration(parameter, input, items), ...run, "} "] : run;
}
