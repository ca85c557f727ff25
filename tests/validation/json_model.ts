// deno-lint-ignore-file no-explicit-any
// Random patterns, each with a JSON Schema that is written independently, and values that nearly fit.
import * as fc from "fast-check";
import { P, record, schemaOf, sealed } from "../../mod.ts";

export interface JsonModel {
  pattern: any;
  /** For draft 2020-12. A closed schema refuses unknown keys. */
  schema(isClosed: boolean): any;
  values: fc.Arbitrary<unknown>;
  isOptional?: boolean;
  fields?: Record<string, JsonModel>;
}

const KEYS = ["a", "b", "c", "length", "valueOf"];
const stray = fc.constantFrom<unknown>(
  null,
  true,
  0,
  1,
  2.5,
  -1,
  "",
  "a",
  "ab",
  "1",
  "true",
  [],
  [1],
  {},
  { a: 1 },
);
const nearly = (values: fc.Arbitrary<unknown>) =>
  fc.oneof({ arbitrary: values, weight: 9 }, { arbitrary: stray, weight: 1 });

function leaf(pattern: unknown, schema: object, ...values: unknown[]): JsonModel {
  return { pattern, schema: () => schema, values: nearly(fc.constantFrom(...values)) };
}

const leaves = fc.constantFrom(
  leaf(P.any, {}, 1, "a"),
  leaf(null, { type: "null" }, null),
  leaf("a", { const: "a" }, "a"),
  leaf(1, { const: 1 }, 1, 1, "1"),
  leaf(P.boolean, { type: "boolean" }, true, false, "true"),
  leaf(P.number, { type: "number" }, 0, 2.5, "1"),
  leaf(P.number.int().between(0, 2), { type: "integer", minimum: 0, maximum: 2 }, 0, 2, 3),
  leaf(
    P.number.gt(0).message("m").lt(2),
    { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 2 },
    1,
    2,
  ),
  leaf(P.string, { type: "string" }, "", "a"),
  leaf(
    P.string.minLength(1).maxLength(2),
    { type: "string", minLength: 1, maxLength: 2 },
    "a",
    "abc",
  ),
  leaf(
    P.string.startsWith("a.").endsWith("$"),
    { type: "string", pattern: "^a[.].*[$]$" },
    "a.$",
    "ab$",
  ),
  leaf(P.not(P.union("a", 1)), { not: { enum: ["a", 1] } }, "a", 2),
);

function objectOf(fields: Record<string, JsonModel>): JsonModel {
  const mapped = (map: (field: JsonModel) => any) =>
    Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, map(field)]));
  const required = Object.keys(fields).filter((key) => !fields[key]!.isOptional);
  const exact = fc.record(mapped((field) => field.values), { requiredKeys: required });
  return {
    fields,
    pattern: mapped((field) => field.isOptional ? P.optional(field.pattern) : field.pattern),
    schema: (isClosed) => ({
      type: "object",
      properties: mapped((field) => field.schema(isClosed)),
      required,
      additionalProperties: !isClosed,
    }),
    values: nearly(
      fc.tuple(exact, fc.nat(12)).map(([value, slip]) => {
        const copy: any = { ...value, ...slip === 0 && { extra: 1 } };
        if (slip === 1) delete copy[required[0]!];
        return copy;
      }),
    ),
  };
}

function unionOf(
  options: JsonModel[],
  pattern: unknown = P.union(...options.map((o) => o.pattern)),
): JsonModel {
  return {
    pattern,
    schema: (isClosed) => ({ anyOf: options.map((option) => option.schema(isClosed)) }),
    values: fc.oneof(...options.map((option) => option.values)),
  };
}

const tagged = (tag: string, { fields }: JsonModel) =>
  objectOf({ ...fields, kind: leaf(tag, { const: tag }, tag) });

export const { model } = fc.letrec<{ model: JsonModel; object: JsonModel }>((tie) => ({
  object: fc.array(fc.tuple(fc.constantFrom(...KEYS), tie("model"), fc.boolean()), { maxLength: 3 })
    .map((fields) =>
      objectOf(
        Object.fromEntries(
          fields.map(([key, field, isOptional]) => [key, { ...field, isOptional }]),
        ),
      )
    ),
  model: fc.oneof(
    { maxDepth: 3 },
    leaves,
    tie("object"),
    fc.tuple(tie("model"), fc.nat(1), fc.integer({ min: 2, max: 3 })).map(([item, min, max]) => ({
      pattern: P.array(item.pattern).minLength(min).maxLength(max),
      schema: (isClosed: boolean) => ({
        type: "array",
        items: item.schema(isClosed),
        minItems: min,
        maxItems: max,
      }),
      values: nearly(fc.array(item.values, { maxLength: 3 })),
    })),
    fc.tuple(tie("model"), tie("model"), fc.boolean()).map(([first, rest, isOpen]) => ({
      pattern: isOpen ? [first.pattern, ...P.array(rest.pattern)] : [first.pattern],
      schema: (isClosed: boolean) => ({
        type: "array",
        minItems: 1,
        prefixItems: [first.schema(isClosed)],
        items: isOpen && rest.schema(isClosed),
      }),
      values: nearly(
        fc.tuple(first.values, fc.array(rest.values, { maxLength: 1 })).map(([a, b]) => [a, ...b]),
      ),
    })),
    tie("model").map((item) => ({
      pattern: P.record(P.string.length(1), item.pattern),
      schema: (isClosed: boolean) => ({
        type: "object",
        propertyNames: { minLength: 1, maxLength: 1 },
        additionalProperties: item.schema(isClosed),
      }),
      values: nearly(
        fc.dictionary(fc.constantFrom("a", "b", "c", "dd"), item.values, {
          maxKeys: 2,
          noNullPrototype: true,
        }),
      ),
    })),
    fc.array(tie("model"), { minLength: 1, maxLength: 3 }).map((options) => unionOf(options)),
    fc.tuple(tie("object"), tie("object")).map(([a, b]) =>
      unionOf([tagged("A", a), tagged("B", b)])
    ),
    fc.tuple(tie("object"), tie("object")).map(([a, b]) =>
      unionOf(
        [tagged("A", a), tagged("B", b)],
        sealed("S", {
          A: record(schemaOf<object>(a.pattern)),
          B: record(schemaOf<object>(b.pattern)),
        }),
      )
    ),
    // An intersection with a union is the union of the merged objects.
    fc.tuple(tie("object"), tie("object"), tie("model")).map(([a, b, id]) => {
      const shared = { id: { ...id, isOptional: false } };
      const options = [a, b].map(({ fields }) => objectOf({ ...fields, ...shared }));
      return unionOf(options, P.intersection(P.union(a.pattern, b.pattern), { id: id.pattern }));
    }),
    tie("model").map((inner) => ({ ...inner, pattern: P.lazy(() => inner.pattern) })),
  ),
}));

/** A model, with values for it. */
export const cases = model.chain((model) => {
  const shown = { ...model, [fc.toStringMethod]: () => JSON.stringify(model.schema(false)) };
  return fc.tuple(fc.constant(shown), fc.array(model.values, { minLength: 12, maxLength: 12 }));
});
