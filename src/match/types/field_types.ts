// Reads and narrows the type of an object's field.
import type { IsOpen } from "./basics.ts";

/**
 * The type of field `K` where it is there.
 * @internal
 */
export type Present<T, K> = K extends keyof T ? T[K] : IsOpen<T> extends true ? unknown : never;

/**
 * `undefined` if field `K` may be absent, and otherwise `never`.
 * @internal
 */
export type Absent<T, K> = T extends { [Key in K & PropertyKey]: unknown } ? never : undefined;

/**
 * Gives `T` the keys of `F`. An intersection's field is readonly only if each side's is.
 * @internal
 */
export type WithKeys<T, F> =
  & T
  & (string extends keyof T ? { [K in keyof F]: unknown }
    :
      & { readonly [K in keyof F as K & keyof T]: unknown }
      & { [K in keyof F as Exclude<K, keyof T>]: unknown });

/** @internal */
export type Replaced<T, F> = { [K in keyof T]: K extends keyof F ? F[K] : T[K] } & unknown;

/**
 * `T` with the narrower fields `F`. It is one flat object, unless that would no longer be a `T`, as
 * when `T` has private members.
 * @internal
 */
export type WithFields<T, F> = T extends readonly unknown[] ? T & F
  : Replaced<WithKeys<T, F>, F> extends infer Flat ? Flat extends T ? Flat : T & F
  : never;

/** @internal */
export type WithField<T, K, V> = [V] extends [never] ? never
  : WithFields<T, { [Key in K & PropertyKey]: V }>;

/**
 * `T` where field `K` is of type `V` or, unless `MayLack` is `never`, absent.
 * @internal
 */
export type WithFieldOrNone<T, K, V, MayLack> = [MayLack] extends [never] ? WithField<T, K, V>
  : undefined extends V ? WithFields<T, { [Key in K & PropertyKey]?: V }>
  : WithField<T, K, V> | WithFields<T, { [Key in K & PropertyKey]?: never }>;
