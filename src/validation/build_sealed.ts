// The spec of a sealed union. The fields of a variant with one of our own schemas join its tag as
// one object, so that options and generated code reach into it.
import { FieldsNode } from "../patterns/nodes/fields.ts";
import { LiteralNode } from "../patterns/nodes/literal.ts";
import { SchemaNode } from "../patterns/nodes/schema.ts";
import type { SealedNode } from "../patterns/nodes/sealed.ts";
import type { RecordDeclaration } from "../sealed/record.ts";
import { unionInfo } from "../sealed/union.ts";
import type { Builder } from "./build.ts";
import { defaultAt } from "./defaults.ts";
import { isOnlyFields, modeOf, ownRulesOf, type Part, rulesOfSchemas } from "./parts.ts";
import { arePure, type SealedSpec, type Spec, type VariantSpec } from "./specs.ts";

function partsOfVariant(
  builder: Builder,
  { mode, defaults }: Part,
  key: string,
  tag: string,
  declaration: RecordDeclaration,
): Part[] {
  const { schema, check } = declaration;
  const node = new FieldsNode([key], [new LiteralNode(tag)]);
  const tagged: Part = { node, mode, defaults, variant: { tag, hasSchema: schema !== undefined } };
  if (!schema && !check) return [tagged];
  const fields = schema && { node: new SchemaNode(schema), mode, defaults };
  const rules = fields && ownRulesOf(fields.node);
  if (rules && isOnlyFields(rules.node, key)) {
    return [{ ...tagged, mode: modeOf("keep", mode.fromText) }, { ...fields, tagKey: key }];
  }
  const children = rules ? [builder.specOf([fields])] : [];
  const whole: VariantSpec = {
    kind: "variant",
    node,
    children,
    isPure: false,
    key,
    tag,
    declaration,
    defaults: rules ? undefined : defaults,
  };
  return schema || mode.unknownKeys === "keep"
    ? [{ node, mode, whole }]
    : [{ node, mode, whole }, tagged];
}

/** Whether the variant's constructor has checked all that `part` asks. */
function isCheckedByConstructor({ mode }: Part, { schema }: RecordDeclaration): boolean {
  if (mode.unknownKeys === "keep") return true;
  return schema !== undefined && rulesOfSchemas.get(schema["~standard"])?.unknownKeys !== undefined;
}

/** `withInstead` builds all of `parts` again, with others in the place of `part`. */
export function sealedSpec(
  builder: Builder,
  part: Part,
  parts: readonly Part[],
  withInstead: (...others: Part[]) => Spec,
): SealedSpec {
  const { node, mode, defaults } = part;
  const { key, tags } = (node as SealedNode).info;
  // Another union in the intersection may have settled the tag, and may even have the same variant.
  const settled = parts.filter((other) =>
    (other.variant || other.whole) && (other.node as FieldsNode).keys[0] === key
  );
  const variants = new Map<unknown, { spec: Spec; made: WeakSet<object> | undefined }>();
  for (const [tag, constructor] of tags) {
    if (settled.some(({ variant, whole }) => (variant ?? whole)!.tag !== tag)) continue;
    const declaration = unionInfo.get(constructor)!.declaration!;
    const isRepeated = settled.some(({ whole }) => whole?.declaration === declaration);
    const own = isRepeated ? [] : partsOfVariant(builder, part, key, tag, declaration);
    const isTrusted = parts.length === 1 && isCheckedByConstructor(part, declaration);
    variants.set(tag, {
      spec: withInstead(...own),
      made: isTrusted ? declaration.made : undefined,
    });
  }
  const children = Array.from(variants.values(), ({ spec }) => spec);
  return {
    kind: "sealed",
    node,
    children,
    isPure: arePure(children),
    key,
    fromText: mode.fromText,
    defaultTag: defaultAt(defaults, key),
    variants,
  };
}
