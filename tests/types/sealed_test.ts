import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { type Generic, type Infer, matcher, record, sealed } from "../../mod.ts";

Deno.test("Infer gives plain readonly data, through nested unions and other tag keys", () => {
  const Solid = sealed("Solid", { Coke: record<{ kg: number }>() }, { tag: "type" });
  const Fuel = sealed("Fuel", { Solid, Gas: record() }, { tag: "type" });
  type Expected = { readonly type: "Coke"; readonly kg: number } | { readonly type: "Gas" };
  assertType<IsExact<Infer<typeof Fuel>, Expected>>(true);
  assertEquals(Fuel.Solid.Coke({ kg: 1 }).kg, 1);
  // @ts-expect-error the fields are required
  Solid.Coke();
});

Deno.test("the constructors of a generic union infer its parameter", () => {
  type List<T> = { kind: "Nil" } | { kind: "Cons"; head: T; tail: List<T> };
  interface ListOf extends Generic {
    type: List<this["A"]>;
  }
  const List = sealed<ListOf>("List", { Nil: record(), Cons: record() });
  const list = List.Cons({ head: "a".repeat(2), tail: List.Nil() });
  assertType<IsExact<typeof list.head, string>>(true);
  const first = matcher<List<string>>().case(List.Cons, (c) => c.head).case(List.Nil, () => null)
    .exhaustive();
  assertType<IsExact<ReturnType<typeof first>, string | null>>(true);
  assertEquals(first(list), "aa");
});
