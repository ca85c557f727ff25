// Tells which expressions name an export of the core. It goes by bindings, never by names.
import type { NodePath } from "./babel_types.ts";
import { bindingOf } from "./scopes.ts";
import { propertyName, unwrapped } from "./syntax.ts";

/** Whether an import specifier is the core. */
export type IsCore = (specifier: string) => boolean;

/** An expression that reads an export of the core, or a member of one. */
export interface CoreReference {
  /** Such as `["match"]` or `["P", "number"]`, however the file spells it. */
  readonly names: readonly string[];
  /** The specifier that it was imported from. */
  readonly specifier: string;
}

/** How many `const` declarations a reference is followed through. */
const MAX_ALIASES = 8;

/**
 * Follows named, renamed and namespace imports, members read by name, and constants that hold any of
 * those, as in `const { counting } = Collectors`.
 */
export function coreReference(
  expression: NodePath,
  isCore: IsCore,
  aliases = 0,
): CoreReference | undefined {
  const members: string[] = [];
  let path = unwrapped(expression);
  while (path.isMemberExpression()) {
    const name = propertyName(path.node);
    if (name === undefined) return undefined;
    members.unshift(name);
    path = unwrapped(path.get("object"));
  }
  if (!path.isIdentifier() || aliases > MAX_ALIASES) return undefined;
  const start = referenceOfName(path, path.node.name, isCore, aliases);
  return start && { ...start, names: [...start.names, ...members] };
}

function referenceOfName(
  use: NodePath,
  name: string,
  isCore: IsCore,
  aliases: number,
): CoreReference | undefined {
  const binding = bindingOf(use, name);
  const declaration = binding?.path;
  if (declaration?.parentPath?.isImportDeclaration()) {
    const { source: { value: specifier }, importKind } = declaration.parentPath.node;
    if (!isCore(specifier) || importKind === "type") return undefined;
    if (declaration.isImportNamespaceSpecifier()) return { names: [], specifier };
    if (!declaration.isImportSpecifier() || declaration.node.importKind === "type") {
      return undefined;
    }
    const { imported } = declaration.node;
    return { names: [imported.type === "Identifier" ? imported.name : imported.value], specifier };
  }
  if (binding?.kind !== "const" || !declaration?.isVariableDeclarator()) return undefined;
  const { id, init } = declaration.node;
  const held = init && coreReference(declaration.get("init") as NodePath, isCore, aliases + 1);
  if (!held || id.type === "Identifier") return held ?? undefined;
  if (id.type !== "ObjectPattern") return undefined;
  for (const property of id.properties) {
    if (property.type !== "ObjectProperty" || property.value !== binding.identifier) continue;
    const member = propertyName(property);
    return member === undefined ? undefined : { ...held, names: [...held.names, member] };
  }
  return undefined;
}
