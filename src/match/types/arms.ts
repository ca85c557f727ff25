// Types of a table of handlers keyed by tag. `K` is the table's keys.
import type { IsAny, Primitive } from "./basics.ts";
import type { IfKnown } from "../../support/context_types.ts";
import type { Absent, Present, WithField, WithFieldOrNone } from "./field_types.ts";
import type { IsUnit, NumberSpelled, Overlap } from "./leaves.ts";

/** @internal */
export type Tag = string | number | boolean;

/**
 * How a tag is spelled as a key.
 * @internal
 */
export type Spelled<V> = V extends Tag ? `${V}` : never;

/**
 * The tags that a key stands for.
 * @internal
 */
export type TagsNamed<K> = K extends "_" ? never
  : K extends Tag ? IsUnit<K> extends true ?
        | `${K}`
        | NumberSpelled<`${K}`>
        | (K extends `${infer Flag extends boolean}` ? Flag : never)
    : never
  : never;

/**
 * A table with an index signature is trusted to have every key.
 * @internal
 */
export type HasDefault<K> = "_" extends K ? true : false;

/**
 * The members of `T` whose tag may be one of `Tags`.
 * @internal
 */
export type WithTag<T, Key, Tags> = T extends Primitive ? never
  : Key extends keyof T ? [Overlap<T[Key], Tags>] extends [never] ? never
    : [T[Key], Absent<T, Key>] extends [Overlap<T[Key], Tags>, never] ? T
    : WithField<T, Key, Overlap<T[Key], Tags>>
  : never;

/**
 * The members of `T` whose tag may be none of `Tags`.
 * @internal
 */
export type WithoutTag<T, Key, Tags> = T extends Primitive ? T
  : Key extends keyof T ? [T[Key]] extends [Exclude<T[Key], Tags>] ? T
    : WithFieldOrNone<T, Key, Exclude<T[Key], Tags>, Absent<T, Key>>
  : T;

/**
 * What a table leaves to later cases.
 * @internal
 */
export type LeftByArms<T, Key, K> = HasDefault<K> extends true ? never
  : WithoutTag<T, Key, TagsNamed<K>>;

/**
 * What a key must hold beside its handler: `unknown`, unless no value gets to it. Only tags that
 * cannot be listed either can have a table whose keys are not known.
 * @internal
 */
export type KeyFault<T, Tags, Value, Name> = Name extends "_" ? unknown
  : IsUnit<Name> extends false ? string extends Tags ? unknown : "Unknown tag: any string"
  : IfKnown<
    T | Value,
    [Value] extends [never] ? `Unknown tag: ${Spelled<Name>}` : unknown,
    unknown
  >;

/** @internal */
export type ArmInput<T, Key, K, Name> = Name extends "_" ? WithoutTag<T, Key, TagsNamed<K>>
  : IsUnit<Name> extends false ? NoInfer<T>
  : WithTag<T, Key, TagsNamed<Name>>;

/**
 * Gives each key its narrowed handler, and an unknown key its error. The handler stands outside any
 * condition: only there does TypeScript tell it what the call's context expects.
 * @internal
 */
export type Arms<T, Key, K extends PropertyKey, Args extends unknown[], R> = {
  [Name in K]:
    & NoInfer<KeyFault<T, TagsOf<T, Key>, WithTag<T, Key, TagsNamed<Name>>, Name>>
    & ((value: ArmInput<T, Key, K, Name>, ...args: Args) => R);
};

/** @internal */
export type ValueArmInput<T, K, Name> = Name extends "_" ? Exclude<T, TagsNamed<K>>
  : IsUnit<Name> extends false ? NoInfer<T>
  : Among<T, TagsNamed<Name>>;

/**
 * `Arms` for values that are their own tags.
 * @internal
 */
export type ValueArms<T, K extends PropertyKey, R> = {
  [Name in K]:
    & NoInfer<KeyFault<T, T, Among<T, TagsNamed<Name>>, Name>>
    & ((value: ValueArmInput<T, K, Name>) => R);
};

/** @internal */
export type Among<T, Tags> = T extends unknown ? T & Overlap<T, Tags> : never;

/** @internal */
export type TagsOf<T, Key> = T extends unknown ? Present<T, Key> : never;

/**
 * The key that each of `Tags` needs: one of `K` if it is handled.
 * @internal
 */
export type KeysFor<Tags, K> = Tags extends TagsNamed<K> ? K
  : Tags extends Tag ? IsUnit<Tags> extends true ? Tags extends object ? "_" : `${Tags}` : "_"
  : "_";

/**
 * Demands the keys that `K` lacks, also of a type parameter, and lets editors suggest them.
 * @internal
 */
export type MissingArms<Tags, K> = HasDefault<K> extends true ? unknown
  : { [Name in KeysFor<Tags, K> & PropertyKey]: unknown };

/** @internal */
export type MissingWords<V> = V extends null | undefined
  ? `Case '${V}' is missing: only _ can take it`
  : IsUnit<V> extends true ? `Case '${Spelled<V>}' is missing`
  : "Case '_' is missing: the type has too many values to list";

/**
 * The type of `this` in a call with a table: `unknown`, or else what is wrong, in words. An error in
 * an argument would start with the whole type of that argument, and bury them.
 * @internal
 */
export type Verdict<T, Words> = IfKnown<
  T | Words,
  [Words] extends [never] ? unknown : Words,
  unknown
>;

/** @internal */
export type MissingTags<Tags, K> = HasDefault<K> extends true ? never
  : MissingWords<Exclude<Tags, TagsNamed<K>>>;

/**
 * What is wrong with a call of `match` or `matchBy`. `Untagged` is for objects without the key.
 * @internal
 */
export type TableFaults<T, Key, K, Untagged> = [T] extends [never] ? never
  : IsAny<T> extends true ? MissingTags<string, K>
  : [T] extends [Tag | null | undefined] ? "Not an object: use matchValue"
  : [T] extends [{ readonly [Name in Key & PropertyKey]: Tag }] ? MissingTags<TagsOf<T, Key>, K>
  : [Extract<T, Primitive>] extends [never] ? Untagged
  : "Not always an object: rule the rest out, or use switchOn";
