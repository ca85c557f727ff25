/**
 * Patterns for what a literal, an object, a tuple or a class cannot say.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const post = { title: P.string.minLength(1), tags: P.array(P.string), draft: P.optional(true) };
 * assert(matches(JSON.parse('{"title": "Hi", "tags": []}'), post));
 * ```
 *
 * @module
 */
import type { AnyClass } from "../sealed/classes.ts";
import { checkFunction } from "../support/checks.ts";
import { ANONYMOUS, type NodeType, PatternNode } from "./node.ts";
import { literal, normalize, RestMarker } from "./normalize.ts";
import { NumberNode, StringNode } from "./refinements.ts";
import type { PatternType } from "./types/narrow.ts";
import type {
  AnyPattern,
  ArrayPattern,
  Combinator,
  NumberPattern,
  StringPattern,
  TypePattern,
} from "./types/pattern.ts";

export type { PatternType as Infer };

function node<P>(type: NodeType, value?: unknown, patterns: readonly unknown[] = []): P {
  return new PatternNode(type, value, patterns.map((pattern) => normalize(pattern))) as P;
}

/** Matches anything. As a field's pattern, it asks only that the field be there. */
export const any: TypePattern<unknown> = /* @__PURE__ */ node("any");
/** Matches strings; its methods add tests. */
export const string: StringPattern<string> = /* @__PURE__ */ new StringNode(
  "typeof",
  "string",
) as never;
/** Matches numbers, NaN included; its methods add tests. */
export const number: NumberPattern<number> = /* @__PURE__ */ new NumberNode(
  "typeof",
  "number",
) as never;
/** Matches true and false. */
export const boolean: TypePattern<boolean> = /* @__PURE__ */ node("typeof", "boolean");
/** Matches BigInts. */
export const bigint: TypePattern<bigint> = /* @__PURE__ */ node("typeof", "bigint");
/** Matches symbols. */
export const symbol: TypePattern<symbol> = /* @__PURE__ */ node("typeof", "symbol");
/** Matches null, undefined and a missing field. */
export const nullish: Combinator<"union", [null, undefined]> = /* @__PURE__ */ node(
  "or",
  undefined,
  [null, undefined],
);

/** Matches by `instanceof`. A class can also be written bare; an older constructor cannot. */
export function instanceOf<T>(type: AnyClass<T>): Combinator<"guard", T, T> {
  return node("instance", checkFunction(type, "make the pattern instanceOf", "class"));
}

class ArrayNode extends PatternNode {
  *[Symbol.iterator](): Generator<RestMarker> {
    yield new RestMarker(this.children[0]!);
  }
}

/** Matches any array. Spread into a tuple, it matches the rest of the items. */
export function array(): ArrayPattern<TypePattern<unknown>>;
/** Matches arrays whose items all match. Spread into a tuple, it tests the rest of the items. */
export function array<const Item extends AnyPattern>(item: Item): ArrayPattern<Item>;
export function array(...item: unknown[]): unknown {
  return new ArrayNode("items", 0, [normalize(item.length > 0 ? item[0] : any)]);
}

/** Matches a `Set` whose items all match. */
export function set<const Item extends AnyPattern>(item: Item): Combinator<"set", Item> {
  return node("entries", "set", [any, item]);
}

/** Matches a `Map` whose keys and values all match. */
export function map<const Key extends AnyPattern, const Value extends AnyPattern>(
  key: Key,
  value: Value,
): Combinator<"map", Key, Value> {
  return node("entries", "map", [key, value]);
}

/** Matches an ordinary object whose own string keys and their values all match. */
export function record<const Key extends AnyPattern, const Value extends AnyPattern>(
  key: Key,
  value: Value,
): Combinator<"record", Key, Value> {
  return node("entries", "record", [key, value]);
}

/** Matches undefined, a missing field, or what `pattern` matches. */
export function optional<const Pat extends AnyPattern>(
  pattern: Pat,
): Combinator<"union", [undefined, Pat]> {
  return node("or", undefined, [literal(undefined), pattern]);
}

/** Matches what `pattern` does not. */
export function not<const Pat extends AnyPattern>(pattern: Pat): Combinator<"not", Pat> {
  return node("not", undefined, [pattern]);
}

/** Matches what any of the patterns matches; the first that does makes the selections. */
export function union<const List extends readonly AnyPattern[]>(
  ...patterns: List
): Combinator<"union", List> {
  return node("or", undefined, patterns);
}

/** Matches what all of the patterns match. */
export function intersection<const List extends readonly AnyPattern[]>(
  ...patterns: List
): Combinator<"intersection", List> {
  return node("and", undefined, patterns);
}

/** Matches what a type guard accepts, and covers its type. */
export function when<Input, T extends Input>(
  guard: (value: Input) => value is T,
): Combinator<"guard", T, T, Input>;
/** Matches what `predicate` accepts, and covers nothing. */
export function when<Input>(
  predicate: (value: Input) => unknown,
): Combinator<"type", unknown, never, Input>;
export function when(test: unknown): unknown {
  return node("when", { test: checkFunction(test, "make the pattern when", "predicate") });
}

/** Hands this part of the value to the guard and the handler, in place of the whole. */
export function select(): Combinator<"select", TypePattern<unknown>, undefined>;
/** Hands this part of the value to the guard and the handler, as a field of an object. */
export function select<Name extends string>(
  name: Name,
): Combinator<"select", TypePattern<unknown>, Name>;
/** Selects this part of the value by name, if it matches `pattern`. */
export function select<Name extends string, const Pat extends AnyPattern>(
  name: Name,
  pattern: Pat,
): Combinator<"select", Pat, Name>;
/** Selects this part of the value without a name, if it matches `pattern`. */
export function select<const Pat extends AnyPattern>(
  pattern: Pat,
): Combinator<"select", Pat, undefined>;
export function select(...args: unknown[]): unknown {
  const name = typeof args[0] === "string" ? args.shift() : ANONYMOUS;
  return node("select", name, args.length > 0 ? [args[0]] : [any]);
}
