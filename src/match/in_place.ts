// Tests a pattern that is used once, as it is written: making nodes of its literals, objects and
// tuples would cost several times more than the test. All else is left to nodes.
import { unionInfo } from "../sealed/union.ts";
import { isObject } from "../support/checks.ts";
import { NodeHolder, RestMarker } from "./combinators.ts";
import { sameValueZero } from "./nodes/literal.ts";
import type { PatternNode } from "./nodes/node.ts";
import { normalize } from "./normalize.ts";
import { Selected } from "./selections.ts";

/** Below this, parts become nodes, which hold a pattern to the limits on its depth and size. */
const MAX_DEPTH_IN_PLACE = 4;

/** False if the value does not match; otherwise what was selected, if anything was. */
export type Outcome = boolean | Selected;

type Fields = Record<PropertyKey, unknown>;

export function testInPlace(pattern: unknown, value: unknown, depth = 0): Outcome {
  if (!isObject(pattern)) return sameValueZero(pattern, value);
  if (pattern instanceof NodeHolder) return testNode(pattern.node, value);
  if (depth < MAX_DEPTH_IN_PLACE) {
    if (Array.isArray(pattern)) {
      if (!hasRest(pattern)) return testItems(pattern, value, depth);
    } else if (isObjectLiteral(pattern)) return testFields(pattern, value, depth);
  }
  return testNode(normalize(pattern, depth), value);
}

function testNode(node: PatternNode, value: unknown): Outcome {
  const names = node.selections;
  if (names.length === 0) return node.test(value);
  const selected = new Selected(names);
  return node.test(value, selected) && selected;
}

function both(earlier: true | Selected, later: true | Selected): true | Selected {
  if (later === true) return earlier;
  return earlier === true ? later : earlier.and(later);
}

function hasRest(pattern: unknown[]): boolean {
  for (let i = 0; i < pattern.length; i++) if (pattern[i] instanceof RestMarker) return true;
  return false;
}

function testItems(pattern: unknown[], items: unknown, depth: number): Outcome {
  if (!Array.isArray(items) || items.length !== pattern.length) return false;
  let outcome: Outcome = true;
  for (let i = 0; i < pattern.length; i++) {
    const ofItem = testInPlace(pattern[i], items[i], depth + 1);
    if (ofItem === false) return false;
    outcome = both(outcome, ofItem);
  }
  return outcome;
}

function isObjectLiteral(pattern: Fields): boolean {
  return Object.getPrototypeOf(pattern) === Object.prototype &&
    pattern["~standard"] === undefined && !unionInfo.has(pattern);
}

function testFields(pattern: Fields, object: unknown, depth: number): Outcome {
  if (!isObject(object)) return false;
  let outcome: Outcome = true;
  for (const key in pattern) {
    // In this form, V8 knows the answer from the loop.
    if (!Object.prototype.hasOwnProperty.call(pattern, key)) continue;
    const ofField = testField(pattern[key], object, key, depth);
    if (ofField === false) return false;
    outcome = both(outcome, ofField);
  }
  for (const key of Object.getOwnPropertySymbols(pattern)) {
    const ofField = testField(pattern[key], object, key, depth);
    if (ofField === false) return false;
    outcome = both(outcome, ofField);
  }
  return outcome;
}

function testField(pattern: unknown, object: Fields, key: PropertyKey, depth: number): Outcome {
  const field = object[key];
  if (field === undefined && !(key in object) && !allowsMissing(pattern)) return false;
  return testInPlace(pattern, field, depth + 1);
}

function allowsMissing(pattern: unknown): boolean {
  return pattern === undefined || (pattern instanceof NodeHolder && pattern.node.allowsMissing);
}
