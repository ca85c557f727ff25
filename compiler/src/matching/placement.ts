// Puts statements where an expression stood.
import type { NodePath } from "../babel_types.ts";
import { LeaveAlone, type Piece } from "../source_file.ts";
import { wrapped } from "../syntax.ts";
import { asValue, suspends } from "./expressions.ts";
import type { SiteCode } from "./site_code.ts";

/** An argument that is evaluated before all else, and the constant that then holds it. */
export type Operand = readonly [name: string, expression: NodePath];

/** The `return` statement or arrow's body that is nothing but the site. */
function tailAround({ path }: SiteCode): NodePath | undefined {
  const whole = wrapped(path);
  const parent = whole.parentPath!;
  if (parent.isArrowFunctionExpression()) return whole.key === "body" ? whole : undefined;
  if (!parent.isReturnStatement()) return undefined;
  // There, a handler's bare `return` would wait one turn less than a return of its result.
  const owner = parent.getFunctionParent()?.node;
  return owner?.async && owner.generator ? undefined : parent;
}

/**
 * Rewrites the site as `statements`, which end by returning. The callee is read first, so that a
 * callback that has been sent to a worker fails on the same name as it does uncompiled.
 */
export function placeStatements(
  site: SiteCode,
  callee: NodePath,
  operands: readonly Operand[],
  statements: readonly Piece[],
): void {
  const block = [
    "{ ",
    callee.node,
    "; ",
    ...operands.flatMap(([name, value]) => [`const ${name} = `, ...asValue(value), "; "]),
    ...statements,
    " }",
  ];
  const tail = tailAround(site);
  if (tail) return finish(site, tail, block);
  if (statements.some((piece) => typeof piece !== "string" && suspends(piece))) {
    throw new LeaveAlone(
      "a pattern, key or handler is computed with await or yield: put it in a constant first",
    );
  }
  if (!operands.some(([, value]) => suspends(value.node))) {
    return finish(site, site.path, ["(() => ", ...block, ")()"]);
  }
  const apply = site.share(
    "applyLast",
    (name) => `function ${name}(...args) { return (0, args.pop())(...args); }`,
  );
  finish(site, site.path, [
    "(",
    callee.node,
    `, ${apply})(`,
    ...operands.flatMap(([, value]) => [value.node, ", "]),
    `(${operands.map(([name]) => name).join(", ")}) => { `,
    ...statements,
    " })",
  ]);
}

/** Makes the site's edits. */
export function finish(site: SiteCode, path: NodePath, pieces: readonly Piece[]): void {
  let outer = path;
  while (outer.parentPath && outer.parent.start === path.node.start) outer = outer.parentPath;
  if (outer.parentPath?.isDecorator()) {
    throw new LeaveAlone("it is a decorator: put it in parentheses");
  }
  site.commit();
  site.file.rewrite(path, pieces);
}
