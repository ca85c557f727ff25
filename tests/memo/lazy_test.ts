import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { type Lazy, lazy } from "../../mod.ts";
import { collectGarbage } from "../support/harness.ts";

Deno.test("lazy() calls its supplier once, and keeps undefined", () => {
  const supplier = spy(() => undefined);
  const value = lazy(supplier);
  assert(!value.initialized);
  assertEquals([value(), value(), value.initialized], [undefined, undefined, true]);
  assertSpyCalls(supplier, 1);
});

Deno.test("lazy() lets go of its supplier", async () => {
  const make = (supplier = () => 1) => [lazy(supplier), new WeakRef(supplier)] as const;
  const [value, supplier] = make();
  value();
  await collectGarbage();
  assertEquals([supplier.deref(), value()], [undefined, 1]);
});

Deno.test("lazy() retries after a throw, and reports re-entry", () => {
  let calls = 0;
  const value: Lazy<number> = lazy(() => calls++ === 0 ? value() : 5);
  assertThrows(value, Error, "asked for the value");
  assertEquals(value(), 5);
});

Deno.test("lazy() shares a promise, and forgets a rejection before the caller hears of it", async () => {
  let calls = 0;
  const value = lazy(() => calls++ === 0 ? Promise.reject(new Error("down")) : Promise.resolve(2));
  assertStrictEquals(value(), value());
  assertEquals(await value().catch(() => value()), 2);
  assertEquals([await value(), calls], [2, 2]);
});

Deno.test("reset() forgets the value, and an old failure does not undo a new one", async () => {
  const results = [() => Promise.reject(new Error("old")), () => Promise.resolve(1)];
  const value = lazy(() => results.shift()!(), { resettable: true });
  const old = value();
  value.reset();
  const fresh = value();
  await assertRejects(() => old, Error, "old");
  assertStrictEquals(value(), fresh);
});
