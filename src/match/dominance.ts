// Finds cases that can never run. When in doubt, a case counts as reachable.
import { type Case, describe } from "./case.ts";
import { allowsMissing, itemAt, minLength, type PatternNode, type Predicate } from "./node.ts";

/** Whether `a` surely matches every value that `b` matches. */
function covers(a: PatternNode, b: PatternNode): boolean {
  if (a.type === "any") return true;
  if (a.type === "select") return covers(a.children[0]!, b);
  if (b.type === "select" || b.type === "union") {
    return b.children.every((option) => covers(a, option));
  }
  if (a.type === "intersection") return a.children.every((part) => covers(part, b));
  if (a.type === "union") return a.children.some((option) => covers(option, b));
  if (b.type === "intersection") return b.children.some((part) => covers(a, part));
  if (a.type === "typeof" && b.type === "literal") return (typeof b.value as string) === a.value;
  if (a.type !== b.type) return false;
  switch (a.type) {
    case "literal":
      return a.value === b.value || Object.is(a.value, b.value);
    case "typeof":
      return a.value === b.value;
    case "instance":
      return coversClass(a.value as typeof Object, b.value as typeof Object);
    case "when": {
      // A user's predicate may answer differently the second time.
      const { label } = a.value as Predicate;
      return label !== undefined && label === (b.value as Predicate).label;
    }
    case "not":
      return covers(b.children[0]!, a.children[0]!);
    case "fields":
      return coversFields(a, b);
    case "items":
      return coversItems(a, b);
    case "entries":
      return a.value === b.value && a.children.every((child, i) => covers(child, b.children[i]!));
  }
}

export function coversClass(a: typeof Object, b: typeof Object): boolean {
  const byPrototype = Function.prototype[Symbol.hasInstance];
  return a === b ||
    (a[Symbol.hasInstance] === byPrototype && b[Symbol.hasInstance] === byPrototype &&
      b.prototype instanceof a);
}

function coversFields(a: PatternNode, b: PatternNode): boolean {
  const keys = a.value as PropertyKey[];
  for (let i = 0; i < keys.length; i++) {
    const at = (b.value as PropertyKey[]).indexOf(keys[i]!);
    if (at < 0) return false;
    const wide = a.children[i]!;
    const narrow = b.children[at]!;
    if (!covers(wide, narrow) || (allowsMissing(narrow) && !allowsMissing(wide))) return false;
  }
  return true;
}

function coversItems(a: PatternNode, b: PatternNode): boolean {
  const aIsFixed = (a.value as number) < 0;
  const bIsFixed = (b.value as number) < 0;
  const shortest = minLength(b);
  if (aIsFixed ? !bIsFixed || shortest !== minLength(a) : shortest < minLength(a)) return false;
  // Past this length, only the two rest parts overlap further.
  const longest = bIsFixed ? shortest : shortest + a.children.length;
  for (let length = shortest; length <= longest; length++) {
    for (let i = 0; i < length; i++) {
      if (!covers(itemAt(a, i, length), itemAt(b, i, length))) return false;
    }
  }
  return true;
}

const NO_TAG = /* @__PURE__ */ Symbol();

/** The literal in first place under `key`, by which most cases differ at a glance. */
function tagOf(node: PatternNode, key: unknown): unknown {
  if (node.type !== "fields" || (node.value as unknown[])[0] !== key) return NO_TAG;
  const first = node.children[0];
  return first?.type === "literal" && first.value === first.value ? first.value : NO_TAG;
}

/** Throws if an unguarded case covers a later one. */
export function checkDominance(cases: readonly Case[]): void {
  const key = cases[0]?.node.type === "fields" && (cases[0].node.value as unknown[])[0];
  const tags = cases.map(({ node }) => tagOf(node, key));
  for (let later = 1; later < cases.length; later++) {
    const tag = tags[later];
    for (let earlier = 0; earlier < later; earlier++) {
      if (tags[earlier] !== tag && tag !== NO_TAG && tags[earlier] !== NO_TAG) continue;
      const a = cases[earlier]!;
      const b = cases[later]!;
      if (a.guard || !covers(a.node, b.node)) continue;
      throw new TypeError(
        `Cannot build the matcher: case ${later + 1} (${describe(b.node)}) is dominated by ` +
          `case ${earlier + 1} (${describe(a.node)}): move it up or remove it`,
      );
    }
  }
}
