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
  : unknown extends Promised ? object
  : { "returns a promise, which is no answer yet: use AsyncStream": never };

/**
 * Any answer but a promise. A signature with it has no type parameter, and TypeScript needs one of
 * those to call an overloaded method on a union of types.
 * @internal
 */
export type Answer =
  | boolean
  | number
  | bigint
  | string
  | symbol
  | null
  | undefined
  | void
  | (object & { then?: undefined });
