// Compiles `matches`.
import type { CallExpression, NodePath } from "../babel_types.ts";
import { bindingOf } from "../scopes.ts";
import { LeaveAlone } from "../source_file.ts";
import { unwrapped } from "../syntax.ts";
import { argumentsOf, referenceText } from "./expressions.ts";
import { holesOf } from "./subpatterns.ts";
import { evaluationPieces, patternCode } from "./pattern_code.ts";
import { PatternReader } from "./pattern_reader.ts";
import { finish, placeStatements } from "./placement.ts";
import type { SiteCode } from "./site_code.ts";

/** Such a pattern can change between calls, so compiled code would only make the plain call. */
function namesLiteral(expression: NodePath): boolean {
  const path = unwrapped(expression);
  const declaration = path.isIdentifier() ? bindingOf(path, path.node.name)?.path : undefined;
  if (!declaration?.isVariableDeclarator() || !declaration.node.init) return false;
  const { type } = unwrapped(declaration.get("init") as NodePath).node;
  return declaration.node.id.type === "Identifier" &&
    (type === "ObjectExpression" || type === "ArrayExpression");
}

export function compileMatches(site: SiteCode, call: NodePath<CallExpression>): void {
  const [subject, written] = argumentsOf(call, "matches", 2) as [NodePath, NodePath];
  if (namesLiteral(written)) {
    throw new LeaveAlone("the pattern is an object or tuple in a variable: write it in place");
  }
  const reader = new PatternReader(site, false);
  const pattern = reader.read(written);
  if (typeof pattern === "string") throw new LeaveAlone(pattern);
  const value = site.name("value");
  const code = patternCode(site, pattern, reader.parts, value);
  const { evaluation, preparation, test, plain } = code;
  const callee = call.get("callee");
  const verdict = (matches: string): string => {
    const fallback = plain &&
      `if (!(${plain.isNeedless})) return ${matches}(${value}, ${plain.pattern}); `;
    return `${preparation}${fallback ?? ""}return !!${test};`;
  };

  const holes = holesOf(pattern);
  const lastEffect = evaluation.findLastIndex((event) =>
    typeof event !== "string" && !event.isInert
  );
  if (evaluation.some((event, i) => typeof event === "string" && i < lastEffect)) {
    const statements = [...evaluationPieces(code), verdict(referenceText(callee)!)];
    return placeStatements(site, callee, [[value, subject]], statements);
  }
  // No check has to come between two holes, so they can be the arguments of a function.
  const checks = evaluation.filter((event) => typeof event === "string").join("");
  const parameters = [value, ...holes.map(({ name }) => name)].join(", ");
  const body = checks + verdict(plain ? `${site.core}.matches` : "");
  const name = site.declare("matches", (name) => `function ${name}(${parameters}) {\n  ${body}\n}`);
  finish(site, call, [
    "(",
    callee.node,
    `, ${name})(`,
    subject.node,
    ...holes.flatMap(({ path }) => [", ", path.node]),
    ")",
  ]);
}
