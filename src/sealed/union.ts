import { portable } from "../codegen/portable.ts";
import { checkAtOnce, checkFunction, complaint, isObject } from "../support/checks.ts";
import { show } from "../support/show.ts";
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
}

export const unionInfo: WeakMap<object, UnionInfo> = new WeakMap();

type Check = (fields: object) => unknown;

class RecordDeclaration {
  readonly check: Check | undefined;

  constructor(check: Check | undefined) {
    this.check = check;
  }
}

/**
 * Declares a variant of a {@linkcode sealed} union. Like a Java record's compact constructor,
 * `check` sees the fields first: it may throw or return false to refuse them, or return others.
 *
 * @example
 * ```ts
 * import { record, sealed } from "@cortado/core";
 * import { assertThrows } from "@std/assert";
 *
 * const Shape = sealed("Shape", { Circle: record<{ radius: number }>((c) => c.radius > 0) });
 * assertThrows(() => Shape.Circle({ radius: -1 }), RangeError, "Shape.Circle");
 * ```
 */
export function record<F extends object = Record<never, never>>(
  check?: (fields: F) => F | boolean | void,
): RecordOf<F> {
  if (check !== undefined) checkFunction(check, "declare a record", "check");
  return new RecordDeclaration(check as Check) as unknown as RecordOf<F>;
}

/**
 * Declares a closed set of variants, whose values are plain data with a tag. A member is a
 * `record()` or another sealed union.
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
/** Declares the constructors of a generic union; see {@linkcode Generic}. */
export function sealed<G extends Generic, const Key extends string = "kind">(
  name: string,
  members: {
    [Name in GenericNames<G, Key>]: RecordOf<
      Fields<GenericVariant<G, Key, Name, unknown, unknown>, Key>
    >;
  },
  options?: { tag: Key },
): GenericUnion<G, Key>;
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

  const tags = new Map<string, object>();
  const entries = Object.entries(members).map(([memberName, declared]): [string, object] => {
    if (["is", "name", "_"].includes(memberName)) {
      throw new TypeError(
        complaint(action, 'no member can be named "is", "name" or "_"', memberName),
      );
    }
    const member = declared instanceof RecordDeclaration
      ? variant(name, memberName, key, declared.check)
      : declared as object;
    const info = unionInfo.get(member);
    if (info?.key !== key) {
      const wanted = `${show(memberName)} must be a record() or a union tagged by ${show(key)}`;
      throw new TypeError(complaint(action, wanted, declared));
    }
    for (const [tag, owner] of info.tags) {
      if ((tags.get(tag) ?? owner) !== owner) {
        throw new TypeError(`Cannot ${action}: two variants have the tag ${show(tag)}`);
      }
      tags.set(tag, owner);
    }
    return [memberName, member];
  });
  const union = portable(createUnion, name, key, entries, [...tags.keys()]);
  makeTestPortable(union);
  unionInfo.set(union, { key, tags, members: entries.map(([, member]) => member) });
  return union;
}

/** Lets `is` travel without its owner, as in `filter(Shape.is)`. */
function makeTestPortable(owner: object): void {
  portable((owner) => (owner as { is: object }).is, owner);
}

/** Self-contained, because workers receive it as source text. */
function createUnion(
  name: string,
  key: string,
  entries: [string, object][],
  tags: string[],
): object {
  const known = new Set<unknown>(tags);
  const is = (value: unknown): boolean =>
    (typeof value === "object" ? value !== null : typeof value === "function") &&
    known.has((value as Record<string, unknown>)[key]);
  return Object.freeze({ ...Object.fromEntries(entries), name, is });
}

function variant(unionName: string, tag: string, key: string, check: Check | undefined): object {
  const action = `make ${unionName}.${tag}`;
  const make = portable(createVariant, action, tag, key, check, show, checkAtOnce);
  makeTestPortable(make);
  unionInfo.set(make, { key, tags: new Map([[tag, make]]), members: undefined });
  return make;
}

/** Self-contained, because workers receive it as source text. */
function createVariant(
  action: string,
  tag: string,
  key: string,
  check: Check | undefined,
  describe: typeof show,
  atOnce: typeof checkAtOnce,
): object {
  const tagged = Object.freeze({ [key]: tag });
  const hasFields = (value: unknown): value is Record<string, unknown> =>
    typeof value === "object" ? value !== null : typeof value === "function";
  const refusal = (wanted: string, fields: unknown): string =>
    `Cannot ${action}: ${wanted}: received ${describe(fields)}`;

  function make(fields?: object): object {
    if (fields !== undefined && (typeof fields !== "object" || fields === null)) {
      throw new TypeError(refusal("fields must be an object", fields));
    }
    if (check) {
      fields ??= {};
      const verdict = atOnce(check(fields), action, "check");
      if (verdict === false) throw new RangeError(refusal("its check must pass", fields));
      if (hasFields(verdict)) fields = verdict;
    }
    if (fields === undefined) return tagged;
    const value: Record<string, unknown> = { [key]: tag, ...fields };
    // The fields may have been spread from a value of another variant.
    if (value[key] !== tag) value[key] = tag;
    return value;
  }

  return Object.freeze(Object.defineProperties(make, {
    name: { value: tag },
    is: { value: (value: unknown) => hasFields(value) && value[key] === tag },
  }));
}
