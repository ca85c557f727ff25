import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  type Infer,
  isSealed,
  match,
  matcher,
  permittedSubclasses,
  record,
  sealed,
} from "../../mod.ts";
import { bad, HOSTILE, testBothEngines } from "../support/harness.ts";

const Solid = sealed("Solid", { Coke: record<{ kg: number }>(), Coal: record() });
const Fuel = sealed("Fuel", { Solid, Gas: record<{ litres: number }>() });
type Fuel = Infer<typeof Fuel>;

// The stored form is a promise to users: add to these texts, and never change one.
const STORED = '[{"kind":"Coke","kg":2},{"kind":"Coal"},{"kind":"Gas","litres":3}]';

testBothEngines("values are plain data, which still match after JSON and cloning", () => {
  const values = [Solid.Coke({ kg: 2 }), Fuel.Solid.Coal(), Fuel.Gas({ litres: 3 })];
  assertEquals(JSON.stringify(values), STORED);
  const amount = matcher<Fuel>().case(Solid.Coke, (c) => c.kg).case(Solid, () => 0).case(
    Fuel.Gas,
    (g) => g.litres,
  ).exhaustive();
  for (const copy of [JSON.parse(STORED) as Fuel[], structuredClone(values)]) {
    assertEquals(copy.map((fuel) => amount(fuel)), [2, 0, 3]);
    assertEquals(copy.map(Solid.is), [true, true, false]);
    assertEquals(match(copy[1]!, { Coal: () => 1, _: () => 0 }), 1);
  }
  assert(![null, "Coke", { kind: "toString" }].some(Fuel.is));
});

Deno.test("a constructor's tag wins over one among the fields", () => {
  assertEquals(Solid.Coal({ ...Solid.Coke({ kg: 1 }) }).kind, "Coal");
});

Deno.test("a record's check can refuse or replace the fields", () => {
  const { Name } = sealed("Text", {
    Name: record<{ text: string }>(({ text }) => text !== "" && { text: text.trim() }),
  });
  assertEquals(Name({ text: " a " }), { kind: "Name", text: "a" });
  assertThrows(() => Name({ text: "" }), RangeError, "Text.Name");
  assertThrows(() => Name(bad("a")), TypeError, "fields must be an object");
});

Deno.test("odd variant names work, and clashes are refused", () => {
  for (const name of [...HOSTILE, "length", "toString", "constructor"]) {
    const Union = sealed("Union", { [name]: record() }, { tag: "type" });
    assertEquals<unknown>(Union[name]!(), { type: name });
  }
  assertThrows(() => sealed("A", { is: record() }), TypeError, '"is"');
  assertThrows(
    () => sealed("A", { Solid, Coke: record() }),
    TypeError,
    'two variants have the tag "Coke"',
  );
  assertThrows(
    () => sealed("A", { Solid: bad(Solid) }, { tag: "type" }),
    TypeError,
    'tagged by "type"',
  );
  assertThrows(() => sealed("A", { B: bad(record) }), TypeError, "record()");
  assertThrows(() => sealed("A", {}, { tag: "__proto__" }), TypeError, "inherit");
  assert(sealed("Diamond", { Fuel, Solid }).is(Solid.Coal()));
});

Deno.test("reflection lists a union's members, and nothing for anything else", () => {
  assertEquals(permittedSubclasses(Fuel), [Solid, Fuel.Gas]);
  for (const other of [Fuel.Gas, Date, null, 1]) {
    assertEquals([isSealed(other), permittedSubclasses(other)], [false, []]);
  }
});

Deno.test("a much-used constructor still keeps every field, symbols too", () => {
  const mark = Symbol("mark");
  for (let kg = 0; kg < 20_000; kg++) Solid.Coke({ kg });
  const fields = { more: 1, kg: 2, [mark]: true };
  assertEquals(Reflect.ownKeys(Solid.Coke(fields)), ["kind", "more", "kg", mark]);
});
