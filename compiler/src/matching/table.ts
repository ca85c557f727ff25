// Reads a table of handlers, and evaluates the parts of it that are known only at run time.
import type { NodePath } from "../babel_types.ts";
import { LeaveAlone, type Piece } from "../source_file.ts";
import { isFunctionLiteral, literalValue, propertyName, unwrapped } from "../syntax.ts";
import { type Callable, functionValue } from "./callbacks.ts";
import { referenceText } from "./expressions.ts";
import { quoted, type SiteCode } from "./site_code.ts";

/** An entry as it is written. Its key is a name, or an expression. */
export interface Entry {
  readonly key: string | NodePath;
  readonly handler: NodePath;
}

/** An entry once the table is evaluated. Its key is a name, or is in a variable. */
export interface Arm {
  readonly key: string | { readonly variable: string };
  readonly handler: Callable;
}

export function readTable(expression: NodePath): Entry[] {
  const table = unwrapped(expression);
  if (!table.isObjectExpression()) {
    throw new LeaveAlone("the table is not an object literal: write it in place");
  }
  const names = new Set<string>();
  return table.get("properties").map((property) => {
    if (!property.isObjectProperty() && !property.isObjectMethod({ kind: "method" })) {
      throw new LeaveAlone("the table has a spread, a getter or a setter: write each handler out");
    }
    const { node } = property;
    const keyPath = (property as NodePath).get("key") as NodePath;
    const literal = node.computed || !keyPath.isIdentifier() ? literalValue(keyPath) : undefined;
    const name = literal ? String(literal.value) : propertyName(node);
    if (name === "__proto__" && !node.computed) {
      throw new LeaveAlone('the table has the key __proto__: write it as ["__proto__"]');
    }
    if (name !== undefined && names.has(name)) {
      throw new LeaveAlone(`the table has the key ${quoted(name)} twice: remove one`);
    }
    if (name !== undefined) names.add(name);
    const handler = property.isObjectProperty() ? property.get("value") : property;
    return { key: name ?? keyPath, handler };
  });
}

function isWrittenOut(handler: NodePath): boolean {
  return handler.isObjectMethod() || isFunctionLiteral(handler);
}

/** Whether evaluating the entry does nothing that could be noticed. */
export function isInert({ key, handler }: Entry): boolean {
  return typeof key === "string" && isWrittenOut(handler);
}

/** Whether what the entry evaluates can be written out again, ahead of the handlers before it. */
function canBeRepeated({ key, handler }: Entry): boolean {
  return (typeof key === "string" || referenceText(key) !== undefined) &&
    (isWrittenOut(handler) || referenceText(handler) !== undefined);
}

/** Converts a key once, as an object literal does, but leaves a number as it is. */
function keyOf(site: SiteCode): string {
  return site.share("keyOf", (name) =>
    `function ${name}(key) {
  if (typeof key === "number" || typeof key === "string") return key;
  return ${site.global("Reflect")}.ownKeys({ [key]: 0 })[0];
}`);
}

/**
 * All of a table is evaluated before any handler runs, yet the handlers stay where they are written.
 * So `setup` holds the entries up to the last that must be evaluated in its place, and then repeats
 * the references of the others.
 */
export function evaluateTable(
  site: SiteCode,
  entries: readonly Entry[],
): { setup: Piece[]; arms: Arm[] } {
  const firstWrittenOut = entries.findIndex(({ handler }) => isWrittenOut(handler));
  const evaluatedEarly = Math.max(
    entries.findLastIndex((entry) => !canBeRepeated(entry)) + 1,
    firstWrittenOut < 0 ? entries.length : firstWrittenOut,
  );
  const setup: Piece[] = [];
  const arms = entries.map(({ key, handler }, i): Arm => {
    const valueOf = (path: NodePath) =>
      i < evaluatedEarly ? functionValue(path) : [referenceText(path)!];
    const armKey = typeof key === "string" ? key : { variable: site.name("key") };
    if (typeof armKey !== "string") {
      setup.push(`let ${armKey.variable} = ${keyOf(site)}((`, ...valueOf(key as NodePath), ")); ");
    }
    if (i >= evaluatedEarly && isWrittenOut(handler)) return { key: armKey, handler };
    const name = site.name("handler");
    setup.push(`const ${name} = `, ...valueOf(handler), "; ");
    return { key: armKey, handler: name };
  });
  return { setup, arms };
}

/** A table with the same keys and no handlers, for which the core throws what it would have. */
export function emptyTable(arms: readonly Arm[]): string {
  const keys = arms.map(({ key }) => {
    if (typeof key !== "string") return `[${key.variable}]`;
    return key === "__proto__" ? `[${quoted(key)}]` : quoted(key);
  });
  return `{ ${keys.map((key) => `${key}: 0`).join(", ")} }`;
}
