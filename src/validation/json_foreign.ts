// Puts another library's JSON Schema inside one of ours.
import { isObject } from "../support/checks.ts";
import { allOf, type Json } from "./json_leaves.ts";

/** Their values are data, in which `$ref` means nothing. */
const DATA_KEYWORDS = ["const", "enum", "default", "examples"];
/** Their keys are names, which may look like keywords. */
const NAMING_KEYWORDS = [
  "properties",
  "patternProperties",
  "$defs",
  "definitions",
  "dependentSchemas",
];
const MAX_REFERENCES_FOLLOWED = 16;

/** A copy of `schema` whose references to its own parts go through `base`, and whether it has any. */
export function rebased(schema: Json, base: string): { schema: Json; refersToItself: boolean } {
  let refersToItself = false;
  const mapped = (object: object, map: (key: string, value: unknown) => unknown): Json =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(key, value)]));
  function copyOf(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(copyOf);
    if (!isObject(part)) return part;
    return mapped(part, (keyword, value) => {
      if (DATA_KEYWORDS.includes(keyword)) return value;
      if (NAMING_KEYWORDS.includes(keyword)) {
        return mapped(Object(value), (_, named) => copyOf(named));
      }
      const isOwn = keyword === "$ref" && typeof value === "string" && /^#($|\/)/.test(value);
      refersToItself ||= isOwn;
      return isOwn ? base + value.slice(1) : copyOf(value);
    });
  }
  const { $schema: _dialect, $id: _id, ...rest } = schema;
  return { schema: copyOf(rest) as Json, refersToItself };
}

/** `schema` for objects that have a tag as well. `resolve` finds what a reference points to. */
export function withTag(
  schema: Json,
  key: string,
  tag: string,
  resolve: (reference: string) => Json | undefined,
  followed = 0,
): Json {
  const { $ref, $defs: _defs, definitions: _definitions, ...own } = schema;
  const tagged = (part: Json): Json => withTag(part, key, tag, resolve, followed + 1);
  const target = typeof $ref === "string" && followed < MAX_REFERENCES_FOLLOWED
    ? resolve($ref)
    : undefined;
  if (target) return allOf([tagged(target), own]);
  for (const keyword of ["anyOf", "oneOf", "allOf"]) {
    const parts = own[keyword];
    if (Array.isArray(parts)) own[keyword] = parts.map(tagged);
  }
  if (own.propertyNames) own.propertyNames = { anyOf: [{ const: key }, own.propertyNames] };
  const others = Object.entries(own.properties ?? {}).filter(([name]) => name !== key);
  return {
    ...own,
    ...$ref !== undefined && { allOf: [{ $ref }, ...own.allOf as Json[] ?? []] },
    type: "object",
    properties: Object.fromEntries([[key, { type: "string", const: tag }], ...others]),
    required: [...new Set([key, ...own.required as string[] ?? []])],
  };
}

export function atPointer(root: Json, reference: string): Json | undefined {
  if (!reference.startsWith("#/")) return undefined;
  const steps = reference.slice(2).split("/")
    .map((step) => decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"));
  const found = steps.reduce<unknown>(
    (part, step) => isObject(part) ? part[step] : undefined,
    root,
  );
  return isObject(found) ? found : undefined;
}
