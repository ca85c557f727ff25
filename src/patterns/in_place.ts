// Tests a pattern that is used once, as it is written: making nodes of its literals, objects and
// tuples would cost several times more than the test. All else is left to nodes.
import { unionInfo } from "../sealed/union.ts";
import { NodeHolder, RestMarker } from "./combinators.ts";
import { ANY } from "./nodes/any.ts";
import { sameValueZero } from "./nodes/literal.ts";
import type { PatternNode } from "./nodes/node.ts";
import { checkPlain, normalize } from "./normalize.ts";
import { Selected } from "./selections.ts";

/** Below this, parts become nodes, which hold a pattern to the limits on its depth and size. */
const MAX_DEPTH_IN_PLACE = 4;

/** False if the value does not match; otherwise what was selected, if anything was. */
export type Fit = boolean | Selected;

type Fields = Record<PropertyKey, unknown>;

export function testInPlace(pattern: unknown, value: unknown, depth = 0): Fit {
  if (typeof pattern !== "object" || pattern === null) {
    if (typeof pattern !== "function") return sameValueZero(pattern, value);
  } else if (Array.isArray(pattern)) {
    if (depth < MAX_DEPTH_IN_PLACE) return testItems(pattern, value, depth);
  } else if (pattern instanceof NodeHolder) {
    return testNode(pattern.node, value);
  } else if (depth < MAX_DEPTH_IN_PLACE && (pattern as Fields)["~standard"] === undefined) {
    return testFields(pattern as Fields, value, depth);
  }
  return testAsNode(pattern, value, depth);
}

function testAsNode(pattern: unknown, value: unknown, depth: number): Fit {
  // In an array as long as its pattern, a rest part takes just one item.
  if (pattern instanceof RestMarker) return testNode(normalize([pattern], depth), [value]);
  return testNode(normalize(pattern, depth), value);
}

function testNode(node: PatternNode, value: unknown): Fit {
  if (node === ANY) return true;
  const names = node.selections;
  if (names.length === 0) return node.test(value);
  const selected = new Selected(names);
  return node.test(value, selected) && selected;
}

function both(earlier: true | Selected, later: true | Selected): true | Selected {
  if (later === true) return earlier;
  return earlier === true ? later : earlier.and(later);
}

function testItems(pattern: unknown[], items: unknown, depth: number): Fit {
  if (!Array.isArray(items)) return false;
  if (items.length !== pattern.length) {
    return pattern.some((part) => part instanceof RestMarker) && testAsNode(pattern, items, depth);
  }
  let fit: Fit = true;
  for (let i = 0; i < pattern.length; i++) {
    const ofItem = testInPlace(pattern[i], items[i], depth + 1);
    if (ofItem === false) return false;
    fit = both(fit, ofItem);
  }
  return fit;
}

function isObjectLiteral(pattern: Fields): boolean {
  return pattern.constructor === Object &&
    !unionInfo.has(pattern);
}

/** Most cases fail at a leading tag, so whether `pattern` is an object literal is asked after those. */
function testFields(pattern: Fields, object: unknown, depth: number): Fit {
  if (typeof object !== "object" || object === null) {
    const mustFail = typeof object !== "function" && isObjectLiteral(pattern);
    return !mustFail && testAsNode(pattern, object, depth);
  }
  let isLiteral = false;
  let fit: Fit = true;
  for (const key in pattern) {
    // In this form, V8 knows the answer from the loop.
    if (!Object.prototype.hasOwnProperty.call(pattern, key)) {
      checkPlain(pattern);
      continue;
    }
    const wanted = pattern[key];
    if (typeof wanted === "string") {
      const field = (object as Fields)[key];
      if (typeof field === "string" && field === wanted) continue;
      return false;
    }
    isLiteral ||= isObjectLiteral(pattern);
    if (!isLiteral) break;
    const ofField = testField(wanted, object as Fields, key, depth);
    if (ofField === false) return false;
    fit = both(fit, ofField);
  }
  if (!isLiteral && !isObjectLiteral(pattern)) return testAsNode(pattern, object, depth);
  const symbols = Object.getOwnPropertySymbols(pattern);
  for (let i = 0; i < symbols.length; i++) {
    const key = symbols[i]!;
    const ofField = testField(pattern[key], object as Fields, key, depth);
    if (ofField === false) return false;
    fit = both(fit, ofField);
  }
  return fit;
}

function testField(pattern: unknown, object: Fields, key: PropertyKey, depth: number): Fit {
  const field = object[key];
  if (field === undefined && !(key in object) && !allowsMissing(pattern)) return false;
  return testInPlace(pattern, field, depth + 1);
}

function allowsMissing(pattern: unknown): boolean {
  return pattern === undefined || (pattern instanceof NodeHolder && pattern.node.allowsMissing);
}
