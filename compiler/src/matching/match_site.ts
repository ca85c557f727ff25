// Compiles `match`, `matchBy` and `matchValue`.
import type { CallExpression, NodePath } from "../babel_types.ts";
import { literalValue } from "../syntax.ts";
import { invoke } from "./callbacks.ts";
import { argumentsOf, referenceText } from "./expressions.ts";
import { type Operand, placeStatements } from "./placement.ts";
import { quoted, type SiteCode } from "./site_code.ts";
import { emptyTable, evaluateTable, readTable } from "./table.ts";
import { tableSwitch } from "./table_switch.ts";

export type TableFunction = "match" | "matchBy" | "matchValue";

/** The condition under which a handler may get `value`. */
function isAccepted(name: TableFunction, value: string): string {
  if (name !== "matchValue") return `typeof ${value} === "object" && ${value} !== null`;
  const types = ["string", "number", "boolean"].map((type) => `typeof ${value} === "${type}"`);
  return `${types.join(" || ")} || ${value} === null || ${value} === void 0`;
}

export function compileMatch(
  site: SiteCode,
  call: NodePath<CallExpression>,
  name: TableFunction,
): void {
  const args = argumentsOf(call, name, name === "matchBy" ? 3 : 2);
  const entries = readTable(args.at(-1)!);
  const value = site.name("value");
  const operands: Operand[] = [[value, args.at(-2)!]];
  let tag = name === "match" ? `${value}.kind` : value;
  let leading = value;
  if (name === "matchBy") {
    const literal = literalValue(args[0]!);
    const key = literal ? quoted(literal.value) : site.name("key");
    if (!literal) operands.unshift([key, args[0]!]);
    tag = `${value}[${key}]`;
    leading = `${key}, ${value}`;
  }
  const { setup, arms } = evaluateTable(site, entries);
  const callee = call.get("callee");
  const accepts = isAccepted(name, value);
  // No primitive has a `kind`, so only `_` needs the full test, which is the slower.
  const isQuick = name === "match" && arms.every(({ key }) => typeof key === "string");
  placeStatements(site, callee, operands, [
    ...setup,
    `if (${isQuick ? `typeof ${value} !== "function" && ${value} != null` : accepts}) { `,
    ...tableSwitch(site, arms, tag, ({ key, handler }) => [
      isQuick && key === "_" ? `if (typeof ${value} !== "object") break; ` : "",
      typeof handler === "string" ? `if (typeof ${handler} !== "function") break; ` : "",
      ...invoke(site.file, handler, value, undefined),
    ]),
    `} return ${referenceText(callee)}(${leading}, ${emptyTable(arms)});`,
  ]);
}
