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
import { checkFunction, checkPredicate } from "../support/checks.ts";
import { ANONYMOUS, type NodeType, PatternNode } from "./node.ts";
import { literal, normalize, RestMarker } from "./normalize.ts";
import { NumberNode, StringNode } from "./refinements.ts";
import type { PatternType } from "./types/narrow.ts";
import type {
  AnyPattern,
  Applying,
  ArrayPattern,
  Combinator,
  ItemOf,
  NumberPattern,
  Pattern,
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
  "union",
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
export function array<T, const Item extends Pattern<ItemOf<T>>>(
  item: Applying<Item, ItemOf<T>>,
): ArrayPattern<Item, T>;
export function array(...item: unknown[]): unknown {
  return new ArrayNode("items", 0, [normalize(item.length > 0 ? item[0] : any)]);
}

/** Matches a `Set` whose items all match. */
export function set<T, const Item extends Pattern<ItemOf<T>>>(
  item: Applying<Item, ItemOf<T>>,
): Combinator<"set", Item, never, T> {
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
export function optional<T, const Pat extends Pattern<Exclude<T, undefined>>>(
  pattern: Applying<Pat, NoInfer<Exclude<T, undefined>>>,
): Combinator<"union", [undefined, Pat], never, T | undefined> {
  return node("union", undefined, [literal(undefined), pattern]);
}

/** Matches what `pattern` does not. */
export function not<T, const Pat extends Pattern<T>>(
  pattern: Applying<Pat, T>,
): Combinator<"not", Pat, never, T> {
  return node("not", undefined, [pattern]);
}

/** Matches what any of the patterns matches; the first that does makes the selections. */
export function union<T, const List extends readonly Pattern<T>[]>(
  ...patterns: { [I in keyof List]: Applying<List[I], T> }
): Combinator<"union", List, never, T> {
  return node("union", undefined, patterns);
}

/** Matches what all of the patterns match. */
export function intersection<T, const List extends readonly Pattern<T>[]>(
  ...patterns: { [I in keyof List]: Applying<List[I], T> }
): Combinator<"intersection", List, never, T> {
  return node("intersection", undefined, patterns);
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
  return node("when", { test: checkPredicate(test, "make the pattern when") });
}

/** Hands this part of the value to the guard and the handler, in place of the whole. */
export function select(): Combinator<"select", TypePattern<unknown>, undefined>;
/**
 * With a name, hands this part over as a field of an object. With a pattern, selects it without a
 * name if it matches.
 */
export function select<T, const A extends string | Pattern<T>>(
  nameOrPattern: Applying<A, T>,
): Combinator<
  "select",
  A extends string ? TypePattern<unknown> : A,
  A extends string ? A : undefined,
  T
>;
/** Selects this part of the value by name, if it matches `pattern`. */
export function select<T, Name extends string, const Pat extends Pattern<T>>(
  name: Name,
  pattern: Applying<Pat, T>,
): Combinator<"select", Pat, Name, T>;
export function select(...args: unknown[]): unknown {
  const name = typeof args[0] === "string" ? args.shift() : ANONYMOUS;
  return node("select", name, args.length > 0 ? [args[0]] : [any]);
}
