import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { type Comparator, Comparators as C, Stream } from "../../mod.ts";
import { SEED } from "../support/harness.ts";

function assertConsistent<T>(compare: Comparator<T>, values: fc.Arbitrary<T>) {
  fc.assert(
    fc.property(values, values, values, (a, b, c) => {
      assertEquals(Math.sign(compare(a, b)) + Math.sign(compare(b, a)) + compare(a, a), 0);
      if (compare(a, b) <= 0 && compare(b, c) <= 0) assert(compare(a, c) <= 0);
    }),
    { seed: SEED, numRuns: 500 },
  );
}

Deno.test("every comparator is a consistent order, with NaN, null and undefined", () => {
  const number = fc.constantFrom<unknown>(
    NaN,
    undefined,
    null,
    0,
    -0,
    1,
    2n,
    Infinity,
    new Date(1),
    new Date(NaN),
  );
  for (const compare of [C.natural, C.reversed(), C.nullsFirst(), C.nullsLast(C.reversed())]) {
    assertConsistent(compare, number);
  }
  assertConsistent(C.lexicographic("a", "b"), fc.record({ a: number, b: number }));
  const text = fc.option(
    fc.string({ unit: fc.constantFrom("a", "A", "á", "b", " "), maxLength: 3 }),
    { nil: undefined },
  );
  for (let bits = 0; bits < 8; bits++) {
    assertConsistent(
      C.strings({ reversed: !!(bits & 1), ignoreCase: !!(bits & 2), ignoreSpaces: !!(bits & 4) }),
      text,
    );
  }
});

Deno.test("comparators give the orders that they name", () => {
  const numbers = Stream.of(2, undefined, 10, null);
  assertEquals(numbers.sorted(C.nullsFirst(C.reversed())).toArray(), [undefined, null, 10, 2]);
  assertEquals(numbers.sorted(C.nullsLast((a, b) => a - b)).toArray(), [2, 10, undefined, null]);
  const loose = C.strings({ ignoreCase: true, ignoreSpaces: true });
  assertEquals([
    loose("a\u00a0B", "Ab"),
    Math.sign(loose("á", "a")),
    Math.sign(C.strings()("a", "A")),
  ], [0, 1, -1]);
});
