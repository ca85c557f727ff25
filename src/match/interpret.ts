// The closure engine of patterns.
import { isBuiltIn } from "../support/brands.ts";
import { checkAtOnce, isObject } from "../support/checks.ts";
import {
  allowsMissing,
  ANONYMOUS,
  minLength,
  type PatternNode,
  type Predicate,
  type SelectionName,
} from "./node.ts";

export type Selected = Map<SelectionName, unknown>;

/** Whether `value` matches. What it selects goes into `selected`. */
export function test(node: PatternNode, value: unknown, selected?: Selected): boolean {
  const { children } = node;
  switch (node.type) {
    case "literal":
      return value === node.value || (value !== value && node.value !== node.value);
    case "fields":
      return isObject(value) && testFields(node, value, selected);
    case "any":
      return true;
    case "typeof":
      return (typeof value as string) === node.value;
    case "instance":
      return value instanceof (node.value as typeof Object);
    case "when": {
      // Called on its own, so that the user's function gets no `this`.
      const accepts = (node.value as Predicate).test;
      return Boolean(checkAtOnce(accepts(value as never), "match a value", "predicate"));
    }
    case "items":
      return Array.isArray(value) && testItems(node, value, selected);
    case "entries":
      return testEntries(node, value, selected);
    case "union":
      for (const option of children) {
        if (test(option, value, selected)) return true;
        for (const name of option.selections) selected?.delete(name);
      }
      return false;
    case "intersection":
      for (const part of children) if (!test(part, value, selected)) return false;
      return true;
    case "not":
      return !test(children[0]!, value);
    case "select":
      selected?.set(node.value as SelectionName, value);
      return test(children[0]!, value, selected);
  }
}

function testFields(
  node: PatternNode,
  object: Record<PropertyKey, unknown>,
  selected?: Selected,
): boolean {
  const keys = node.value as PropertyKey[];
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    const child = node.children[i]!;
    const field = object[key];
    if (field === undefined && !allowsMissing(child) && !(key in object)) return false;
    if (!test(child, field, selected)) return false;
  }
  return true;
}

function testItems(node: PatternNode, items: unknown[], selected?: Selected): boolean {
  const rest = node.value as number;
  const spare = items.length - minLength(node);
  if (rest < 0 ? spare !== 0 : spare < 0) return false;
  for (let i = 0; i < node.children.length; i++) {
    const child = node.children[i]!;
    const matched = i !== rest
      ? test(child, items[rest >= 0 && i > rest ? i + spare - 1 : i], selected)
      : child.type === "any" ||
        testEach(
          child,
          items.slice(i, i + spare),
          selected,
          (item, inner) => test(child, item, inner),
        );
    if (!matched) return false;
  }
  return true;
}

function entriesOf(container: unknown, value: unknown): Iterable<[unknown, unknown]> | false {
  if (container === "set") return isBuiltIn(value, "Set") && value.entries();
  if (container === "map") return isBuiltIn(value, "Map") && value;
  // Arrays, maps, dates and the like are not records.
  return Object.prototype.toString.call(value) === "[object Object]" && Object.entries(value!);
}

function testEntries(node: PatternNode, value: unknown, selected?: Selected): boolean {
  const entries = entriesOf(node.value, value);
  const [keyNode, valueNode] = node.children;
  return entries && testEach(
    node,
    entries,
    selected,
    ([key, item], inner) => test(keyNode!, key, inner) && test(valueNode!, item, inner),
  );
}

/** Tests every item, and selects each of `node`'s names as an array with one element for each. */
function testEach<T>(
  node: PatternNode,
  items: Iterable<T>,
  selected: Selected | undefined,
  testItem: (item: T, selected?: Selected) => boolean,
): boolean {
  const names = selected ? node.selections : [];
  for (const name of names) selected!.set(name, []);
  for (const item of items) {
    const inner: Selected | undefined = names.length > 0 ? new Map() : undefined;
    if (!testItem(item, inner)) return false;
    for (const name of names) (selected!.get(name) as unknown[]).push(inner!.get(name));
  }
  return true;
}

/** What the guard and handler of a case with selections get. */
export function selectionOf({ selections }: PatternNode, selected: Selected): unknown {
  if (selections[0] === ANONYMOUS) return selected.get(ANONYMOUS);
  return Object.fromEntries(selections.map((name) => [name, selected.get(name)]));
}
