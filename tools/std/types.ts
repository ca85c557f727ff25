// Stands in for @std/testing/types where JSR is out of reach.

type Same<A, B> = (<X>() => X extends A ? 1 : 0) extends (<X>() => X extends B ? 1 : 0) ? true
  : false;

export type IsExact<A, B> = Same<A, B>;

/** Fails in the type checker, when the argument is not of type `T`. */
export function assertType<T extends boolean>(_expected: T): void {}
