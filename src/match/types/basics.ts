// Questions about types in general.

/** @internal */
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** @internal */
export type IsUnion<T, All = T> = T extends unknown ? [All] extends [T] ? false : true : never;

/** @internal */
export type IsAny<T> = 0 extends 1 & T ? true : false;

/**
 * Whether a type says nothing about the fields of its values, as `unknown` and `object` do.
 * @internal
 */
export type IsOpen<T> = unknown extends T ? true
  : T extends Primitive ? false
  : [keyof T] extends [never] ? true
  : false;

/**
 * `T`, unless `Needed` is `never`.
 * @internal
 */
export type Provided<Needed, T> = [Needed] extends [never] ? never : T;

/**
 * `T`, or `Fallback` if that is `never`.
 * @internal
 */
export type OrElse<T, Fallback> = [T] extends [never] ? Fallback : T;

/**
 * Any one member of a union.
 * @internal
 */
export type OneOf<Keys> = (Keys extends unknown ? (take: () => Keys) => void : never) extends
  (take: infer All) => void ? All extends () => infer Key ? Key : never
  : never;

/** @internal */
export type KeysOf<T> = T extends unknown ? keyof T : never;

/**
 * What field `K` may hold. The key `string`, from an index signature, stands for every field.
 * @internal
 */
export type FieldOf<T, K> = T extends unknown ? IsOpen<T> extends true ? unknown
  : string extends K ? T[keyof T]
  : K extends keyof T ? T[K]
  : never
  : never;

/** @internal */
export type ItemOf<T> = unknown extends T ? unknown
  : T extends Primitive ? never
  : T extends Iterable<infer Item> ? Item
  : IsOpen<T> extends true ? unknown
  : never;
