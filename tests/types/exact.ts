import type { IsExact } from "@std/testing/types";

/** `exactly<T>()(value)` compiles only if the value's type is `T`, no wider and no narrower. */
export function exactly<Expected>() {
  return <Actual>(
    value: Actual,
    ..._proof: IsExact<Actual, Expected> extends true ? [] : [never]
  ): Actual => value;
}

/** A handler whose input and result do not matter. */
export const no = () => 0;
