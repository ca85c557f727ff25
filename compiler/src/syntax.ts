// Small questions about syntax that several kinds of site ask.
import type {
  MemberExpression,
  Node,
  NodePath,
  ObjectMethod,
  ObjectProperty,
} from "./babel_types.ts";
import { isGlobal } from "./scopes.ts";

const WRAPPERS = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
]);

/** The expression inside any parentheses and type assertions. */
export function unwrapped(expression: NodePath): NodePath {
  let path = expression;
  while (WRAPPERS.has(path.node.type)) path = path.get("expression") as NodePath;
  return path;
}

/** The expression with the parentheses and type assertions around it. */
export function wrapped(expression: NodePath): NodePath {
  let path = expression;
  while (path.parentPath && WRAPPERS.has(path.parent.type)) path = path.parentPath;
  return path;
}

/** The name that is read or defined, if the source spells it out. */
export function propertyName(
  node: MemberExpression | ObjectProperty | ObjectMethod,
): string | undefined {
  const key: Node = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" && !node.computed ? key.name : undefined;
}

/** The value of a primitive that is written out, such as `"a"`, `-1`, `2n` or `undefined`. */
export function literalValue(expression: NodePath): { value: unknown } | undefined {
  const path = unwrapped(expression);
  const { node } = path;
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return { value: node.value };
    case "BigIntLiteral":
      return { value: BigInt(node.value) };
    case "NullLiteral":
      return { value: null };
    case "TemplateLiteral":
      return node.expressions.length === 0 ? { value: node.quasis[0]!.value.cooked } : undefined;
    case "Identifier": {
      const isConstant = ["undefined", "NaN", "Infinity"].includes(node.name) &&
        isGlobal(path, node.name);
      return isConstant ? { value: Reflect.get(globalThis, node.name) } : undefined;
    }
    case "UnaryExpression": {
      const operand = node.operator === "-" && literalValue(path.get("argument") as NodePath);
      const value = operand ? operand.value : undefined;
      return typeof value === "number" || typeof value === "bigint" ? { value: -value } : undefined;
    }
  }
  return undefined;
}

export function isFunctionLiteral(expression: NodePath): boolean {
  const path = unwrapped(expression);
  return path.isArrowFunctionExpression() || path.isFunctionExpression();
}
