// The literals by which the alternatives of a union are told apart, wherever in them they are.
import { NO_REST } from "../patterns/nodes/items.ts";
import { isObject } from "../support/checks.ts";
import { type Spec, targetOf, type TextType, type UnionSpec } from "./specs.ts";
import { fromText, isForm } from "./text.ts";

/** A value passes only if it has one of `values` at `path`. */
export interface Tag {
  readonly path: readonly PropertyKey[];
  readonly values: ReadonlySet<unknown>;
  /** The types that text there is converted to. */
  readonly from: readonly TextType[];
  readonly fallback: unknown;
}

export interface UnionTags {
  readonly ofOptions: readonly (readonly Tag[])[];
  /** For each path at which options differ, their tags there. The most telling path is first. */
  readonly telling: readonly (readonly (Tag | undefined)[])[];
}

/** Following more would resolve patterns that no value has reached, and might have no end. */
const MAX_LAZIES = 2;

/** Stands for a tag's place where the value has another shape than the path expects. */
export const NO_PLACE: unique symbol = /* @__PURE__ */ Symbol();

const known = /* @__PURE__ */ new WeakMap<UnionSpec, UnionTags>();

function tagAt(tags: readonly Tag[], { path }: Tag): Tag | undefined {
  return tags.find((tag) =>
    tag.path.length === path.length && path.every((key, i) => key === tag.path[i])
  );
}

function under(key: PropertyKey, tags: Tag[], fallback?: unknown): Tag[] {
  if (fallback === undefined) return tags.map((tag) => ({ ...tag, path: [key, ...tag.path] }));
  return tags.filter(({ path }) => path.length === 0).map((tag) => ({
    ...tag,
    path: [key],
    fallback,
  }));
}

function tagsOf(spec: Spec, lazies: number): Tag[] {
  const tagsIn = (child: Spec): Tag[] => tagsOf(child, lazies);
  switch (spec.kind) {
    case "leaf": {
      const { node, from } = spec;
      if (node.kind !== "literal") return [];
      const values = new Set([node.value]);
      return [{ path: [], values, from: from ? [from] : [], fallback: undefined }];
    }
    case "object":
      return spec.fields.filter((field) => !field.isInherited)
        .flatMap((field) => under(field.key, tagsIn(field.spec), field.fallback));
    case "array": {
      const { rest } = spec.shape;
      const placed = rest === NO_REST ? spec.children : spec.children.slice(0, rest);
      return placed.flatMap((item, index) => under(index, tagsIn(item)));
    }
    case "sealed": {
      const values = new Set(spec.variants.keys());
      return [{ path: [spec.key], values, from: [], fallback: spec.defaultTag }];
    }
    case "union":
      return sharedTags(spec.children.map(tagsIn));
    case "all":
    case "message":
    case "checked":
      return spec.children.flatMap(tagsIn);
    case "lazy":
      return lazies < MAX_LAZIES ? tagsOf(targetOf(spec), lazies + 1) : [];
    default:
      return [];
  }
}

/** The tags at the paths where every option has one. */
function sharedTags(options: readonly Tag[][]): Tag[] {
  return (options[0] ?? []).flatMap((first) => {
    const tags = options.map((tags) => tagAt(tags, first));
    if (!tags.every((tag) => tag !== undefined)) return [];
    const values = new Set(tags.flatMap((tag) => [...tag.values]));
    const mayBeAbsent = tags.some((tag) => tag.fallback !== undefined);
    if (mayBeAbsent) values.add(undefined);
    const from = [...new Set(tags.flatMap((tag) => tag.from))];
    return [{ path: first.path, values, from, fallback: undefined }];
  });
}

/** How many options have values here that no other has, or -1 if all have the same. */
function powerOf(column: readonly (Tag | undefined)[]): number {
  const tags = column.filter((tag) => tag !== undefined);
  const counts = new Map<unknown, number>();
  for (const { values } of tags) {
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  if ([...counts.values()].every((count) => count === tags.length)) return -1;
  return tags.filter(({ values }) => [...values].every((value) => counts.get(value) === 1)).length;
}

export function tagsOfUnion(union: UnionSpec): UnionTags {
  const kept = known.get(union);
  if (kept) return kept;
  const ofOptions = union.children.map((option) => tagsOf(option, 0));
  const columns = new Map<string, (Tag | undefined)[]>();
  ofOptions.forEach((tags, option) => {
    for (const tag of tags) {
      if (tag.path.length === 0 || tag.path.some((key) => typeof key === "symbol")) continue;
      const name = JSON.stringify(tag.path);
      if (!columns.has(name)) columns.set(name, []);
      columns.get(name)![option] ??= tag;
    }
  });
  const telling = [...columns.values()].map((column) => ({ column, power: powerOf(column) }))
    .filter(({ power }) => power >= 0).sort((a, b) => b.power - a.power)
    .map(({ column }) => column);
  known.set(union, { ofOptions, telling });
  return known.get(union)!;
}

export function valueAt(value: unknown, path: readonly PropertyKey[]): unknown {
  let found = value;
  for (const key of path) {
    if (!isObject(found) || Array.isArray(found) !== (typeof key === "number")) return NO_PLACE;
    if (!isForm(found)) found = found[key];
    else {
      const values = typeof key === "string" ? found.getAll(key) : [];
      found = values.length > 1 ? values : values[0];
    }
  }
  return found;
}

export function allows({ values, from, fallback }: Tag, found: unknown): boolean {
  const value = found === undefined ? fallback : found;
  return values.has(value) || from.some((type) => values.has(fromText(value, type)));
}
