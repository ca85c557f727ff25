import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { allOf, anyOf, explain, isEqual, named, not } from "../../mod.ts";
import { bad, SEED } from "../support/harness.ts";

Deno.test("predicates and explain() answer and short-circuit as && and || do", () => {
  type Test = (a: number, b: number) => boolean;
  let calls: number[] = [];
  const { pair } = fc.letrec<{ pair: [Test, Test] }>((tie) => ({
    pair: fc.oneof(
      { maxDepth: 4 },
      fc.nat(9).map((k): [Test, Test] =>
        Array(2).fill((a: number, b: number) => (calls.push(k), a + b > k)) as [Test, Test]
      ),
      fc.array(tie("pair"), { maxLength: 3 }).map((
        ps,
      ): [Test, Test] => [allOf(...ps.map((p) => p[0])), (a, b) => ps.every((p) => p[1](a, b))]),
      fc.array(tie("pair"), { maxLength: 3 }).map((
        ps,
      ): [Test, Test] => [anyOf(...ps.map((p) => p[0])), (a, b) => ps.some((p) => p[1](a, b))]),
      tie("pair").map(([p, plain]): [Test, Test] => [named("n", not(p)), (a, b) => !plain(a, b)]),
    ),
  }));
  const traced = (test: Test) => (calls = [], [test(2, 3), calls]);
  fc.assert(
    fc.property(pair, ([combined, plain]) => {
      assertEquals(traced(combined), traced(plain));
      assertEquals(traced((a, b) => explain(combined, a, b).reasons.length === 0), traced(plain));
    }),
    { seed: SEED, numRuns: 300 },
  );
});

Deno.test("named predicates log, and show up as paths", () => {
  const log: unknown[] = [];
  const valid = named(
    "valid",
    allOf(not(isEqual(NaN)), Number.isInteger),
    (...entry) => log.push(entry),
  );
  assertEquals([valid(1), log], [true, [["valid", true, [1]]]]);
  assertEquals(explain(valid, NaN).reasons, ["valid > not equals NaN"]);
  assertEquals(explain(valid, 0.5).reasons, ["valid > isInteger"]);
  assertThrows(() => anyOf(bad(true)), TypeError, "received true");
});
