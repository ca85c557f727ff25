// The members of `P`, which mod.ts describes.
import type { AnyClass } from "../sealed/classes.ts";
import { checkFunction, checkPredicate } from "../support/checks.ts";
import {
  ArrayHolder,
  BigIntHolder,
  NodeHolder,
  NumberHolder,
  StringHolder,
} from "./combinators.ts";
import { ANY } from "./nodes/any.ts";
import { EntriesNode, MAP, RECORD, SET } from "./nodes/entries.ts";
import { InstanceNode } from "./nodes/instance.ts";
import { IntersectionNode } from "./nodes/intersection.ts";
import { ItemsNode } from "./nodes/items.ts";
import { LazyNode } from "./nodes/lazy.ts";
import type { PatternNode } from "./nodes/node.ts";
import { NotNode } from "./nodes/not.ts";
import { forKeys } from "./nodes/numeric_key.ts";
import { PredicateNode } from "./nodes/predicate.ts";
import { SelectNode } from "./nodes/select.ts";
import { type TypeName, TypeOfNode } from "./nodes/type_of.ts";
import { literals, UnionNode } from "./nodes/union.ts";
import { normalize } from "./normalize.ts";
import { ANONYMOUS } from "./selections.ts";
import type { ItemOf } from "../match/types/basics.ts";
import type {
  ArrayPattern,
  BigIntPattern,
  Combinator,
  LazyPattern,
  NumberPattern,
  StringPattern,
  TypePattern,
} from "./types/combinator.ts";
import type { LazyFaults, Refusal } from "./types/faults.ts";
import type { AnyPattern, Applying, InputOf, PatternFor } from "./types/pattern.ts";
import type { OutputOf } from "./types/sides.ts";

/**
 * The type of the values that pattern `Pat` matches, or for a `schemaOf`, of those that it gives. A
 * pattern that is kept in a variable needs `as const`, or TypeScript widens its literals and tuples.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const user = { id: P.number, role: "admin" } as const;
 * const admin: P.Infer<typeof user> = { id: 1, role: "admin" };
 * assert(matches(admin, user));
 * ```
 */
export type Infer<Pat> = OutputOf<Pat>;

/** What a combinator is to the type checker has no counterpart at run time. */
function combinator<P>(node: PatternNode): P {
  return new NodeHolder(node) as P;
}

function primitive<P>(type: TypeName, Holder: new (node: TypeOfNode) => object = NodeHolder): P {
  return new Holder(new TypeOfNode(type)) as P;
}

/** The pattern at `index` of those given, where leaving it out means anything. */
function nodeAt(patterns: readonly unknown[], index: number): PatternNode {
  return index < patterns.length ? normalize(patterns[index]) : ANY;
}

const NULLISH = /* @__PURE__ */ literals([null, undefined]);
const SELECT_WHOLE = /* @__PURE__ */ combinator(/* @__PURE__ */ new SelectNode(ANONYMOUS, ANY));

/** Matches anything. As a field's pattern, it asks only that the field be there. */
export const any: TypePattern<unknown> = /* @__PURE__ */ combinator(ANY);
/**
 * Matches strings. Its methods, such as `startsWith`, `regex` and `minLength`, add tests; see
 * `StringPattern`.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const code = P.string.startsWith("NO-").length(5);
 * assertEquals(["NO-03", "SE-03"].map((text) => matches(text, code)), [true, false]);
 * ```
 */
export const string: StringPattern<string> = /* @__PURE__ */ primitive("string", StringHolder);
/**
 * Matches numbers, NaN included. Its methods, such as `int`, `gt` and `between`, add tests; see
 * `NumberPattern`.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const die = P.number.int().between(1, 6);
 * assertEquals([6, 2.5, 7].map((n) => matches(n, die)), [true, false, false]);
 * ```
 */
export const number: NumberPattern<number> = /* @__PURE__ */ primitive("number", NumberHolder);
/** Matches true and false. */
export const boolean: TypePattern<boolean> = /* @__PURE__ */ primitive("boolean");
/** Matches BigInts. Its methods, such as `gt` and `between`, add tests; see `BigIntPattern`. */
export const bigint: BigIntPattern<bigint> = /* @__PURE__ */ primitive("bigint", BigIntHolder);
/** Matches symbols. */
export const symbol: TypePattern<symbol> = /* @__PURE__ */ primitive("symbol");
/** Matches null, undefined and a missing field. */
export const nullish: Combinator<"union", [null, undefined]> = /* @__PURE__ */ combinator(NULLISH);
/** Matches anything but null, undefined and a missing field. */
export const nonNullable: Combinator<"not", typeof nullish> = /* @__PURE__ */ combinator(
  /* @__PURE__ */ new NotNode(NULLISH),
);

/**
 * Matches the instances of a class and of its subclasses, by `instanceof`.
 *
 * @param type A class, which can also be written bare as a pattern, or an older constructor
 * function, which cannot.
 * @throws {TypeError} If `type` is not a function.
 */
