// The specs of objects, arrays and collections, each from all the parts that describe it.
import { type EntriesNode, RECORD } from "../patterns/nodes/entries.ts";
import type { FieldsNode } from "../patterns/nodes/fields.ts";
import { type ItemsNode, NO_REST } from "../patterns/nodes/items.ts";
import type { Builder } from "./build.ts";
import { asDefaults, defaultAt } from "./defaults.ts";
import { type Part, PLAIN } from "./parts.ts";
import { arePure, type Field, type ObjectSpec, type Spec, type UnknownKeys } from "./specs.ts";
import { firstMessageOf } from "./wording.ts";

/** The specs that a value must pass in turn. There is one, unless the parts differ in their sort. */
export function containerSpecs(
  builder: Builder,
  parts: readonly Part[],
  isSettled: boolean,
): Spec[] {
  const ofKind = (kind: string): Part[] =>
    parts.filter(({ node, whole }) => node.kind === kind && !whole);
  const objects = ofKind("fields");
  if (objects.length === parts.length) return [objectSpec(builder, objects, isSettled)];
  const entries = ofKind("entries");
  const containerOf = ({ node }: Part) => (node as EntriesNode).container;
  const records = objects.length > 0 ? entries.filter((part) => containerOf(part) === RECORD) : [];
  const keys = objects.flatMap(({ node }) => (node as FieldsNode).keys);
  const collections = [...new Set(entries.map(containerOf))].map((container) => {
    const named = container === RECORD && keys.length > 0 ? new Set(keys) : undefined;
    return entriesSpec(builder, entries.filter((part) => containerOf(part) === container), named);
  });
  const others = [...arraySpecs(builder, ofKind("items")), ...collections];
  const variants = parts.flatMap(({ whole }) => whole ?? []);
  if (variants.length > 0) return [overlaySpec(builder, variants, objects, records), ...others];
  if (objects.length === 0) return others;
  const object = objectSpec(builder, objects, true, records);
  // The object reads a form and fills in defaults before a record looks at every key.
  return records.length > 0 ? [object, ...others] : [...others, object];
}

function strictest(parts: readonly Part[]): UnknownKeys {
  const asks = (policy: UnknownKeys) => parts.some(({ mode }) => mode.unknownKeys === policy);
  if (asks("refuse")) return "refuse";
  if (!asks("drop")) return "keep";
  // Dropping might lose the very fields that such a variant was declared with.
  return parts.some(({ variant }) => variant?.hasSchema === false) ? "refuse" : "drop";
}

/** Each field must also pass the values' pattern of each of `records`. */
function fieldsOf(builder: Builder, parts: readonly Part[], records: readonly Part[]): Field[] {
  const partsByKey = new Map<PropertyKey, Part[]>();
  for (const { node, mode, defaults } of parts) {
    (node as FieldsNode).keys.forEach((key, i) => {
      const part = {
        node: node.children[i]!,
        mode,
        defaults: asDefaults(defaultAt(defaults, key)),
      };
      const others = partsByKey.get(key);
      if (others) others.push(part);
      else partsByKey.set(key, [part]);
    });
  }
  const values = records.map(({ node, mode }) => ({ node: node.children[1]!, mode }));
  const fields: Field[] = [];
  partsByKey.forEach((own, key) => {
    const worded = own.length > 1 ? own.find(({ node }) => firstMessageOf(node)) : undefined;
    const holder = parts.find(({ defaults }) => defaultAt(defaults, key) !== undefined);
    fields.push({
      key,
      spec: builder.specOf([...own, ...typeof key === "string" ? values : []]),
      node: (worded ?? own[0]!).node,
      allowsMissing: own.every(({ node }) => node.allowsMissing),
      fallback: defaultAt(holder?.defaults, key),
      isInherited: key in Object.prototype,
    });
  });
  return fields;
}

function objectSpec(
  builder: Builder,
  parts: readonly Part[],
  isSettled: boolean,
  records: readonly Part[] = [],
): ObjectSpec {
  const fields = fieldsOf(builder, parts, records);
  const children = fields.map(({ spec }) => spec);
  const unknownKeys = isSettled ? "keep" : strictest(parts);
  const variants = parts.flatMap(({ variant }) => variant ?? []);
  return {
    kind: "object",
    node: parts[0]!.node,
    children,
    isPure: arePure(children),
    fields,
    unknownKeys,
    known: unknownKeys === "keep" ? undefined : new Set(fields.map(({ key }) => key)),
    fromText: parts.some(({ mode }) => mode.fromText),
    takesAnyObject: isSettled,
    variant: variants.find(({ hasSchema }) => !hasSchema) ?? variants[0],
  };
}

function overlaySpec(
  builder: Builder,
  variants: readonly Spec[],
  parts: readonly Part[],
  records: readonly Part[],
): Spec {
  if (parts.length === 0 && variants.length === 1) return variants[0]!;
  const { node } = variants[0]!;
  // A variant's schema has said which keys it keeps. A check says nothing of that.
  const lacksSchema = parts.some(({ variant }) => variant?.hasSchema === false);
  const rest = objectSpec(
    builder,
    parts.length > 0 ? parts : [{ node, mode: PLAIN }],
    !lacksSchema,
    records,
  );
  const children = [...variants, rest];
  return { kind: "overlay", node, children, isPure: false, variants, rest };
}

/** A shape that has just the lengths that all of `shapes` allow, where one can be written. */
function commonShape(shapes: readonly ItemsNode[]): ItemsNode | undefined {
  const fixed = shapes.find(({ rest }) => rest === NO_REST);
  if (fixed) {
    return shapes.every((shape) => shape.allowsLength(fixed.minLength)) ? fixed : undefined;
  }
  const longest = shapes.reduce((a, b) => b.children.length > a.children.length ? b : a);
  const endsInRest = ({ rest, children }: ItemsNode): boolean => rest === children.length - 1;
  const fits = shapes.every(endsInRest) ||
    shapes.every((shape) => shape === longest || shape.children.length === 1);
  return fits ? longest : undefined;
}

function arraySpecs(builder: Builder, parts: readonly Part[]): Spec[] {
  if (parts.length === 0) return [];
  const shape = commonShape(parts.map(({ node }) => node as ItemsNode));
  if (!shape) return parts.flatMap((part) => arraySpecs(builder, [part]));
  const { length } = shape.children;
  const children = shape.children.map((_, index) =>
    builder.specOf(
      parts.map(({ node, mode }) => ({ node: (node as ItemsNode).itemAt(index, length), mode })),
    )
  );
  return [{ kind: "array", node: shape, children, isPure: arePure(children), shape }];
}

function entriesSpec(
  builder: Builder,
  parts: readonly Part[],
  named: ReadonlySet<unknown> | undefined,
): Spec {
  const node = parts[0]!.node as EntriesNode;
  const { container } = node;
  const children = [0, 1].map((side) =>
    builder.specOf(parts.map(({ node, mode }) => ({
      node: node.children[side]!,
      // A record's keys stay text.
      mode: side === 0 && container === RECORD ? PLAIN : mode,
    })))
  );
  return {
    kind: "entries",
    node,
    children,
    isPure: arePure(children),
    container,
    named,
    fromText: parts.some(({ mode }) => mode.fromText),
    defaults: container === RECORD ? parts.find(({ defaults }) => defaults)?.defaults : undefined,
  };
}
