// TypeScript takes two classes of one shape for one type, so it cannot see that one of them has no
// case. This check can, for sealed classes. It leaves every other kind of test to the types.
import { type AnyClass, parentOf, permitted } from "../sealed/classes.ts";
import type { Case } from "./case.ts";
import type { InstanceNode } from "./nodes/instance.ts";
import { NO_REST } from "./nodes/items.ts";
import type { PatternNode } from "./nodes/node.ts";

/** For each place in the value that a case tests, the classes, literals or types that it allows. */
type Row = Map<string, readonly PatternNode[]>;

/** Splitting can be exponential, so past this many steps the cases get the benefit of the doubt. */
const MAX_STEPS = 100_000;

function isSealedClass(node: PatternNode): node is InstanceNode {
  return node.kind === "instance" && permitted.has(parentOf(node.type));
}

function inSealedHierarchy(type: AnyClass): boolean {
  return permitted.has(type) || permitted.has(parentOf(type));
}

function hasSealedClass(node: PatternNode): boolean {
  return isSealedClass(node) || node.children.some(hasSealedClass);
}

function addTests(row: Row, node: PatternNode, place: string): Row {
  const { children } = node;
  const options = node.kind === "union" ? children : [node];
  if (options.every(({ kind }) => kind === "instance" || kind === "literal" || kind === "typeof")) {
    row.set(place, options);
  } else if (node.kind === "fields") {
    children.forEach((child, i) => addTests(row, child, `${place}.${String(node.keys[i])}`));
  } else if (node.kind === "items" && node.rest === NO_REST) {
    children.forEach((child, i) => addTests(row, child, `${place}[${i}]`));
  } else if (node.kind === "select" || node.kind === "intersection") {
    for (const child of children) addTests(row, child, place);
  }
  return row;
}

function rowsOf(node: PatternNode): Row[] {
  return node.kind === "union"
    ? node.children.flatMap(rowsOf)
    : [addTests(new Map(), node, "value")];
}

function leavesOf(type: AnyClass): AnyClass[] {
  return permitted.get(type)?.flatMap(leavesOf) ?? [type];
}

/** The final and non-sealed classes under the nearest sealed parent that `classes` share. */
function requiredClasses(classes: AnyClass[]): AnyClass[] {
  const under = (ancestor: AnyClass): number =>
    classes.filter((type) => Object.prototype.isPrototypeOf.call(ancestor, type)).length;
  const parents = classes.map((type) => {
    let nearest = parentOf(type);
    for (let above = nearest; permitted.has(above); above = parentOf(above)) {
      if (under(above) > under(nearest)) nearest = above;
    }
    return nearest;
  });
  return [...new Set(parents)].flatMap(leavesOf);
}

/** One test for each literal, and for each class that is not sealed and has no subclass here. */
function distinctTags(tests: PatternNode[]): PatternNode[] {
  const literals = new Map<unknown, PatternNode>();
  const classes = new Map<AnyClass, InstanceNode>();
  for (const node of tests) {
    if (node.kind === "literal") literals.set(node.value, node);
    else if (node.kind === "instance" && !inSealedHierarchy(node.type)) {
      classes.set(node.type, node);
    }
  }
  const narrowest = [...classes.values()].filter((node) =>
    ![...classes.keys()].some((type) => type !== node.type && node.coversClass(type))
  );
  return [...literals.values(), ...narrowest];
}

/** `others` were set aside for having another tag. A class that they name may belong there alone. */
function checkRows(rows: Row[], others: Row[], places: string[], budget: { steps: number }): void {
  const [place, ...later] = places;
  if (place === undefined || budget.steps < 0) return;
  budget.steps--;
  const tests = rows.flatMap((row) => row.get(place) ?? []);
  const rowsFor = (accepts: (node: PatternNode) => boolean): Row[] =>
    rows.filter((row) => row.get(place)?.some(accepts) ?? true);
  if (tests.length === 0) return checkRows(rows, others, later, budget);
  for (const tag of distinctTags(tests)) {
    const tagged = rowsFor((node) => node.covers(tag));
    checkRows(tagged, [...others, ...rows.filter((row) => !tagged.includes(row))], later, budget);
  }
  const named = new Set(tests.filter(isSealedClass).map((node) => node.type));
  for (const type of requiredClasses([...named])) {
    const takesType = (node: PatternNode): boolean =>
      node.kind === "instance" && node.coversClass(type);
    const matching = rowsFor(takesType);
    if (matching.length === 0 && !others.some((row) => row.get(place)?.some(takesType))) {
      throw new TypeError(
        `Cannot build the matcher: no unguarded case takes ${type.name} as ${place}, though ` +
          `${parentOf(type).name} permits it: add one, or end with otherwise()`,
      );
    }
    checkRows(matching, others, later, budget);
  }
}

/** Throws if the cases name some of a sealed class's subclasses and leave out others. */
export function checkClassCoverage(cases: readonly Case[]): void {
  if (!cases.some(({ node }) => hasSealedClass(node))) return;
  const rows = cases.filter(({ guard }) => !guard).flatMap(({ node }) => rowsOf(node));
  const testsClass = (place: string): number =>
    Number(rows.some((row) => row.get(place)?.some(isSealedClass)));
  // Tags first, so that each variant has to cover the classes by itself.
  const places = [...new Set(rows.flatMap((row) => [...row.keys()]))].sort((a, b) =>
    testsClass(a) - testsClass(b)
  );
  checkRows(rows, [], places, { steps: MAX_STEPS });
}