export function instanceOf<T>(type: AnyClass<T>): Combinator<"class", T, T> {
  checkFunction(type, "make the pattern instanceOf", "class");
  return combinator(new InstanceNode(type));
}

/**
 * Matches any array. Spread into a tuple, it matches the rest of the items. A typed array is no
 * array.
 */
export function array(): ArrayPattern<TypePattern<unknown>>;
/**
 * Matches arrays whose items all match, which an empty array does. Spread into a tuple, it tests
 * the rest of the items. Its methods `length`, `minLength` and `maxLength` count the items.
 *
 * @param item The pattern for each item. What it selects arrives as an array, with one entry for
 * each item.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * assert(matches(JSON.parse("[1, 2]"), P.array(P.number)));
 * assert(matches(JSON.parse('["sum", 1, 2]'), ["sum", ...P.array(P.number)]));
 * ```
 */
export function array<T, const Item extends PatternFor<ItemOf<T>>>(
  item: Applying<Item, ItemOf<T>>,
): ArrayPattern<Item, InputOf<T>>;
/** @ignore */
export function array(...item: unknown[]): unknown {
  return new ArrayHolder(new ItemsNode([nodeAt(item, 0)], 0));
}

/** Matches any `Set`. */
export function set(): Combinator<"set", TypePattern<unknown>>;
/** Matches a `Set` whose items all match, which an empty one does. */
export function set<T, const Item extends PatternFor<ItemOf<T>>>(
  item: Applying<Item, ItemOf<T>>,
): Combinator<"set", Item, never, InputOf<T>>;
/** @ignore */
export function set(...item: unknown[]): unknown {
  return combinator(new EntriesNode(SET, ANY, nodeAt(item, 0)));
}

/** Matches any `Map`. */
export function map(): Combinator<"map", TypePattern<unknown>, TypePattern<unknown>>;
/**
 * Matches a `Map` whose keys and values all match, which an empty one does.
 *
 * @throws {TypeError} If only one of the two patterns is given.
 */
export function map<const Key extends AnyPattern, const Value extends AnyPattern>(
  key: Key,
  value: Value,
): Combinator<"map", Key, Value>;
/** @ignore */
export function map(...parts: unknown[]): unknown {
  if (parts.length === 1) {
    throw new TypeError(
      "Cannot make the pattern map: give a key's and a value's pattern, or neither",
    );
  }
  return combinator(new EntriesNode(MAP, nodeAt(parts, 0), nodeAt(parts, 1)));
}

/**
 * Matches an ordinary object whose own string keys and their values all match. An array or a `Map`
 * does not match.
 *
 * @param key The pattern for each key. A key such as `"12"` also matches a pattern for numbers.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const prices = P.record(P.string, P.number);
 * assert(matches(JSON.parse('{"tea": 3, "milk": 2}'), prices));
 * ```
 */
export function record<const Key extends AnyPattern, const Value extends AnyPattern>(
  key: Key,
  value: Value,
): Combinator<"record", Key, Value> {
  return combinator(new EntriesNode(RECORD, forKeys(normalize(key)), normalize(value)));
}

/**
 * Matches undefined, a missing field, or what `pattern` matches. For null, use `P.nullable`.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const user = { nickname: P.optional(P.string) };
 * assert(matches(JSON.parse("{}"), user));
 * assert(!matches(JSON.parse('{"nickname": null}'), user));
 * ```
 */
export function optional<T, const Pat extends PatternFor<T>>(
  pattern: Applying<Pat, T>,
): Combinator<"union", [undefined, Pat], Pat, InputOf<T> | undefined> {
  // Only with `Pat` bare in the result does TypeScript pass `T` on to the fields inside it.
  return combinator(new UnionNode([normalize(undefined), normalize(pattern)]));
}

/**
 * Matches null, or what `pattern` matches. The field must be there; add `.optional()` if it may be
 * missing too.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * const film = { rating: P.nullable(P.number) };
 * assert(matches(JSON.parse('{"rating": null}'), film));
 * assert(!matches(JSON.parse("{}"), film));
 * ```
 */
export function nullable<T, const Pat extends PatternFor<T>>(
  pattern: Applying<Pat, T>,
): Combinator<"union", [null, Pat], Pat, InputOf<T> | null> {
  return combinator(new UnionNode([normalize(null), normalize(pattern)]));
}

/**
 * Matches what `pattern` does not. As a field's pattern, it still needs the field to be there.
 *
 * @param pattern Nothing can be selected inside it.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([0, 1].map((n) => matches(n, P.not(0))), [false, true]);
 * ```
 */
export function not<T, const Pat extends PatternFor<T>>(
  pattern: Applying<Pat, T>,
): Combinator<"not", Pat, never, InputOf<T>> {
  return combinator(new NotNode(normalize(pattern)));
}

/**
 * Matches what any of the patterns matches; the first that does makes the selections. With no
 * patterns, it matches nothing.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const isWeekend = (day: string) => matches(day, P.union("sat", "sun"));
 * assertEquals(["fri", "sat"].map(isWeekend), [false, true]);
 * ```
 */
