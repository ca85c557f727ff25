// Names that TypeScript's own declarations bind. The scope analysis knows only JavaScript's.
import type { NodePath } from "./babel_types.ts";
import { getBindingIdentifiers, type Node, VISITOR_KEYS } from "npm:@babel/types@8.1.8";

/** For each such name, the nodes within which it may be bound. */
type Regions = Map<string, Set<Node | Node["type"]>>;

const regionsByProgram = new WeakMap<Node, Regions>();

function findRegions(program: Node): Regions {
  const regions: Regions = new Map();
  function bind(id: Node, region: Node | Node["type"]): void {
    if (id.type === "TSQualifiedName") return bind(id.left, region);
    const names = id.type === "StringLiteral" ? [id.value] : Object.keys(getBindingIdentifiers(id));
    for (const name of names) regions.set(name, (regions.get(name) ?? new Set()).add(region));
  }
  /** `region` is what holds `node`. */
  function visit(node: Node, region: Node | Node["type"]): void {
    let inner: Node | Node["type"] = node;
    switch (node.type) {
      case "TSModuleDeclaration":
        // In `namespace A.B`, the body sees both names.
        for (let id: Node = node.id; id.type === "TSQualifiedName"; id = id.left) {
          bind(id.right, "TSModuleBlock");
        }
        bind(node.id, region);
        break;
      case "TSEnumDeclaration":
      case "TSImportEqualsDeclaration":
        bind(node.id, region);
        break;
      case "TSParameterProperty":
        bind(node.parameter, region);
        break;
      // Enums and namespaces of one name merge, so their members may be seen from any other.
      case "TSEnumMember":
        bind(node.id, "TSEnumDeclaration");
        break;
      case "ExportNamedDeclaration":
        if (typeof region === "string" || region.type !== "TSModuleBlock") inner = region;
        else inner = "TSModuleBlock";
        if (inner === "TSModuleBlock" && node.declaration) bind(node.declaration, inner);
        break;
      case "SwitchCase":
        inner = region;
    }
    for (const key of VISITOR_KEYS[node.type] ?? []) {
      const children: Node | (Node | null)[] | null | undefined = Reflect.get(node, key);
      for (const child of Array.isArray(children) ? children : [children]) {
        if (child) visit(child, inner);
      }
    }
  }
  visit(program, program);
  return regions;
}

/** Whether an enum, a namespace, a member of one or a parameter property may be what `name` means. */
export function mayBeBoundByTypeScript(use: NodePath, name: string): boolean {
  const program = use.scope.getProgramParent().block;
  if (!regionsByProgram.has(program)) regionsByProgram.set(program, findRegions(program));
  const regions = regionsByProgram.get(program)!.get(name);
  return regions !== undefined &&
    use.find(({ node }) => regions.has(node) || regions.has(node.type)) !== null;
}
