// Reflection on a nested sealed hierarchy.
import { permittedSubclasses, record, sealed } from "../mod.ts";
import { lesson, say, show } from "./support/lesson.ts";

lesson(import.meta.url, "Sealed unions nest, and can be asked at run time what they permit.");

const SolidFuel = sealed("SolidFuel", { Coke: record(), Charcoal: record() });
const LiquidFuel = sealed("LiquidFuel", { Petrol: record<{ octane: number }>(), Diesel: record() });
const Methane = sealed("Methane", { Chloromethane: record(), Dichloromethane: record() });
const GaseousFuel = sealed("GaseousFuel", { Methane, Propane: record() });
const Fuel = sealed("Fuel", { SolidFuel, LiquidFuel, GaseousFuel });

say("permittedSubclasses lists the direct members of a union. A variant, such as Coke, has none.");
for (const type of [Fuel, SolidFuel, SolidFuel.Coke, Methane]) {
  const names = permittedSubclasses(type).map(({ name }) => name);
  show(`permittedSubclasses(${type.name})`, names.join(", ") || "none");
}

say(`A value belongs to every union above it. This fuel is
  Fuel.GaseousFuel.Methane.Chloromethane().`);
const fuel = Fuel.GaseousFuel.Methane.Chloromethane();
show("GaseousFuel.is(fuel)", GaseousFuel.is(fuel));
show("SolidFuel.is(fuel)", SolidFuel.is(fuel));