export function union<T, const List extends readonly PatternFor<T>[]>(
  ...patterns: { [I in keyof List]: Applying<List[I], T> }
): Combinator<"union", List, never, InputOf<T>> {
  return combinator(new UnionNode(patterns.map((pattern) => normalize(pattern))));
}

/** Matches what all of the patterns match. With no patterns, it matches anything. */
export function intersection<T, const List extends readonly PatternFor<T>[]>(
  ...patterns: { [I in keyof List]: Applying<List[I], T> }
): Combinator<"intersection", List, never, InputOf<T>> {
  return combinator(new IntersectionNode(patterns.map((pattern) => normalize(pattern))));
}

/**
 * Matches what a type guard accepts, and narrows to its type. For `exhaustive`, it covers that
 * type.
 *
 * @param guard Must answer at once. As a field's pattern, it is asked only if the field is there.
 * @throws {TypeError} If the function is async. One that returns a promise all the same makes the
 * match throw.
 */
export function when<Input, T extends Input>(
  guard: (value: Input) => value is T,
): Combinator<"guard", T, T, Input>;
/**
 * Matches what `predicate` accepts. For `exhaustive`, it covers nothing.
 *
 * @param predicate Must answer at once. As a field's pattern, it is asked only if the field is
 * there.
 * @throws {TypeError} If the function is async. One that returns a promise all the same makes the
 * match throw.
 *
 * @example
 * ```ts
 * import { matches, P } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const even = P.when((n: number) => n % 2 === 0);
 * assertEquals([1, 2].map((n) => matches(n, even)), [false, true]);
 * ```
 */
export function when<Input>(
  predicate: (value: Input) => unknown,
): Combinator<"type", unknown, never, Input>;
/** @ignore */
export function when(test: unknown): unknown {
  return combinator(new PredicateNode(checkPredicate(test, "make the pattern when")));
}

/**
 * Matches anything, and hands this part of the value to the guard and the handler, instead of the
 * whole. A selection without a name must be the only one in its pattern.
 *
 * @example
 * ```ts
 * import { P, switchOn } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const city = switchOn({ address: { city: "Oslo" } })
 *   .case({ address: { city: P.select() } }, (name) => name)
 *   .exhaustive();
 * assertEquals(city, "Oslo");
 * ```
 */
export function select(): Combinator<"select", TypePattern<unknown>, undefined>;
/**
 * Hands this part of the value to the guard and the handler, instead of the whole.
 *
 * @param nameOrPattern A string is always a name: the part then arrives as that field of an object,
 * beside the other named parts. Anything else is a pattern that the part must match, and the part
 * then arrives by itself.
 *
 * @example
 * ```ts
 * import { P, switchOn } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const area = switchOn({ size: [2, 3] as [number, number] })
 *   .case({ size: [P.select("w"), P.select("h")] }, ({ w, h }) => w * h)
 *   .exhaustive();
 * assertEquals(area, 6);
 * ```
 */
export function select<T, const A extends string | PatternFor<T>>(
  nameOrPattern: Applying<A, T>,
): Combinator<
  "select",
  A extends string ? TypePattern<unknown> : A,
  A extends string ? A : undefined,
  InputOf<T>
>;
/**
 * Matches what `pattern` does, and hands this part of the value to the guard and the handler.
 *
 * @param name The field under which the part arrives, in an object with the other named parts.
 */
export function select<T, Name extends string, const Pat extends PatternFor<T>>(
  name: Name,
  pattern: Applying<Pat, T>,
): Combinator<"select", Pat, Name, InputOf<T>>;
/** @ignore */
export function select(...args: unknown[]): unknown {
  if (args.length === 0) return SELECT_WHOLE;
  const [first] = args;
  return combinator(
    typeof first === "string"
      ? new SelectNode(first, nodeAt(args, 1))
      : new SelectNode(ANONYMOUS, nodeAt(args, 0)),
  );
}

/**
 * Matches as the pattern that `get` gives, which is asked for late and so may contain this one.
 * Nothing can be selected inside it. For a field that may be missing, add `.optional()` outside.
 *
 * @returns A pattern that makes a match throw a `RangeError` for data that is cyclic, or more than
 * 500 such levels deep. `validate` reports those as an issue.
 *
 * @example
 * ```ts
 * import { type LazyPattern, matches, P } from "@cortado/core";
 * import { assert } from "@std/assert";
 *
 * type Tree = { value: number; children: Tree[] };
 * const tree: LazyPattern<Tree> = P.lazy(() => ({ value: P.number, children: P.array(tree) }));
 * assert(matches(JSON.parse('{"value": 1, "children": [{"value": 2, "children": []}]}'), tree));
 * ```
 */
export function lazy<const Pat extends AnyPattern>(
  get: (() => Pat) & NoInfer<Refusal<LazyFaults<Pat>>>,
): LazyPattern<NoInfer<OutputOf<Pat>>> {
  checkFunction(get, "make the pattern lazy");
  return combinator(new LazyNode(get, () => normalize(get())));
}
