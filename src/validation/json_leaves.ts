// JSON Schema for literals, primitives and their rules, and ways to join schemas.
import type { PatternNode } from "../patterns/nodes/node.ts";
import type { RefinedNode } from "../patterns/nodes/refined.ts";
import type { LengthNode } from "../patterns/nodes/sized_array.ts";

export type Json = Record<string, unknown>;

/** Gives the schema to use for `what`, which JSON Schema cannot say, or throws. */
export type Unsayable = (what: string) => Json;

export const nothing = (): Json => ({ not: {} });

export function isNothing(schema: Json): boolean {
  return Object.keys(schema).length === 1 && JSON.stringify(schema.not) === "{}";
}

/** Keywords that read each other, so that two schemas with one each cannot become one. */
const LINKED = [
  ["properties", "patternProperties", "additionalProperties"],
  ["prefixItems", "items", "additionalItems"],
];

function canJoin(a: Json, b: Json): boolean {
  const hasAny = (schema: Json, keywords: string[]) => keywords.some((word) => word in schema);
  return !("$ref" in a) && !("$ref" in b) &&
    Object.keys(b).every((word) => !(word in a) || a[word] === b[word]) &&
    LINKED.every((keywords) => !hasAny(a, keywords) || !hasAny(b, keywords));
}

export function allOf(schemas: readonly Json[]): Json {
  const parts: Json[] = [];
  for (const schema of schemas.filter((schema) => Object.keys(schema).length > 0)) {
    const at = parts.findIndex((part) => canJoin(part, schema));
    if (at < 0) parts.push(schema);
    else parts[at] = { ...parts[at], ...schema };
  }
  return parts.length > 1 ? { ...sharedType(parts, "some"), allOf: parts } : parts[0] ?? {};
}

export function anyOf(schemas: readonly Json[]): Json {
  const options = schemas.filter((schema) => !isNothing(schema));
  if (options.length < 2) return options[0] ?? nothing();
  const isConstant = (schema: Json) => "const" in schema && Object.keys(schema).length <= 2;
  const type = sharedType(options, "every");
  if (!options.every(isConstant)) return { ...type, anyOf: options };
  return { ...type, enum: [...new Set(options.map((option) => option.const))] };
}

/** Tools for models take only a schema that says at its top that it is an object's. */
function sharedType(schemas: readonly Json[], how: "some" | "every"): Json {
  const type = schemas.find((schema) => typeof schema.type === "string")?.type;
  return type && schemas[how]((schema) => schema.type === type) ? { type } : {};
}

export function lengthKeywords(
  { rule, bound }: Pick<LengthNode, "rule" | "bound">,
  unit: string,
): Json {
  const least = rule === "maxLength" ? 0 : Math.max(0, Math.ceil(bound));
  const most = rule === "minLength" ? Infinity : Math.floor(bound);
  if (least > most || least === Infinity) return nothing();
  return {
    ...least > 0 && { [`min${unit}`]: least },
    ...most < Infinity && { [`max${unit}`]: most },
  };
}

const BOUNDS: Record<string, string> = {
  gt: "exclusiveMinimum",
  gte: "minimum",
  lt: "exclusiveMaximum",
  lte: "maximum",
};

/** The rules of a chain such as `P.number.int().gt(0)`, in the order they were written. */
function rulesOf(node: PatternNode): RefinedNode[] {
  return node.kind === "refined" ? [...rulesOf(node.base), node] : [];
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function regexKeyword(regex: RegExp, unsayable: Unsayable): Json {
  const flag = /[imsyv]/.exec(regex.flags)?.[0];
  if (flag) return unsayable(`a regular expression with the flag ${flag}`);
  if (!regex.unicode && /\\[pPu]\{/.test(regex.source)) {
    return unsayable("a regular expression that means something else with the flag u");
  }
  try {
    return { pattern: new RegExp(regex.source, "u").source };
  } catch {
    return unsayable("a regular expression that is not valid with the flag u");
  }
}

function ruleKeywords(link: RefinedNode, unsayable: Unsayable): Json {
  const { rule: { name }, argument } = link;
  if (name === "startsWith") return { pattern: `^${escaped(argument as string)}` };
  if (name === "endsWith") return { pattern: `${escaped(argument as string)}$` };
  if (name === "includes") return { pattern: escaped(argument as string) };
  if (name === "regex") return regexKeyword(argument as RegExp, unsayable);
  if (name === "length" || name === "minLength" || name === "maxLength") {
    return lengthKeywords({ rule: name, bound: argument as number }, "Length");
  }
  if (!(name in BOUNDS)) return {};
  // JSON has no infinite number, so all of its numbers are on one side of such a bound.
  if (!Number.isFinite(argument)) {
    return link.rule.test(0 as never, argument as never) ? {} : nothing();
  }
  return { [BOUNDS[name]!]: argument };
}

/** For a literal, or a primitive type with its rules. Any other leaf gives undefined. */
export function primitiveSchema(node: PatternNode, unsayable: Unsayable): Json | undefined {
  if (node.kind === "literal") {
    const { value } = node;
    if (value === undefined) return nothing();
    const isJson = value === null || typeof value === "string" || typeof value === "boolean" ||
      Number.isFinite(value);
    if (!isJson) return unsayable(node.describe());
    return value === null ? { type: "null" } : { type: typeof value, const: value };
  }
  if (node.kind !== "typeof" && node.kind !== "refined") return undefined;
  if (node.type === "bigint" || node.type === "symbol") return unsayable(`P.${node.type}`);
  const links = rulesOf(node);
  const type = links.some(({ rule }) => rule.name === "int") ? "integer" : node.type;
  return allOf(
    [{ type }, ...links.map((link) => ({ type, ...ruleKeywords(link, unsayable) }))],
  );
}
