import { portable } from "../codegen/portable.ts";
import { complaint, isObject } from "../support/checks.ts";
import { show } from "../support/show.ts";
import { constructorOf } from "./constructor.ts";
import { RecordDeclaration } from "./record.ts";
import type {
  Fields,
  Generic,
  GenericNames,
  GenericUnion,
  GenericVariant,
  Member,
  RecordOf,
  SealedUnion,
} from "./union_types.ts";

/** What is known at run time of a union or a variant. */
export interface UnionInfo {
  readonly key: string;
  /** Each tag in the hierarchy, with the variant that it belongs to. */
  readonly tags: ReadonlyMap<string, object>;
  /** The direct members of a union; a variant has none. */
  readonly members: readonly object[] | undefined;
  /** How a variant was declared. */
  readonly declaration?: RecordDeclaration;
}

export const unionInfo: WeakMap<object, UnionInfo> = new WeakMap();

/**
 * Declares a closed set of variants, whose values are plain data with a tag. A member is a
 * `record()` or another sealed union.
 *
 * @param name Names the union in errors. It is not stored in the values.
 * @param members Each variant's name here is its tag.
 * @param options `tag` is the property that holds the tag, which is `"kind"` by default.
 * @returns A frozen object with a constructor for each variant, and with `name` and `is`. It and
 * its constructors also serve as patterns.
 * @throws {TypeError} If a member is named `is`, `name` or `_`, if two variants have the same tag,
 * or if a member is neither a `record()` nor a union with the same tag property.
 *
 * @example
 * ```ts
 * import { type Infer, record, sealed } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Shape = sealed("Shape", { Dot: record(), Circle: record<{ radius: number }>() });
 * type Shape = Infer<typeof Shape>;
 *
 * const shape: Shape = Shape.Circle({ radius: 2 });
 * assertEquals(shape, { kind: "Circle", radius: 2 });
 * assertEquals(Shape.Dot.is(shape), false);
 * ```
 */
export function sealed<
  Members extends Record<keyof Members, Member<NoInfer<Key>>>,
  const Key extends string = "kind",
>(
  name: string,
  members: Members,
  options?: { tag: Key },
): SealedUnion<Members, Key>;
/**
 * Declares the constructors of a generic union, which infer its type parameters; see
 * {@linkcode Generic}.
 *
 * @param name Names the union in errors. It is not stored in the values.
 * @param members Each variant's name here is its tag.
 * @returns A frozen object with a constructor for each variant, and with `name` and `is`. It and
 * its constructors also serve as patterns.
 * @throws {TypeError} If a member is named `is`, `name` or `_`, if two variants have the same tag,
 * or if a member is neither a `record()` nor a union with the same tag property.
 *
 * @example
 * ```ts
 * import { type Generic, record, sealed } from "@cortado/core";
 * import { assertEquals } from "@std/assert";
 *
 * type List<T> = { kind: "Nil" } | { kind: "Cons"; head: T; tail: List<T> };
 * interface ListOf extends Generic {
 *   type: List<this["A"]>;
 * }
 * const List = sealed<ListOf>("List", { Nil: record(), Cons: record() });
 * assertEquals(List.Cons({ head: "a", tail: List.Nil() }).head, "a");
 * ```
 */
export function sealed<G extends Generic, const Key extends string = "kind">(
  name: string,
  members: {
    [Name in GenericNames<G, Key>]: RecordOf<
      Fields<GenericVariant<G, Key, Name, unknown, unknown>, Key>
    >;
  },
  options?: { tag: Key },
): GenericUnion<G, Key>;
/** @ignore */
export function sealed(name: string, members: object, { tag: key = "kind" } = {}): object {
  const action = `declare sealed union ${show(name)}`;
  if (typeof name !== "string") {
    throw new TypeError(complaint(action, "name must be a string", name));
  }
  if (typeof key !== "string" || key in Object.prototype) {
    throw new TypeError(complaint(action, "tag must be a string that objects do not inherit", key));
  }
  if (!isObject(members)) {
    throw new TypeError(complaint(action, "members must be an object", members));
  }

  const entries = Object.entries(members).map(([memberName, declared]): [string, object] => {
    if (["is", "name", "_"].includes(memberName)) {
      throw new TypeError(
        complaint(action, 'no member can be named "is", "name" or "_"', memberName),
      );
    }
    const member = declared instanceof RecordDeclaration
      ? withPortableTest(portable(variantOf, name, memberName, key, declared))
      : declared as object;
    if (unionInfo.get(member)?.key === key) return [memberName, member];
    const wanted = `${show(memberName)} must be a record() or a union tagged by ${show(key)}`;
    throw new TypeError(complaint(action, wanted, declared));
  });
  return withPortableTest(portable(unionOf, name, key, entries));
}

/** Lets `is` travel without its owner, as in `filter(Shape.is)`. */
function withPortableTest(owner: object): object {
  portable((owner) => (owner as { is: object }).is, owner);
  return owner;
}

export function unionOf(name: string, key: string, entries: [string, object][]): object {
  const tags = new Map<string, object>();
  for (const [, member] of entries) {
    for (const [tag, owner] of unionInfo.get(member)!.tags) {
      if ((tags.get(tag) ?? owner) !== owner) {
        throw new TypeError(
          `Cannot declare sealed union ${show(name)}: two variants have the tag ${show(tag)}`,
        );
      }
      tags.set(tag, owner);
    }
  }
  const is = (value: unknown): boolean => isObject(value) && tags.has(value[key] as string);
  const union = Object.freeze({ ...Object.fromEntries(entries), name, is });
  unionInfo.set(union, { key, tags, members: entries.map(([, member]) => member) });
  return union;
}

export function variantOf(
  unionName: string,
  tag: string,
  key: string,
  declaration: RecordDeclaration,
): object {
  const make = constructorOf(`make ${unionName}.${tag}`, tag, key, declaration);
  unionInfo.set(make, { key, tags: new Map([[tag, make]]), members: undefined, declaration });
  return make;
}
