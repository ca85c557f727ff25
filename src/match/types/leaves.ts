// How a type meets a literal, or the type that a class, a guard or a schema stands for.
import type { IsAny, OrElse, Primitive } from "./basics.ts";

/**
 * Whether a primitive type has one value, unlike `string`, a template or a branded `bigint`.
 * @internal
 */
export type IsUnit<P> = P extends PropertyKey
  // A branded literal makes no key at all, and a wide type makes an index signature.
  ? { [K in P]: 1 } extends { [K in P]: 2 } ? true
  : Record<never, never> extends Record<P, 1> ? false
  : true
  : P extends bigint ? [P & 0n] extends [never] ? true : [P & 1n] extends [never] ? true : false
  : true;

/**
 * The number that is printed as `Text`, if there is one.
 * @internal
 */
export type NumberSpelled<Text> = Text extends `${infer N extends number}`
  ? number extends N ? never : N
  : never;

/**
 * An enum member as the literal that it is at run time.
 * @internal
 */
export type Plain<P> = P extends object ? P
  : P extends string ? `${P}`
  : P extends number ? OrElse<NumberSpelled<`${P}`>, P>
  : P;

/**
 * `T` without the one value of `P`.
 * @internal
 */
export type WithoutUnit<T, P> = IsAny<T> extends true ? T
  : unknown extends T
    ? P extends null | undefined ? Exclude<NonNullable<unknown> | null | undefined, P> : T
  : Exclude<T, Plain<P>>;

/**
 * The fields that `V` needs and that `T` lacks, or has with another type.
 * @internal
 */
export type Conflicts<T, V, K extends keyof V = keyof V> = K extends unknown
  ? undefined extends V[K] ? never
  : K extends keyof T ? [T[K] & V[K]] extends [never] ? K : never
  : string extends K ? never
  : K
  : never;

/**
 * What one member of a union has in common with the members of `V`.
 * @internal
 */
export type Shared<T, V> = V extends T ? V
  : V extends Primitive ? T extends Primitive ? T extends Plain<V> ? T : T & V : never
  : T extends Primitive ? never
  : [Conflicts<T, V>] extends [never] ? T & V
  : never;

/**
 * The values of `T` that are also of type `V`, if an object has only the fields of its type.
 * @internal
 */
export type Overlap<T, V> = unknown extends V ? T
  : unknown extends T ? V
  : T extends V ? T
  : Shared<T, V>;

/**
 * Like `Overlap`, but an object may be of a subtype that has what `V` needs, if no other fits.
 * @internal
 */
export type NarrowTo<T, V> = [Overlap<T, V>] extends [never]
  ? Exclude<T, Primitive> & Exclude<V, Primitive>
  : Overlap<T, V>;

/**
 * No primitive is an instance, even if it has the members of the class.
 * @internal
 */
export type NarrowToClass<T, V> = NarrowTo<Exclude<T, Primitive>, V>;

/** @internal */
export type WithoutClass<T, V> = unknown extends T ? T : T extends Primitive ? T : Exclude<T, V>;
