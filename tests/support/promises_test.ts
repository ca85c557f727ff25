// Wherever an answer is wanted at once, a promise is refused. Streams have tests of their own.
import { assertEquals, assertThrows } from "@std/assert";
import * as C from "../../mod.ts";
import { bad, testBothEngines } from "./harness.ts";

const later = bad(() => Promise.reject(new Error("must not go unobserved"))) as () => never;
const ADVICE = "returned a promise: await its answer first";

testBothEngines("a pattern or a guard refuses a promise", () => {
  const start = C.matcher<number>();
  const uses = [
    () => C.matches(1, C.P.when(later)),
    () => C.matches([1], bad([C.P.not(bad(C.P.when(later)))])),
    () => start.case(C.P.when(later), () => 0).otherwise(() => 1)(1),
    () => start.case(C.P.number, later, () => 0).otherwise(() => 1)(1),
  ];
  for (const use of uses) assertThrows(use, TypeError, ADVICE);
});

Deno.test("records and the toolkit refuse a promise", () => {
  const Box = C.sealed("Box", { Full: C.record<{ size: number }>(later) });
  const uses = [
    () => Box.Full({ size: 1 }),
    () => C.Optional.some(1).filter(later),
    () => C.Optional.none().or(later),
    () => C.Result.ok(1).filter(later, String),
    () => C.Result.err(1).or(later),
    () => C.assertions().check(later),
    () => C.assertions().check(() => false, later),
    () => C.deferredLogger().logIf("error", later, String),
  ];
  for (const use of uses) assertThrows(use, TypeError, ADVICE);
});

Deno.test("awaiting the answer first works", async () => {
  const isAllowed = await Promise.resolve(false);
  assertEquals(C.matches(1, C.P.when(() => isAllowed)), false);
  assertEquals(C.Optional.some(1).filter(() => isAllowed).kind, "None");
});
