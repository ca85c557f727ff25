// What a name means at a place. Babel's answer is used only where it is surely right.
import type { NodePath } from "./babel_types.ts";
import { mayBeBoundByTypeScript } from "./typescript_names.ts";

type Binding = NonNullable<ReturnType<NodePath["scope"]["getBinding"]>>;

/** A parameter's default and a switch's discriminant do not see the declarations in the body. */
function isBesideItsScope(use: NodePath, name: string): boolean {
  return use.find((part) => {
    const owner = part.parentPath;
    const isOutside = owner?.isFunction()
      ? part.key !== "body"
      : owner?.isSwitchStatement() && part.key === "discriminant";
    const own = isOutside && owner!.scope.path === owner
      ? owner!.scope.getOwnBinding(name)
      : undefined;
    return own !== undefined && own.kind !== "param";
  }) !== null;
}

/** From a default value in a pattern, Babel passes over the next scope, even where that is a block. */
function passesOverAScope(use: NodePath, name: string): boolean {
  let scope: NodePath["scope"] | undefined = use.scope;
  while (scope && !scope.getOwnBinding(name)) scope = scope.parent;
  return scope?.getOwnBinding(name) !== use.scope.getBinding(name);
}

function isInDoubt(use: NodePath, name: string): boolean {
  return mayBeBoundByTypeScript(use, name) || isBesideItsScope(use, name) ||
    passesOverAScope(use, name);
}

/** The declaration that `name` means at `use`. Undefined for a global, and when in doubt. */
export function bindingOf(use: NodePath, name: string): Binding | undefined {
  const binding = use.scope.getBinding(name);
  return binding && !isInDoubt(use, name) ? binding : undefined;
}

/** Whether `name` surely means the global at `use`. */
export function isGlobal(use: NodePath, name: string): boolean {
  return use.scope.getBinding(name) === undefined && !isInDoubt(use, name);
}

/** The node within which a `var` that is declared at `path` is seen. */
export function varScopeOf(path: NodePath): unknown {
  return path.findParent((owner) =>
    owner.isFunction() || owner.isStaticBlock() || owner.isTSModuleBlock()
  )?.node;
}
