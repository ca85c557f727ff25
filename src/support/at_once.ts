/**
 * A test or key function, which may return anything but a promise. TypeScript infers `Promised` only
 * from a promise, so functions that return `unknown`, `any` or a type parameter are accepted.
 * @internal
 */
export type AtOnce<Args extends unknown[], Promised> =
  & ((...args: Args) => PromiseLike<Promised> | NonNullable<unknown> | null | undefined | void)
  & NoPromise<Promised>;

/** @internal */
export type NoPromise<Promised> = [Promised] extends [never] ? unknown
  : 0 extends 1 & Promised ? unknown
  : { "returns a promise, which is no answer yet: use AsyncStream": never };

/**
 * A function that gives a key of type `K`, which must not be a promise.
 * @internal
 */
export type KeyOf<T, K, Promised> = ((item: T) => K) & AtOnce<[item: T], Promised>;
