// Reads a chain of calls that starts a stream, such as `Stream.from(items).map(f)`.
import type { NodePath } from "../babel_types.ts";
import { bindingOf } from "../scopes.ts";
import type { SourceFile } from "../source_file.ts";
import { propertyName, unwrapped } from "../syntax.ts";

export interface Call {
  readonly name: string;
  readonly args: readonly NodePath[];
}

export interface Chain {
  /** The core's export that starts it, such as `["Stream", "from"]`, and its arguments. */
  readonly start: { readonly names: readonly string[]; readonly args: readonly NodePath[] };
  readonly calls: readonly Call[];
  /** The expression of that export, if no part of the chain is held in a constant. */
  readonly callee: NodePath | undefined;
  /** The variable that the expression reads first. */
  readonly firstName: string;
}

/** Longer chains gain nothing, and the limit keeps the time for each call constant. */
const MAX_LINKS = 80;

/** What a constant was given, if `path` names one. */
export function constantValue(path: NodePath): NodePath | undefined {
  if (!path.isIdentifier()) return undefined;
  const binding = bindingOf(path, path.node.name);
  if (binding?.kind !== "const" || !binding.path.isVariableDeclarator()) return undefined;
  const { id, init } = binding.path.node;
  return id.type === "Identifier" && init
    ? unwrapped(binding.path.get("init") as NodePath)
    : undefined;
}

function startsStream(names: readonly string[]): boolean {
  return names[0] === "Stream" ? names.length === 2 : names.join() === "mapMulti";
}

function firstNameOf(callee: NodePath): string {
  let path = unwrapped(callee);
  while (path.isMemberExpression()) path = unwrapped(path.get("object"));
  return (path.node as { name: string }).name;
}

export function chainOf(expression: NodePath, file: SourceFile): Chain | undefined {
  const calls: Call[] = [];
  let constant: string | undefined;
  let path: NodePath | undefined = unwrapped(expression);
  for (let links = 0; path && links < MAX_LINKS; links++) {
    if (path.isIdentifier()) {
      constant ??= path.node.name;
      path = constantValue(path);
      continue;
    }
    if (!path.isCallExpression()) return undefined;
    const callee: NodePath = unwrapped(path.get("callee") as NodePath);
    const args = path.get("arguments") as NodePath[];
    const names = file.reference(callee)?.names;
    if (names && startsStream(names)) {
      return {
        start: { names, args },
        calls: calls.reverse(),
        callee: constant === undefined ? callee : undefined,
        firstName: constant ?? firstNameOf(callee),
      };
    }
    const name = callee.isMemberExpression() ? propertyName(callee.node) : undefined;
    if (name === undefined) return undefined;
    calls.push({ name, args });
    path = unwrapped(callee.get("object") as NodePath);
  }
  return undefined;
}
