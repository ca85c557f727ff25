// Questions about the user's expressions within a site.
import type { NodePath } from "../babel_types.ts";
import { type CallExpression, isFunction, type Node, VISITOR_KEYS } from "npm:@babel/types@8.1.8";
import { LeaveAlone, type Piece } from "../source_file.ts";
import { propertyName, unwrapped } from "../syntax.ts";
import { quoted } from "./site_code.ts";

/** The arguments of a call of `name`, which must be written out, and be one of `counts`. */
export function argumentsOf(
  call: NodePath<CallExpression>,
  name: string,
  ...counts: number[]
): NodePath[] {
  const args = call.get("arguments");
  if (args.some((argument) => argument.isSpreadElement())) {
    throw new LeaveAlone(`the arguments of ${name} are spread: write them out`);
  }
  if (counts.includes(args.length)) return args;
  const count = `${args.length} ${args.length === 1 ? "argument" : "arguments"}`;
  throw new LeaveAlone(`${name} has ${count}: expected ${counts.join(" or ")}`);
}

/** Whether the expression would take the name of a variable or a key that it is given to. */
export function isAnonymous(expression: NodePath): boolean {
  const { node } = unwrapped(expression);
  return node.type === "ArrowFunctionExpression" ||
    ((node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id);
}

/** The expression, in a form that can be given to a variable. */
export function asValue(expression: NodePath): Piece[] {
  return isAnonymous(expression) ? ["(0, ", expression.node, ")"] : [expression.node];
}

/** The text of a variable or a chain of named members, which can be written in another place. */
export function referenceText(expression: NodePath): string | undefined {
  const path = unwrapped(expression);
  if (path.isIdentifier()) return path.node.name;
  if (path.isThisExpression()) return "this";
  if (!path.isMemberExpression()) return undefined;
  const owner = referenceText(path.get("object"));
  if (owner === undefined) return undefined;
  const { property, computed } = path.node;
  if (property.type === "PrivateName") return `${owner}.#${property.id.name}`;
  const name = propertyName(path.node);
  if (name === undefined) return undefined;
  return computed ? `${owner}[${quoted(name)}]` : `${owner}.${name}`;
}

/** Whether `isSought` holds at or below `node`. Below a function, only if `entersFunctions`. */
export function contains(
  node: Node,
  isSought: (node: Node) => boolean,
  entersFunctions = false,
): boolean {
  if (isSought(node)) return true;
  // A method's key and decorators are evaluated outside it.
  const keys = isFunction(node) && !entersFunctions
    ? ["key", "decorators"]
    : VISITOR_KEYS[node.type] ?? [];
  return keys.some((key) =>
    [Reflect.get(node, key) as Node | (Node | null)[] | undefined].flat()
      .some((child) => child && contains(child, isSought, entersFunctions))
  );
}

/** Whether it has an `await` or a `yield`, and so cannot be put inside an arrow function. */
export function suspends(node: Node): boolean {
  return contains(node, ({ type }) => type === "AwaitExpression" || type === "YieldExpression");
}
