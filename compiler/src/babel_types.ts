// The package names its dependencies where it imports them: `deno link` would make users of the core
// alone install everything under "imports". This file keeps the many imports of types short.
export type { NodePath } from "npm:@babel/traverse@8.1.8";
export type {
  ArrayExpression,
  ArrowFunctionExpression,
  CallExpression,
  File,
  ForOfStatement,
  MemberExpression,
  Node,
  ObjectExpression,
  ObjectMethod,
  ObjectProperty,
} from "npm:@babel/types@8.1.8";
