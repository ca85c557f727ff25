// Types of a table of handlers keyed by tag.

/** @internal */
export type Tag = string | number | boolean;

/**
 * How a tag is spelled as a key.
 * @internal
 */
export type Spelled<V> = `${V & Tag}`;

/**
 * The members of `T` whose tag may be spelled `Name`.
 * @internal
 */
export type WithTag<T, Key extends PropertyKey, Name> = T extends Record<Key, infer V>
  ? [Spelled<V>] extends [Name] ? T
  : [Name & Spelled<V>] extends [never] ? never
  : T & Record<Key, V extends unknown ? (Spelled<V> extends Name ? V : never) : never>
  : never;

/**
 * The spelled tags of `T`.
 * @internal
 */
export type TagsOf<T, Key extends PropertyKey> = T extends Record<Key, infer V> ? Spelled<V>
  : never;

/**
 * The members of `T` that a table with keys `K` leaves to `_`.
 * @internal
 */
export type Unhandled<T, Key extends PropertyKey, K> = T extends Record<Key, infer V>
  ? WithTag<T, Key, Exclude<Spelled<V>, Spelled<K>>>
  : T;

/**
 * Gives each of the keys `K` its narrowed handler, and an unknown key its error.
 * @internal
 */
export type Arms<T, Key extends PropertyKey, K extends PropertyKey, Args extends unknown[], R> = {
  [Name in K]: Name extends "_" ? (value: Unhandled<T, Key, Exclude<K, "_">>, ...args: Args) => R
    : Spelled<Name> extends TagsOf<T, Key>
      ? (value: WithTag<T, Key, Spelled<Name>>, ...args: Args) => R
    : `Unknown tag: ${Spelled<Name>}`;
};

/**
 * Demands the keys that `K` lacks, and lets editors suggest them.
 * @internal
 */
export type MissingArms<T, Key extends PropertyKey, K> = "_" extends K ? unknown
  : string extends TagsOf<T, Key> ? { _: unknown }
  : `${number}` extends TagsOf<T, Key> ? { _: unknown }
  : { [Name in Exclude<TagsOf<T, Key>, Spelled<K>>]: unknown };

/**
 * The union of what a table's handlers return.
 * @internal
 */
export type ArmResult<H> = {
  [Name in keyof H]: H[Name] extends (...args: never) => infer R ? R : never;
}[keyof H];

/**
 * `R` is the type that the call's context expects, if any. It keeps handlers' literals narrow.
 * @internal
 */
export type Expected<R, Actual> = unknown extends R ? Actual : R & Actual;
